/**
 * The parametric quadratic program that a controller solves at every step. A solver prepares it
 * once and then solves it for one parameter vector after another.
 */
@NullMarked
package org.ddmpc.api.qp;

import org.jspecify.annotations.NullMarked;
