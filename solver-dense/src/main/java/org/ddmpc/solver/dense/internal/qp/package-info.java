/**
 * A dual active-set solver for small dense parametric QPs, in the manner of DAQP (Arnström,
 * Bemporad and Axehill 2022), with the step of Goldfarb and Idnani (1983).
 *
 * <p>With H = R'R and the unconstrained minimiser x₀ = G θ, the change of variables v = R (x − x₀)
 * leaves a least-distance problem with rows M = A R⁻¹. Holding a working set W of rows at their
 * bounds b gives
 *
 * <pre>
 * K_WW λ = (A x₀ + W θ − b)_W,   K = M M',   x = x₀ − H⁻¹ A_W' λ
 * </pre>
 *
 * <p>Everything but λ is prepared once. A step with no active row is one product with θ and one
 * pass over the bounds; any other step updates the LDL' factors of K_WW from the step before.
 * Nothing is allocated after set-up.
 *
 * <p>The Gram matrix K squares the condition number, so it is trusted only as far as a bound on the
 * rounding error allows. Beyond that the answer is refined against the original matrices, and if
 * that is not enough the same iteration goes on with factors from an orthogonal basis of M_W. Only
 * these may declare a problem infeasible, and only if moving every bound by 1e-7 of its row's
 * magnitude would not cure it.
 *
 * <p>A ball is handled by a scalar search on its multiplier μ. For a fixed μ its rows are soft
 * equalities: members of the working set with 1/μ added to their diagonal of K.
 */
@NullMarked
package org.ddmpc.solver.dense.internal.qp;

import org.jspecify.annotations.NullMarked;
