package org.ddmpc.api.sdp;

import java.util.List;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;

/**
 * One linear matrix inequality, F₀ + Σ xᵢ Fᵢ ⪰ 0, with symmetric F.
 *
 * @param size the number of rows and columns
 * @param entries the upper triangles of all F, in any order; entries at one place add up
 */
public record Lmi(int size, List<Entry> entries) {
  /** The variable index that marks an entry of F₀. */
  public static final int CONSTANT = -1;

  /**
   * An entry of F, which stands for its mirror image too. All indices count from 0.
   *
   * @param variable i, or {@link #CONSTANT}
   * @param row at most {@code column}
   * @param column less than the size
   * @param value finite
   */
  public record Entry(int variable, int row, int column, double value) {}

  /** Checks that every entry is finite and lies in the upper triangle. */
  public Lmi {
    entries = List.copyOf(entries);
    if (size < 1) {
      throw new InvalidInputException("a matrix inequality needs at least one row.");
    }
    for (Entry entry : entries) {
      if (entry.variable() < CONSTANT
          || entry.row() < 0
          || entry.row() > entry.column()
          || entry.column() >= size
          || !Double.isFinite(entry.value())) {
        throw new InvalidInputException(
            entry + " is no finite entry in the upper triangle of a matrix of size " + size + ".");
      }
    }
  }

  /** Returns F₀ + Σ xᵢ Fᵢ. */
  public Matrix at(double[] point) {
    double[][] sum = new double[size][size];
    for (Entry entry : entries) {
      double factor = entry.variable() == CONSTANT ? 1 : point[entry.variable()];
      sum[entry.row()][entry.column()] += factor * entry.value();
    }
    return Matrix.of(size, size, (i, j) -> sum[Math.min(i, j)][Math.max(i, j)]);
  }
}
