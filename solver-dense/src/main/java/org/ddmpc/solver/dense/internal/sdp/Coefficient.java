package org.ddmpc.solver.dense.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ddmpc.api.sdp.Lmi;

/** The part of one Fᵢ, or of F₀, in one block: the nonzeros of its upper triangle, row by row. */
final class Coefficient {
  private static final Comparator<Lmi.Entry> ORDER =
      Comparator.comparingInt(Lmi.Entry::variable)
          .thenComparingInt(Lmi.Entry::row)
          .thenComparingInt(Lmi.Entry::column);

  /** The index i, or {@link Lmi#CONSTANT}. */
  final int variable;

  final int[] rows;
  final int[] columns;
  final double[] values;

  private Coefficient(int variable, List<Lmi.Entry> entries) {
    this.variable = variable;
    rows = new int[entries.size()];
    columns = new int[entries.size()];
    values = new double[entries.size()];
    for (int e = 0; e < values.length; e++) {
      rows[e] = entries.get(e).row();
      columns[e] = entries.get(e).column();
      values[e] = entries.get(e).value();
    }
  }

  /** Returns the nonzero coefficients of an inequality, in the order of their variables. */
  static List<Coefficient> allOf(Lmi lmi) {
    List<Lmi.Entry> entries = merged(lmi);
    List<Coefficient> coefficients = new ArrayList<>();
    int first = 0;
    for (int end = 1; end <= entries.size(); end++) {
      int variable = entries.get(first).variable();
      if (end == entries.size() || entries.get(end).variable() != variable) {
        coefficients.add(new Coefficient(variable, entries.subList(first, end)));
        first = end;
      }
    }
    return coefficients;
  }

  private static List<Lmi.Entry> merged(Lmi lmi) {
    Lmi.Entry[] sorted = lmi.entries().toArray(Lmi.Entry[]::new);
    Arrays.sort(sorted, ORDER);
    List<Lmi.Entry> merged = new ArrayList<>();
    double sum = 0;
    for (int e = 0; e < sorted.length; e++) {
      Lmi.Entry entry = sorted[e];
      sum += entry.value();
      if (e + 1 == sorted.length || ORDER.compare(entry, sorted[e + 1]) != 0) {
        if (sum != 0) {
          merged.add(new Lmi.Entry(entry.variable(), entry.row(), entry.column(), sum));
        }
        sum = 0;
      }
    }
    return merged;
  }

  /** Adds weight · F to the lower triangle of a matrix. */
  void addToLower(double[][] matrix, double weight) {
    for (int e = 0; e < values.length; e++) {
      matrix[columns[e]][rows[e]] += weight * values[e];
    }
  }

  /** Returns F•B, where B need not be symmetric. */
  double dot(double[][] matrix) {
    double sum = 0;
    for (int e = 0; e < values.length; e++) {
      int row = rows[e];
      int column = columns[e];
      sum += values[e] * (matrix[row][column] + (row == column ? 0 : matrix[column][row]));
    }
    return sum;
  }
}
