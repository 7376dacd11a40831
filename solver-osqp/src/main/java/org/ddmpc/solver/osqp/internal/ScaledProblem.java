package org.ddmpc.solver.osqp.internal;

import java.util.Arrays;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.qp.ParametricQp;

/** What does not depend on θ: the equilibrated matrices, centred on the unconstrained minimiser. */
final class ScaledProblem {
  /** A pivot below this share of its diagonal entry is a rounding error. */
  private static final double SINGULAR = 1e-14;

  final int variables;
  final Equilibration scaling;
  final Matrix hessian;
  final double[][] hessianColumns;
  final Cholesky factor;
  final Matrix constraints;
  final Rows rows;

  /** H⁻¹a for each row a: a multiplier y on that row moves the minimiser by −y times this. */
  final double[][] responses;

  /** The columns of the map from θ to the value of each row at the unconstrained minimiser. */
  final double[][] offsetColumns;

  /** The scaled rows of W. */
  final double[][] shift;

  /** How far a unit of each parameter moves the scaled unconstrained minimiser at most. */
  final double[] centreNorms;

  /** The columns of the map from θ to the unconstrained minimiser, in the caller's units. */
  private final double[][] centreColumns;

  ScaledProblem(ParametricQp problem) {
    variables = problem.variables();
    scaling = new Equilibration(problem.hessian(), problem.constraints());
    hessian = scaling.scaleBothSides(problem.hessian()).times(scaling.cost);
    constraints = problem.constraints().scaleRows(scaling.rows).scaleColumns(scaling.variables);
    rows = new Rows(constraints);

    hessianColumns = hessian.toArray();
    factor = new Cholesky(variables);
    if (!factor.factorise(hessian, SINGULAR)) {
      throw new InvalidInputException(
          "the QP solver osqp needs a positive definite Hessian, but this one is singular or"
              + " indefinite to working precision.");
    }
    responses = factor.solveRows(constraints);
    Matrix descent = problem.gradient().scaleRows(scaling.variables).times(-scaling.cost);
    double[][] solved = factor.solveRows(descent.transpose());
    Matrix centre = Matrix.of(variables, solved.length, (i, j) -> solved[j][i]);
    shift = problem.shift().scaleRows(scaling.rows).toArray();
    centreNorms = Arrays.stream(solved).mapToDouble(Vectors::maxAbs).toArray();
    centreColumns = centre.scaleRows(scaling.variables).transpose().toArray();
    offsetColumns =
        constraints
            .times(centre)
            .plus(problem.shift().scaleRows(scaling.rows))
            .transpose()
            .toArray();
  }

  /** Returns the largest entry of each response. */
  double[] responseNorms() {
    return Arrays.stream(responses).mapToDouble(Vectors::maxAbs).toArray();
  }

  /** Undoes the centring and the scaling of x. */
  void restore(double[] parameters, double[] x, double[] solution) {
    Vectors.multiply(centreColumns, parameters, solution);
    double[] units = scaling.variables;
    for (int j = 0; j < variables; j++) {
      solution[j] += units[j] * x[j];
    }
  }
}
