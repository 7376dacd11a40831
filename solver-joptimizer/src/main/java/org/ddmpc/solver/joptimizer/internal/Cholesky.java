package org.ddmpc.solver.joptimizer.internal;

import java.util.Optional;
import org.ddmpc.api.Matrix;

/** The factor L of a positive definite matrix L L'. */
final class Cholesky {
  private final double[][] lower;

  private Cholesky(double[][] lower) {
    this.lower = lower;
  }

  /** Factors a symmetric matrix, or returns nothing unless it is positive definite. */
  static Optional<Cholesky> of(int size, Matrix.Entries matrix) {
    double[][] lower = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix.at(i, j);
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        lower[i][j] = j < i ? rest / lower[j][j] : Math.sqrt(rest);
      }
      if (!(lower[i][i] > 0 && Double.isFinite(lower[i][i]))) {
        return Optional.empty();
      }
    }
    return Optional.of(new Cholesky(lower));
  }

  double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < lower.length; i++) {
      sum += 2 * Math.log(lower[i][i]);
    }
    return sum;
  }

  /** Returns the rows of L⁻¹ B. */
  double[][] solve(Matrix.Entries right) {
    int size = lower.length;
    double[][] rows = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        rows[i][j] = right.at(i, j) / lower[i][i];
      }
      for (int k = 0; k < i; k++) {
        Vectors.add(-lower[i][k] / lower[i][i], rows[k], rows[i]);
      }
    }
    return rows;
  }
}
