package org.ddmpc.internal.linalg;

import org.ddmpc.api.Matrix;

/**
 * The upper triangular R with R'R = M'M, for a matrix M that arrives row by row. Rows are gathered
 * into blocks and folded into R by Householder reflections, so memory does not grow with M.
 */
public final class TriangularFactor {
  private static final int BLOCK = 256;

  private final double[][] triangle;

  /** The waiting rows, as one array per column. */
  private final double[][] block;

  private int waiting;

  /** Starts with no rows. */
  public TriangularFactor(int columns) {
    triangle = new double[columns][columns];
    block = new double[columns][BLOCK];
  }

  /** Returns the square R of a whole matrix. */
  public static Matrix of(Matrix matrix) {
    TriangularFactor factor = new TriangularFactor(matrix.columns());
    for (int i = 0; i < matrix.rows(); i++) {
      factor.add(matrix.row(i));
    }
    return factor.upper();
  }

  /** Returns the square lower triangular L with L L' = M M'. */
  public static Matrix lowerOf(Matrix matrix) {
    return of(matrix.transpose()).transpose();
  }

  /** Adds a row of M. */
  public void add(double[] row) {
    for (int j = 0; j < block.length; j++) {
      block[j][waiting] = row[j];
    }
    if (++waiting == BLOCK) {
      fold();
    }
  }

  /** Returns R for the rows so far. */
  public Matrix upper() {
    fold();
    return Matrix.of(triangle);
  }

  private void fold() {
    for (int j = 0; j < block.length; j++) {
      double[] pivot = block[j];
      double tail = dot(pivot, pivot, waiting);
      if (tail < 1e-290) {
        continue;
      }
      // The reflection along v = (head, pivot) takes (R[j][j], pivot) to (diagonal, 0).
      double[] row = triangle[j];
      double diagonal = -Math.copySign(Math.sqrt(row[j] * row[j] + tail), row[j]);
      double head = row[j] - diagonal;
      double factor = 1 / (diagonal * head);
      row[j] = diagonal;
      for (int k = j + 1; k < block.length; k++) {
        double step = factor * (head * row[k] + dot(pivot, block[k], waiting));
        row[k] += step * head;
        addMultiple(block[k], step, pivot, waiting);
      }
    }
    waiting = 0;
  }

  /** Four running sums, because the JIT may not reorder a single one. */
  private static double dot(double[] a, double[] b, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  private static void addMultiple(double[] target, double factor, double[] source, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += factor * source[i];
    }
  }
}
