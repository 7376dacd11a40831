package org.ddmpc.api;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable dense matrix. Either dimension may be zero. */
public final class Matrix {
  private final double[][] entries;
  private final int columns;

  private Matrix(double[][] entries, int columns) {
    this.entries = entries;
    this.columns = columns;
  }

  /** Gives the entry of a matrix from its position. */
  @FunctionalInterface
  public interface Entries {
    /** Returns the entry at a row and column, both counted from 0. */
    double at(int row, int column);
  }

  /**
   * Copies a list of rows.
   *
   * @throws InvalidInputException if the rows differ in length
   */
  public static Matrix of(double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != columns) {
        throw new InvalidInputException(
            "row %s has %s entries, but row 1 has %s. Give every row the same length."
                .formatted(i + 1, rows[i].length, columns));
      }
    }
    return new Matrix(Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new), columns);
  }

  /** Builds a matrix entry by entry, row after row. */
  public static Matrix of(int rows, int columns, Entries source) {
    double[][] entries = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        entries[i][j] = source.at(i, j);
      }
    }
    return new Matrix(entries, columns);
  }

  /** Returns a matrix of zeros. */
  public static Matrix zeros(int rows, int columns) {
    return new Matrix(new double[rows][columns], columns);
  }

  /** Returns the identity matrix. */
  public static Matrix identity(int size) {
    Matrix result = zeros(size, size);
    for (int i = 0; i < size; i++) {
      result.entries[i][i] = 1;
    }
    return result;
  }

  /** Returns the square matrix with this diagonal. */
  public static Matrix diagonal(double... diagonal) {
    return identity(diagonal.length).scaleRows(diagonal);
  }

  /** Returns the matrix whose only column is this vector. */
  public static Matrix columnVector(double... vector) {
    return of(vector.length, 1, (i, j) -> vector[i]);
  }

  /** Puts one or more matrices below one another. */
  public static Matrix stack(Matrix... parts) {
    int columns = parts[0].columns;
    for (Matrix part : parts) {
      parts[0].require(part.columns == columns, "stack", part);
    }
    return new Matrix(
        Arrays.stream(parts).flatMap(p -> Arrays.stream(p.entries)).toArray(double[][]::new),
        columns);
  }

  /** Puts one or more matrices side by side. */
  public static Matrix beside(Matrix... parts) {
    Matrix result = zeros(parts[0].rows(), Arrays.stream(parts).mapToInt(Matrix::columns).sum());
    int column = 0;
    for (Matrix part : parts) {
      parts[0].require(part.rows() == result.rows(), "join", part);
      result.paste(0, column, part);
      column += part.columns;
    }
    return result;
  }

  /** Puts matrices along the diagonal. */
  public static Matrix blockDiagonal(Matrix... parts) {
    Matrix result =
        zeros(
            Arrays.stream(parts).mapToInt(Matrix::rows).sum(),
            Arrays.stream(parts).mapToInt(Matrix::columns).sum());
    int row = 0;
    int column = 0;
    for (Matrix part : parts) {
      result.paste(row, column, part);
      row += part.rows();
      column += part.columns;
    }
    return result;
  }

  private void paste(int row, int column, Matrix part) {
    for (int i = 0; i < part.rows(); i++) {
      System.arraycopy(part.entries[i], 0, entries[row + i], column, part.columns);
    }
  }

  /** Returns the number of rows. */
  public int rows() {
    return entries.length;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns one entry. Rows and columns count from 0. */
  public double get(int row, int column) {
    return entries[row][column];
  }

  /** Returns a copy of one row. */
  public double[] row(int row) {
    return entries[row].clone();
  }

  /** Returns a copy of one column. */
  public double[] column(int column) {
    double[] result = new double[rows()];
    Arrays.setAll(result, i -> entries[i][column]);
    return result;
  }

  /** Returns a copy of all rows. */
  public double[][] toArray() {
    return Arrays.stream(entries).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the rows from {@code from}, inclusive, to {@code to}, exclusive. */
  public Matrix rowRange(int from, int to) {
    Objects.checkFromToIndex(from, to, rows());
    return new Matrix(Arrays.copyOfRange(entries, from, to), columns);
  }

  /** Returns the columns from {@code from}, inclusive, to {@code to}, exclusive. */
  public Matrix columnRange(int from, int to) {
    Objects.checkFromToIndex(from, to, columns);
    double[][] result = new double[rows()][];
    Arrays.setAll(result, i -> Arrays.copyOfRange(entries[i], from, to));
    return new Matrix(result, to - from);
  }

  /** Returns the transpose. */
  public Matrix transpose() {
    Matrix result = zeros(columns, rows());
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns; j++) {
        result.entries[j][i] = entries[i][j];
      }
    }
    return result;
  }

  /** Returns the sum. */
  public Matrix plus(Matrix other) {
    return plusMultiple(1, other);
  }

  /** Returns the difference. */
  public Matrix minus(Matrix other) {
    return plusMultiple(-1, other);
  }

  private Matrix plusMultiple(double factor, Matrix other) {
    require(rows() == other.rows() && columns == other.columns, "add", other);
    double[][] result = toArray();
    for (int i = 0; i < result.length; i++) {
      addMultiple(result[i], factor, other.entries[i]);
    }
    return new Matrix(result, columns);
  }

  /** Returns this matrix times a number. */
  public Matrix times(double factor) {
    double[] factors = new double[rows()];
    Arrays.fill(factors, factor);
    return scaleRows(factors);
  }

  /** Returns the matrix product. */
  public Matrix times(Matrix other) {
    require(columns == other.rows(), "multiply", other);
    Matrix result = zeros(rows(), other.columns);
    for (int i = 0; i < rows(); i++) {
      for (int k = 0; k < columns; k++) {
        if (entries[i][k] != 0) {
          addMultiple(result.entries[i], entries[i][k], other.entries[k]);
        }
      }
    }
    return result;
  }

  /** Returns this matrix times a vector. */
  public double[] times(double[] vector) {
    return times(columnVector(vector)).column(0);
  }

  private static void addMultiple(double[] target, double factor, double[] source) {
    for (int j = 0; j < target.length; j++) {
      target[j] += factor * source[j];
    }
  }

  /** Returns diag(factors) times this matrix. */
  public Matrix scaleRows(double[] factors) {
    Matrix result = zeros(rows(), columns);
    for (int i = 0; i < rows(); i++) {
      addMultiple(result.entries[i], factors[i], entries[i]);
    }
    return result;
  }

  /** Returns this matrix times diag(factors). */
  public Matrix scaleColumns(double[] factors) {
    double[][] result = toArray();
    for (double[] row : result) {
      for (int j = 0; j < columns; j++) {
        row[j] *= factors[j];
      }
    }
    return new Matrix(result, columns);
  }

  /** Returns T'·this·T for a symmetric matrix, made exactly symmetric. */
  public Matrix congruence(Matrix transform) {
    Matrix product = transform.transpose().times(times(transform));
    return product.plus(product.transpose()).times(0.5);
  }

  /** Returns the sum of the diagonal. */
  public double trace() {
    double sum = 0;
    for (int i = 0; i < Math.min(rows(), columns); i++) {
      sum += entries[i][i];
    }
    return sum;
  }

  /** Returns the largest magnitude of an entry: 0 if there is none, NaN if one is NaN. */
  public double maxAbs() {
    double largest = 0;
    for (double[] row : entries) {
      for (double value : row) {
        largest = Math.max(largest, Math.abs(value));
      }
    }
    return largest;
  }

  /** Returns whether no entry is infinite or NaN. */
  public boolean isFinite() {
    return Double.isFinite(maxAbs());
  }

  /** Returns whether this matrix is square and equals its transpose up to rounding. */
  public boolean isSymmetric() {
    return rows() == columns && minus(transpose()).maxAbs() <= 1e-9 * maxAbs();
  }

  /** Returns the dimensions as text, such as {@code 2 x 3}. */
  public String shape() {
    return rows() + " x " + columns;
  }

  private void require(boolean condition, String verb, Matrix other) {
    if (!condition) {
      throw new IllegalArgumentException(
          "cannot %s matrices of %s and %s".formatted(verb, shape(), other.shape()));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix that
        && columns == that.columns
        && Arrays.deepEquals(entries, that.entries);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(entries);
  }

  @Override
  public String toString() {
    return Arrays.deepToString(entries);
  }
}
