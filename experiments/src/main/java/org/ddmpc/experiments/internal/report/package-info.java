/** The tables that compare controllers, as text, CSV and LaTeX, and the HTML pages. */
@NullMarked
package org.ddmpc.experiments.internal.report;

import org.jspecify.annotations.NullMarked;
