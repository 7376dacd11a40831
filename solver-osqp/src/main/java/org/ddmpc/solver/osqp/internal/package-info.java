/**
 * The OSQP algorithm of Stellato, Banjac, Goulart, Bemporad and Boyd (2020), implemented here from
 * the paper for small dense parametric problems. It is no binding to the OSQP library.
 *
 * <p>After equilibration the origin is moved to the unconstrained minimiser, which is linear in θ:
 *
 * <pre>
 * minimise x'H x / 2   subject to   A x = z,   l(θ) ≤ z ≤ u(θ)
 * </pre>
 *
 * <p>Only the bounds then depend on θ. Keeping the last iterate moves it by the unconstrained
 * response to the change in θ, and the iterate 0 is the solution whenever it passes the residual
 * check. Otherwise ADMM alternates between a linear system, whose inverse is cached for a grid of
 * step sizes ρ, and a projection on the bounds.
 *
 * <p>ADMM finds roughly which rows are active long before it is accurate, so polishing is tried as
 * soon as that guess settles. Unlike in the paper, a guess that is nearly right is corrected row by
 * row, because ADMM is very slow to tell nearly parallel rows apart. Wherever an answer comes from,
 * it is optimal only if it passes the residual check, and infeasible only with a certificate. H is
 * positive definite, so no problem is unbounded.
 */
@NullMarked
package org.ddmpc.solver.osqp.internal;

import org.jspecify.annotations.NullMarked;
