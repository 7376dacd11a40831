package org.ddmpc.solver.dense.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The coefficients of one block, each written as a short sum of terms w (e_k v' + v e_k').
 *
 * <p>The rows k of a coefficient cover all its nonzeros. The vectors v come from one list for the
 * whole block, which begins with the unit vectors. In a product AX with a matrix variable X they
 * are the columns of A, so many variables share few vectors.
 */
final class RankTwoTerms {
  /** The terms of coefficient i are those from first[i] up to first[i + 1]. */
  final int[] first;

  /** For each term, k. */
  final int[] rows;

  /** For each term, the place of v in the list. */
  final int[] vectors;

  /** For each term, w. */
  final double[] weights;

  private final int size;
  private final List<SparseVector> list = new ArrayList<>();

  private record Term(int row, int vector, double weight) {}

  RankTwoTerms(int size, List<Coefficient> coefficients) {
    this.size = size;
    Map<SparseVector, Integer> places = new HashMap<>();
    for (int k = 0; k < size; k++) {
      placeOf(SparseVector.unit(k), places);
    }
    List<Term> terms = new ArrayList<>();
    first = new int[coefficients.size() + 1];
    for (int i = 0; i < coefficients.size(); i++) {
      double[][] parts = split(coefficients.get(i));
      for (int k = 0; k < size; k++) {
        double weight = SparseVector.scaleOf(parts[k]);
        if (weight != 0) {
          terms.add(new Term(k, placeOf(SparseVector.of(parts[k], weight), places), weight));
        }
      }
      first[i + 1] = terms.size();
    }
    rows = terms.stream().mapToInt(Term::row).toArray();
    vectors = terms.stream().mapToInt(Term::vector).toArray();
    weights = terms.stream().mapToDouble(Term::weight).toArray();
  }

  /** Returns the length of the list of vectors. */
  int vectorCount() {
    return list.size();
  }

  SparseVector vector(int place) {
    return list.get(place);
  }

  private int placeOf(SparseVector vector, Map<SparseVector, Integer> places) {
    int place = places.computeIfAbsent(vector, unused -> list.size());
    if (place == list.size()) {
      list.add(vector);
    }
    return place;
  }

  /** Returns w v for each row of the cover, and an empty array for the others. */
  private double[][] split(Coefficient f) {
    int[] loads = cover(f);
    double[][] parts = new double[size][];
    double[] empty = {};
    Arrays.setAll(parts, k -> loads[k] > 0 ? new double[size] : empty);
    for (int e = 0; e < f.values.length; e++) {
      int row = f.rows[e];
      int column = f.columns[e];
      // Rows of like load share an entry, which gives the off-diagonal entries of a symmetric
      // variable the same vectors as its diagonal ones. A light row leaves a heavy one whole.
      boolean toRow = 2 * loads[row] > loads[column];
      boolean toColumn = 2 * loads[column] > loads[row];
      double share = toRow && toColumn ? f.values[e] / 2 : f.values[e];
      if (toRow) {
        parts[row][column] = share;
      }
      if (toColumn) {
        parts[column][row] = share;
      }
    }
    return parts;
  }

  /**
   * Picks rows greedily, each time the one with the most entries that are still uncovered. Returns
   * that number, the load, for each row picked, and zero for the others.
   */
  private int[] cover(Coefficient f) {
    int[] loads = new int[size];
    int[] counts = new int[size];
    while (true) {
      Arrays.fill(counts, 0);
      for (int e = 0; e < f.values.length; e++) {
        if (loads[f.rows[e]] == 0 && loads[f.columns[e]] == 0) {
          counts[f.rows[e]]++;
          counts[f.columns[e]]++;
        }
      }
      int best = 0;
      for (int k = 1; k < size; k++) {
        best = counts[k] > counts[best] ? k : best;
      }
      if (counts[best] == 0) {
        return loads;
      }
      loads[best] = counts[best];
    }
  }
}
