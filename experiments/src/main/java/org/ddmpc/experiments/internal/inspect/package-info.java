/** Presents the inspection of a recording: as text, as JSON and as a study. */
@NullMarked
package org.ddmpc.experiments.internal.inspect;

import org.jspecify.annotations.NullMarked;
