package org.ddmpc.solver.osqp.internal;

import org.ddmpc.api.Matrix;

/** The factor L of a positive definite L L', which can gain and lose a row and its column. */
final class Cholesky {
  private final double[][] factor;
  private int size;

  Cholesky(int capacity) {
    factor = new double[capacity][capacity];
  }

  /** Factors a matrix. Returns false if a pivot is at most this share of its diagonal entry. */
  boolean factorise(Matrix matrix, double smallestPivot) {
    clear();
    for (int i = 0; i < matrix.rows(); i++) {
      double[] column = matrix.row(i);
      double pivot = eliminate(column, column[i]);
      if (!(pivot > smallestPivot * Math.abs(column[i]))) {
        return false;
      }
      append(column, pivot);
    }
    return true;
  }

  void clear() {
    size = 0;
  }

  /** Replaces a new column c by L⁻¹c, and returns the pivot that its diagonal entry would leave. */
  double eliminate(double[] column, double diagonal) {
    forward(column);
    return diagonal - Vectors.dot(column, column, size);
  }

  /** Takes in the results of {@link #eliminate}. */
  void append(double[] eliminated, double pivot) {
    System.arraycopy(eliminated, 0, factor[size], 0, size);
    factor[size][size] = Math.sqrt(pivot);
    size++;
  }

  /** Deletes a row and its column. Givens rotations make the rows below triangular again. */
  void remove(int index) {
    double[] spare = factor[index];
    size--;
    System.arraycopy(factor, index + 1, factor, index, size - index);
    factor[size] = spare;
    for (int j = index; j < size; j++) {
      double length = Math.sqrt(factor[j][j] * factor[j][j] + factor[j][j + 1] * factor[j][j + 1]);
      double cos = factor[j][j] / length;
      double sin = factor[j][j + 1] / length;
      for (int i = j; i < size; i++) {
        double[] row = factor[i];
        double left = row[j];
        row[j] = cos * left + sin * row[j + 1];
        row[j + 1] = cos * row[j + 1] - sin * left;
      }
    }
  }

  /** Replaces v by (L L')⁻¹v. */
  void solve(double[] vector) {
    forward(vector);
    backward(vector);
  }

  /** Returns the columns of (L L')⁻¹ M', one for each row of M. */
  double[][] solveRows(Matrix matrix) {
    double[][] result = matrix.toArray();
    for (double[] vector : result) {
      solve(vector);
    }
    return result;
  }

  /** Replaces v by L⁻ᵀv. */
  void backward(double[] vector) {
    for (int i = size - 1; i >= 0; i--) {
      double[] row = factor[i];
      double value = vector[i] / row[i];
      vector[i] = value;
      for (int j = 0; j < i; j++) {
        vector[j] -= value * row[j];
      }
    }
  }

  /** Replaces v by L⁻¹v. */
  void forward(double[] vector) {
    for (int i = 0; i < size; i++) {
      vector[i] = (vector[i] - Vectors.dot(factor[i], vector, i)) / factor[i][i];
    }
  }
}
