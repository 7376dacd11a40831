package org.ddmpc.solver.dense.internal.csdp;

import org.ddmpc.api.Matrix;

/** Tells whether a symmetric matrix is positive semidefinite, by Cholesky's method. */
final class Definiteness {
  private Definiteness() {}

  /** Allows eigenvalues down to -tolerance (1 + the largest entry). */
  static boolean holds(Matrix matrix, double tolerance) {
    double shift = tolerance * (1 + matrix.maxAbs());
    double[][] factor = matrix.toArray();
    for (int i = 0; i < factor.length; i++) {
      factor[i][i] += shift;
      for (int j = 0; j <= i; j++) {
        double rest = factor[i][j];
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        factor[i][j] = j < i ? rest / factor[j][j] : Math.sqrt(rest);
      }
      if (!(factor[i][i] > 0)) {
        return false;
      }
    }
    return true;
  }
}
