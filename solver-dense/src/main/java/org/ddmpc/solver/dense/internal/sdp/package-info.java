/**
 * A primal-dual interior-point method for semidefinite programs. It solves the pair
 *
 * <pre>
 * minimise  c'x     subject to  S = F₀ + A(x) ⪰ 0,    A(x) = Σ xᵢ Fᵢ
 * maximise  −F₀•Z   subject to  A*(Z) = c,  Z ⪰ 0,    A*(Z)ᵢ = Fᵢ•Z
 * </pre>
 *
 * <p>by Newton steps towards the central path SZ = μI, from a point that need not meet the
 * equations. The direction is that of Helmberg, Rendl, Vanderbei and Wolkowicz (1996), Kojima,
 * Shindoh and Hara (1997) and Monteiro (1997), with the predictor-corrector scheme of Mehrotra
 * (1992). The rules for centring and step length follow SDPT3 (Toh, Todd and Tütüncü 1999), and the
 * scaling follows Ruiz (2001).
 *
 * <p>In the inequalities of control, the variables are the entries of matrices, so each Fᵢ has its
 * nonzeros in a few rows and columns. {@code RankTwoTerms} finds that form, which leaves the
 * factorisation of the Schur complement as the main cost of a step.
 *
 * <p>{@code InteriorPoint} holds the main loop and {@code Termination} every claim about a result.
 */
@NullMarked
package org.ddmpc.solver.dense.internal.sdp;

import org.jspecify.annotations.NullMarked;
