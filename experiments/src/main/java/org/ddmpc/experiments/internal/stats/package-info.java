/** Medians, intervals and paired differences of the runs of a study. */
@NullMarked
package org.ddmpc.experiments.internal.stats;

import org.jspecify.annotations.NullMarked;
