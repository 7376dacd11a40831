package org.ddmpc.solver.dense.internal.sdp;

import java.util.Arrays;
import org.ddmpc.solver.dense.internal.sdp.Cholesky.Action;

/**
 * The variables whose Fᵢ is zero or a combination of earlier ones. They would make every Schur
 * complement singular, so they are held still.
 */
final class Redundancy {
  /** A pivot of the Gram matrix Fᵢ•Fⱼ this far below its diagonal entry is rounding. */
  private static final double PIVOT = 1e-13;

  private static final double NULL_IMAGE = 1e-14;
  private static final double SLOPE = 1e-9;

  private final boolean[] redundant;
  private boolean descends;

  Redundancy(ScaledProblem problem) {
    Constraints constraints = problem.constraints;
    int count = constraints.variables();
    BlockMatrix identity = constraints.zero().shifted(1);
    double[][] gram = Kernels.zeros(count);
    constraints.schurComplement(identity, identity, gram);
    double[] diagonal = new double[count];
    Arrays.setAll(diagonal, i -> gram[i][i]);
    Cholesky.factor(gram, (i, pivot) -> pivot > PIVOT * diagonal[i] ? Action.KEEP : Action.SKIP);
    redundant = new boolean[count];
    for (int i = 0; i < count; i++) {
      if (gram[i][i] == 0) {
        // The Gram matrix squares small angles, so only A itself can confirm a suspect.
        double[] direction = nullDirection(constraints, gram, i);
        double length = Math.sqrt(Kernels.dot(direction, direction));
        redundant[i] =
            constraints.apply(direction).norm() <= NULL_IMAGE * length * Math.sqrt(diagonal[i]);
        double slope = Math.abs(Kernels.dot(problem.objective, direction));
        descends |= redundant[i] && slope > (diagonal[i] == 0 ? 0 : SLOPE * length);
      }
    }
  }

  boolean isRedundant(int variable) {
    return redundant[variable];
  }

  /** Returns whether the objective falls along a direction that no inequality sees. */
  boolean hasFreeDescent() {
    return descends;
  }

  /** Returns eᵢ less its least-squares fit by the variables kept, refined twice. */
  private static double[] nullDirection(Constraints constraints, double[][] factor, int variable) {
    double[] direction = new double[factor.length];
    direction[variable] = 1;
    for (int pass = 0; pass < 3; pass++) {
      double[] fit = Cholesky.solve(factor, constraints.adjoint(constraints.apply(direction)));
      direction = Kernels.plus(direction, -1, fit);
    }
    return direction;
  }
}
