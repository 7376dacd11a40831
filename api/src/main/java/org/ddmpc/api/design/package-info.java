/**
 * The two halves of a design: a predictor says which trajectories are possible, and a terminal
 * strategy says what happens after the horizon. Both work in the user's units, as deviations from
 * the operating point, on the extended state ξ = (u[t-l], …, u[t-1], y[t-l], …, y[t-1]).
 */
@NullMarked
package org.ddmpc.api.design;

import org.jspecify.annotations.NullMarked;
