/** Where a study's recording comes from: a file, or an experiment on the simulated plant. */
@NullMarked
package org.ddmpc.experiments.internal.data;

import org.jspecify.annotations.NullMarked;
