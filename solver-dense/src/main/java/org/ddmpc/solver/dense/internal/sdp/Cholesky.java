package org.ddmpc.solver.dense.internal.sdp;

/** The factorisation U'U of a symmetric matrix, in place in its upper triangle. */
final class Cholesky {
  /** Rows eliminated together, few enough to stay in the cache while all later rows pass by. */
  private static final int PANEL = 16;

  /** What to do with a row, given its pivot. */
  enum Action {
    KEEP,
    /** Leave the row and its column out, so that solutions are zero there. */
    SKIP,
    FAIL
  }

  /** Judges each pivot before its root is taken. */
  @FunctionalInterface
  interface PivotRule {
    Action judge(int row, double pivot);
  }

  private Cholesky() {}

  /** Factors a matrix, and returns whether it is positive definite. */
  static boolean factor(double[][] matrix) {
    return factor(matrix, (row, pivot) -> pivot > 0 ? Action.KEEP : Action.FAIL);
  }

  /** Factors a matrix, and returns whether the rule let it finish. Skipped rows of U are zero. */
  static boolean factor(double[][] matrix, PivotRule rule) {
    int size = matrix.length;
    double[] weights = new double[size];
    for (int first = 0; first < size; first += PANEL) {
      int end = Math.min(size, first + PANEL);
      for (int i = first; i < end; i++) {
        eliminate(matrix, i, first, i, weights);
        double[] row = matrix[i];
        Action action = rule.judge(i, row[i]);
        if (action == Action.FAIL) {
          return false;
        }
        double scale = action == Action.KEEP ? 1 / Math.sqrt(row[i]) : 0;
        for (int j = i; j < size; j++) {
          row[j] *= scale;
        }
      }
      for (int i = end; i < size; i++) {
        eliminate(matrix, i, first, end, weights);
      }
    }
    return true;
  }

  private static void eliminate(double[][] matrix, int row, int first, int end, double[] weights) {
    boolean coupled = false;
    for (int k = first; k < end; k++) {
      weights[k] = -matrix[k][row];
      coupled |= weights[k] != 0;
    }
    if (coupled) {
      Kernels.addRows(matrix[row], weights, matrix, first, end, row, matrix.length);
    }
  }

  /** Returns the solution of U'U x = b. */
  static double[] solve(double[][] factor, double[] rightSide) {
    int size = factor.length;
    double[] x = rightSide.clone();
    for (int i = 0; i < size; i++) {
      x[i] = factor[i][i] == 0 ? 0 : x[i] / factor[i][i];
      Kernels.addRow(x, -x[i], factor[i], i + 1, size);
    }
    for (int i = size - 1; i >= 0; i--) {
      double[] row = factor[i];
      double sum = x[i];
      for (int j = i + 1; j < size; j++) {
        sum -= row[j] * x[j];
      }
      x[i] = row[i] == 0 ? 0 : sum / row[i];
    }
    return x;
  }

  /** Returns the lower triangular inverse of U'. No row may have been skipped. */
  static double[][] inverseTranspose(double[][] factor) {
    int size = factor.length;
    double[][] inverse = Kernels.zeros(size);
    double[] weights = new double[size];
    for (int i = 0; i < size; i++) {
      double reciprocal = 1 / factor[i][i];
      for (int k = 0; k < i; k++) {
        weights[k] = -reciprocal * factor[k][i];
      }
      Kernels.addRows(inverse[i], weights, inverse, 0, i, 0, i);
      inverse[i][i] = reciprocal;
    }
    return inverse;
  }
}
