package org.ddmpc.internal.linalg;

import java.util.Arrays;
import org.ddmpc.api.Matrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** The thin singular value decomposition M = U Σ V', largest value first. */
public final class Svd {
  private final Matrix left;
  private final double[] values;
  private final Matrix right;

  private Svd(Matrix left, double[] values, Matrix right) {
    this.left = left;
    this.values = values;
    this.right = right;
  }

  /** Decomposes a finite matrix, which may be empty. */
  public static Svd of(Matrix matrix) {
    if (matrix.rows() == 0 || matrix.columns() == 0) {
      return new Svd(
          Matrix.zeros(matrix.rows(), 0), new double[0], Matrix.zeros(matrix.columns(), 0));
    }
    SingularValueDecomposition svd = new SingularValueDecomposition(Algebra.real(matrix));
    return new Svd(
        Matrix.of(svd.getU().getData()), svd.getSingularValues(), Matrix.of(svd.getV().getData()));
  }

  /** Returns the largest singular value, or 0 if there is none. */
  public double norm() {
    return values.length == 0 ? 0 : values[0];
  }

  /** Returns the first so many singular values. */
  public double[] values(int count) {
    return Arrays.copyOf(values, count);
  }

  /** Returns how many singular values exceed a threshold. */
  public int rankAbove(double threshold) {
    return (int) Arrays.stream(values).filter(value -> value > threshold).count();
  }

  /** Returns the first so many columns of U. */
  public Matrix left(int count) {
    return left.columnRange(0, count);
  }

  /** Returns the first so many columns of V. */
  public Matrix right(int count) {
    return right.columnRange(0, count);
  }

  /** Returns the pseudo-inverse that treats singular values up to a threshold as zero. */
  public Matrix inverseAbove(double threshold) {
    int rank = rankAbove(threshold);
    return right(rank)
        .scaleColumns(Algebra.reciprocals(values(rank)))
        .times(left(rank).transpose());
  }
}
