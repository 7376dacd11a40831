package org.ddmpc.internal.problem;

import org.ddmpc.api.Matrix;
import org.ddmpc.api.qp.ParametricQp;

/**
 * The problem that a controller solves at every step, with parameters θ = (ξ, u_s, y_s).
 *
 * @param qp the problem as a solver sees it, in variables x
 * @param inputs takes (x, θ) to the planned inputs
 * @param plain whether that matrix is diagonal, so that x starts with the scaled inputs
 * @param setpoint takes (x, θ) to the (u_s, y_s) of the stage cost
 * @param costRoot the upper triangular J for which the cost is ‖J (x, θ)‖²
 * @param firstTerminalRow the row of the QP at which a terminal polytope starts
 */
public record ControlProblem(
    ParametricQp qp,
    Matrix inputs,
    boolean plain,
    Matrix setpoint,
    Matrix costRoot,
    int firstTerminalRow) {}
