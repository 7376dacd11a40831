package org.ddmpc.api;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ddmpc.api.internal.Words;
import org.jspecify.annotations.Nullable;

/** Limits on the inputs or outputs v at one instant: lower ≤ A v ≤ upper. */
public final class Limits {
  private final Matrix normals;
  private final double[] lower;
  private final double[] upper;

  private Limits(Matrix normals, double[] lower, double[] upper) {
    this.normals = normals;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns limits that allow everything. */
  public static Limits none(int channels) {
    return new Limits(Matrix.zeros(0, channels), new double[0], new double[0]);
  }

  /**
   * Returns a least and a greatest value for each channel; an infinite one is no limit.
   *
   * @throws InvalidInputException if the lengths differ or a minimum is not below its maximum
   */
  public static Limits box(double[] min, double[] max) {
    if (min.length != max.length) {
      throw new InvalidInputException(
          "min has %s and max has %s. Give one of each per channel."
              .formatted(Words.count(min.length, "value"), max.length));
    }
    for (int i = 0; i < min.length; i++) {
      if (!(min[i] < max[i])) {
        throw new InvalidInputException(
            "channel %s has min %s and max %s. Make min less than max."
                .formatted(i + 1, Words.number(min[i]), Words.number(max[i])));
      }
    }
    int[] limited =
        IntStream.range(0, min.length)
            .filter(i -> Double.isFinite(min[i]) || Double.isFinite(max[i]))
            .toArray();
    return new Limits(
        Matrix.of(limited.length, min.length, (i, j) -> limited[i] == j ? 1 : 0),
        Arrays.stream(limited).mapToDouble(i -> min[i]).toArray(),
        Arrays.stream(limited).mapToDouble(i -> max[i]).toArray());
  }

  /**
   * Returns the polytope A v ≤ b.
   *
   * @throws InvalidInputException if the sizes do not fit, a value is not finite or a row is zero
   */
  public static Limits polytope(Matrix normals, double[] bounds) {
    if (normals.rows() != bounds.length) {
      throw new InvalidInputException(
          "A has %s, but b has %s. Give one bound per row."
              .formatted(Words.count(normals.rows(), "row"), Words.count(bounds.length, "value")));
    }
    double[] lower = new double[bounds.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    return between(normals, lower, bounds);
  }

  /**
   * Returns lower ≤ A v ≤ upper, where one bound of each row may be infinite.
   *
   * @throws InvalidInputException if the sizes do not fit, or a row is zero, empty or unbounded
   */
  public static Limits between(Matrix normals, double[] lower, double[] upper) {
    if (normals.rows() != lower.length || normals.rows() != upper.length) {
      throw new InvalidInputException(
          "A has %s, but there are %s lower and %s upper bounds. Give one of each per row."
              .formatted(Words.count(normals.rows(), "row"), lower.length, upper.length));
    }
    for (int i = 0; i < lower.length; i++) {
      double size = normals.rowRange(i, i + 1).maxAbs();
      boolean bounded = Double.isFinite(lower[i]) || Double.isFinite(upper[i]);
      if (size == 0 || !Double.isFinite(size) || !bounded) {
        throw new InvalidInputException(
            "row %s of the polytope is zero or not finite. Correct or remove it.".formatted(i + 1));
      }
      if (!(lower[i] < upper[i])) {
        throw new InvalidInputException(
            "row %s has the bounds %s and %s. Make the lower less than the upper."
                .formatted(i + 1, Words.number(lower[i]), Words.number(upper[i])));
      }
    }
    return new Limits(normals, lower.clone(), upper.clone());
  }

  /** Returns the limits that are met where both these and the others are. */
  public Limits and(Limits other) {
    if (other.channels() != channels()) {
      throw new InvalidInputException(
          "limits on %s cannot be combined with limits on %s. Give both the same channels."
              .formatted(Words.count(channels(), "channel"), other.channels()));
    }
    return new Limits(
        Matrix.stack(normals, other.normals),
        DoubleStream.concat(Arrays.stream(lower), Arrays.stream(other.lower)).toArray(),
        DoubleStream.concat(Arrays.stream(upper), Arrays.stream(other.upper)).toArray());
  }

  /** Returns the same limits on deviations from an origin. */
  public Limits minus(double[] origin) {
    double[] offset = normals.times(origin);
    return new Limits(
        normals,
        IntStream.range(0, rows()).mapToDouble(i -> lower[i] - offset[i]).toArray(),
        IntStream.range(0, rows()).mapToDouble(i -> upper[i] - offset[i]).toArray());
  }

  /** Returns the length of v. */
  public int channels() {
    return normals.columns();
  }

  /** Returns the number of rows of A, each with at least one finite bound. */
  public int rows() {
    return normals.rows();
  }

  /** Returns A. */
  public Matrix normals() {
    return normals;
  }

  /** Returns the lower bound of one row, which may be infinite. */
  public double lower(int row) {
    return lower[row];
  }

  /** Returns the upper bound of one row, which may be infinite. */
  public double upper(int row) {
    return upper[row];
  }

  /** Returns one entry of A v. */
  public double value(int row, double[] point) {
    double sum = 0;
    for (int j = 0; j < channels(); j++) {
      sum += normals.get(row, j) * point[j];
    }
    return sum;
  }

  /** Returns by how much a point exceeds its worst row, and 0 if it is inside. */
  public double violation(double[] point) {
    double worst = 0;
    for (int i = 0; i < rows(); i++) {
      double value = value(i, point);
      worst = Math.max(worst, Math.max(lower[i] - value, value - upper[i]));
    }
    return worst;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limits that
        && normals.equals(that.normals)
        && Arrays.equals(lower, that.lower)
        && Arrays.equals(upper, that.upper);
  }

  @Override
  public int hashCode() {
    return Objects.hash(normals, Arrays.hashCode(lower), Arrays.hashCode(upper));
  }
}
