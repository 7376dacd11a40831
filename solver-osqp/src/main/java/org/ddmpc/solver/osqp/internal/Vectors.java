package org.ddmpc.solver.osqp.internal;

import java.util.Arrays;

/** Vector kernels. The JIT vectorises updates of whole arrays, but not dot products. */
final class Vectors {
  private Vectors() {}

  /** Adds factor times source to target. */
  static void add(double factor, double[] source, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Sets target to the product of a matrix, given by its columns, with weights. */
  static void multiply(double[][] columns, double[] weights, double[] target) {
    Arrays.fill(target, 0);
    int j = 0;
    for (; j + 4 <= columns.length; j += 4) {
      addFour(columns, weights, j, target);
    }
    for (; j < columns.length; j++) {
      add(weights[j], columns[j], target);
    }
  }

  /** Four columns in one pass load and store the target a quarter as often. */
  private static void addFour(double[][] columns, double[] weights, int from, double[] target) {
    double[] a = columns[from];
    double[] b = columns[from + 1];
    double[] c = columns[from + 2];
    double[] d = columns[from + 3];
    double p = weights[from];
    double q = weights[from + 1];
    double r = weights[from + 2];
    double s = weights[from + 3];
    for (int i = 0; i < target.length; i++) {
      target[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
    }
  }

  static double dot(double[] first, double[] second, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  static double maxAbs(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  static boolean isFinite(double[] vector) {
    for (double value : vector) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
