/**
 * Assembly of the parametric QP. Every signal is a matrix that acts on the decision variables and
 * the parameters, so costs and constraints are written as they are in docs/method.md.
 */
@NullMarked
package org.ddmpc.internal.problem;

import org.jspecify.annotations.NullMarked;
