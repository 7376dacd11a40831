/** Simulated plants, on which studies close the loop. */
@NullMarked
package org.ddmpc.api.plant;

import org.jspecify.annotations.NullMarked;
