package org.ddmpc.solver.joptimizer.internal;

import java.util.Arrays;

/** Arithmetic on plain arrays. */
final class Vectors {
  private Vectors() {}

  /** Adds a multiple of a vector to a sum. */
  static void add(double factor, double[] vector, double[] sum) {
    if (factor != 0) {
      for (int i = 0; i < vector.length; i++) {
        sum[i] += factor * vector[i];
      }
    }
  }

  static double[] append(double[] vector, double last) {
    double[] result = Arrays.copyOf(vector, vector.length + 1);
    result[vector.length] = last;
    return result;
  }

  /** Returns the first unit vectors of a length. */
  static double[][] axes(int count, int length) {
    double[][] axes = new double[count][length];
    for (int i = 0; i < count; i++) {
      axes[i][i] = 1;
    }
    return axes;
  }
}
