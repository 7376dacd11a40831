package org.ddmpc.internal.setpoint;

import java.util.function.Function;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.qp.ParametricQp;
import org.ddmpc.api.qp.QpStatus;
import org.ddmpc.api.qp.QpWorkspace;
import org.ddmpc.internal.linalg.Algebra;
import org.ddmpc.internal.linalg.Rows;
import org.ddmpc.internal.linalg.TriangularFactor;

/** Moves a pair (u, y) into the limits, along given directions and as little as it can. */
final class LimitProjection {
  private final Matrix directions;
  private final QpWorkspace workspace;
  private final double[] step;

  LimitProjection(
      Matrix directions,
      Matrix weightRoot,
      PairLimits limits,
      Function<ParametricQp, QpWorkspace> solver) {
    this.directions =
        directions.times(Algebra.invertUpper(TriangularFactor.of(weightRoot.times(directions))));
    int size = directions.columns();
    Matrix normals = limits.scaledNormals();
    workspace =
        solver.apply(
            ParametricQp.minimising(Matrix.identity(size), Matrix.zeros(size, directions.rows()))
                .subjectTo(
                    normals.times(this.directions),
                    normals,
                    limits.scaledLower(),
                    limits.scaledUpper()));
    step = new double[size];
  }

  /** Moves the pair in place. If these directions do not lead inside, leaves it and says so. */
  boolean project(double[] pair) {
    if (workspace.solve(pair, step) != QpStatus.OPTIMAL) {
      return false;
    }
    for (int i = 0; i < pair.length; i++) {
      pair[i] += Rows.dot(directions, i, step);
    }
    return true;
  }
}
