package org.ddmpc.solver.dense.internal.qp;

import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;

/** The Hessian H = R'R, and the change to and from coordinates in which it is the identity. */
final class Hessian {
  /** The least share of a diagonal entry that is told apart from rounding. */
  private static final double SINGULAR = 1e-14;

  final double[][] entries;

  /** √H_jj, which makes variables in different units comparable. */
  final double[] scale;

  /** The largest √(H_jj (H⁻¹)_jj): about the condition number of R after scaling. */
  final double amplification;

  private final double[][] lower;

  Hessian(Matrix hessian) {
    int size = hessian.rows();
    entries = hessian.plus(hessian.transpose()).times(0.5).toArray();
    scale = new double[size];
    lower = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] row = new double[i + 1];
      for (int j = 0; j < i; j++) {
        row[j] = (entries[i][j] - Vectors.dot(row, lower[j], j)) / lower[j][j];
      }
      double pivot = entries[i][i] - Vectors.dot(row, row, i);
      requireDefinite(pivot > SINGULAR * Math.abs(entries[i][i]), i);
      row[i] = Math.sqrt(pivot);
      lower[i] = row;
      scale[i] = Math.sqrt(entries[i][i]);
    }
    double largest = 1;
    for (int i = 0; i < size; i++) {
      double[] unit = new double[size];
      unit[i] = scale[i];
      largest = Math.max(largest, Vectors.norm(whitened(unit)));
      requireDefinite(largest * largest * SINGULAR < 1, i);
    }
    amplification = largest;
  }

  private static void requireDefinite(boolean condition, int variable) {
    if (!condition) {
      throw new InvalidInputException(
          ("the Hessian is not positive definite: it has no curvature left along variable %s."
                  + " Give every variable a positive weight, or add regularisation.")
              .formatted(variable + 1));
    }
  }

  /** Returns R⁻ᵀ a in a new array. */
  double[] whitened(double[] row) {
    double[] result = row.clone();
    whiten(result);
    return result;
  }

  /** Replaces a row or gradient a by R⁻ᵀ a. */
  void whiten(double[] vector) {
    for (int i = 0; i < lower.length; i++) {
      vector[i] = (vector[i] - Vectors.dot(lower[i], vector, i)) / lower[i][i];
    }
  }

  /** Replaces a whitened point v by R⁻¹ v. */
  void unwhiten(double[] vector) {
    for (int i = lower.length - 1; i >= 0; i--) {
      vector[i] /= lower[i][i];
      Vectors.addMultiple(vector, -vector[i], lower[i], i);
    }
  }

  /** Returns the largest of the scaled variables √H_jj |x_j|. */
  double size(double[] x) {
    double largest = 0;
    for (int j = 0; j < scale.length; j++) {
      double entry = Math.abs(scale[j] * x[j]);
      if (entry > largest) {
        largest = entry;
      }
    }
    return largest;
  }
}
