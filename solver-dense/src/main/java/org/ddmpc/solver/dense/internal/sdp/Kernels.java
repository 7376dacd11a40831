package org.ddmpc.solver.dense.internal.sdp;

/**
 * Dense arithmetic on vectors and on square matrices held as rows.
 *
 * <p>The JIT vectorises a loop that walks separate arrays with one index, but not a sum of
 * products. So all cubic work goes through {@link #addRows}.
 */
final class Kernels {
  private Kernels() {}

  /** Adds Σ weights[k] rows[k], over first ≤ k &lt; end, to the target in columns [from, to). */
  static void addRows(
      double[] target, double[] weights, double[][] rows, int first, int end, int from, int to) {
    int k = first;
    for (; k + 4 <= end; k += 4) {
      addFourRows(target, weights, rows, k, from, to);
    }
    for (; k < end; k++) {
      addRow(target, weights[k], rows[k], from, to);
    }
  }

  /** Four rows share one load and store of the target; a longer body is no longer vectorised. */
  private static void addFourRows(
      double[] target, double[] weights, double[][] rows, int k, int from, int to) {
    double w0 = weights[k];
    double w1 = weights[k + 1];
    double w2 = weights[k + 2];
    double w3 = weights[k + 3];
    double[] r0 = rows[k];
    double[] r1 = rows[k + 1];
    double[] r2 = rows[k + 2];
    double[] r3 = rows[k + 3];
    for (int j = from; j < to; j++) {
      target[j] += (w0 * r0[j] + w1 * r1[j]) + (w2 * r2[j] + w3 * r3[j]);
    }
  }

  /** Adds a multiple of a row to the target in columns [from, to). */
  static void addRow(double[] target, double weight, double[] row, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] += weight * row[j];
    }
  }

  /** Returns left + weight · right. */
  static double[] plus(double[] left, double weight, double[] right) {
    double[] sum = left.clone();
    addRow(sum, weight, right, 0, sum.length);
    return sum;
  }

  static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  /** Returns the largest magnitude, or NaN if there is one. */
  static double maxAbs(double[] vector) {
    double max = 0;
    for (double value : vector) {
      max = Math.max(max, Math.abs(value));
    }
    return max;
  }

  /**
   * Returns a square of zeros. Row by row is several times faster than {@code new double[n][n]}.
   */
  static double[][] zeros(int size) {
    double[][] matrix = new double[size][];
    for (int i = 0; i < size; i++) {
      matrix[i] = new double[size];
    }
    return matrix;
  }

  static double[][] product(double[][] left, double[][] right) {
    int size = left.length;
    double[][] product = zeros(size);
    for (int i = 0; i < size; i++) {
      addRows(product[i], left[i], right, 0, size, 0, size);
    }
    return product;
  }

  static double[][] transpose(double[][] matrix) {
    double[][] transpose = zeros(matrix.length);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        transpose[i][j] = matrix[j][i];
      }
    }
    return transpose;
  }

  /** Copies the lower triangle over the upper. */
  static void mirrorLower(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j][i] = matrix[i][j];
      }
    }
  }
}
