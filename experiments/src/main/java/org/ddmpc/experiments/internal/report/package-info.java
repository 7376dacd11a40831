/** The comparison table, and the HTML page that shows it with the trajectories. */
@NullMarked
package org.ddmpc.experiments.internal.report;

import org.jspecify.annotations.NullMarked;
