package org.ddmpc.solver.osqp.internal;

import java.util.Arrays;

/**
 * The variables x, the row values z and the multipliers y. When it is judged, z is within its
 * bounds, and y is positive only where z is on the upper and negative only where it is on the
 * lower.
 */
final class Iterate {
  final double[] x;
  final double[] z;
  final double[] y;

  Iterate(ScaledProblem problem) {
    x = new double[problem.variables];
    z = new double[problem.rows.count];
    y = new double[problem.rows.count];
  }

  /** Returns to the unconstrained minimiser. */
  void clear() {
    Arrays.fill(x, 0);
    Arrays.fill(z, 0);
    Arrays.fill(y, 0);
  }

  void copy(Iterate source) {
    System.arraycopy(source.x, 0, x, 0, x.length);
    System.arraycopy(source.z, 0, z, 0, z.length);
    System.arraycopy(source.y, 0, y, 0, y.length);
  }
}
