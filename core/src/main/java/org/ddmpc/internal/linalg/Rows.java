package org.ddmpc.internal.linalg;

import org.ddmpc.api.Matrix;

/** Arithmetic on single rows, for code that must not allocate. */
public final class Rows {
  private Rows() {}

  /** Returns one row times the start of a vector. */
  public static double dot(Matrix matrix, int row, double[] vector) {
    double sum = 0;
    for (int j = 0; j < matrix.columns(); j++) {
      sum += matrix.get(row, j) * vector[j];
    }
    return sum;
  }

  /** Adds a multiple of one vector to another. */
  public static void addMultiple(double[] target, double factor, double[] source) {
    for (int j = 0; j < target.length; j++) {
      target[j] += factor * source[j];
    }
  }
}
