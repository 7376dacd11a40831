package org.ddmpc.internal.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ddmpc.api.Limits;
import org.ddmpc.api.Matrix;
import org.ddmpc.internal.linalg.Algebra;

/** Collects the rows lower ≤ signal ≤ upper, each scaled to the size of the data. */
final class Constraints {
  private final List<Matrix> signals = new ArrayList<>();
  private final List<Double> lower = new ArrayList<>();
  private final List<Double> upper = new ArrayList<>();

  Constraints(Matrix none) {
    signals.add(none);
  }

  /** Limits a signal whose channels have these sizes. */
  void add(Matrix signal, Limits limits, double[] scales) {
    addValues(
        limits.normals().times(signal),
        limits,
        Algebra.rowNorms(limits.normals().scaleColumns(scales)));
  }

  /** Limits the values A v themselves, which have these sizes. */
  void addValues(Matrix values, Limits limits, double[] sizes) {
    double[] inverse = Algebra.reciprocals(sizes);
    signals.add(values.scaleRows(inverse));
    for (int i = 0; i < limits.rows(); i++) {
      lower.add(limits.lower(i) * inverse[i]);
      upper.add(limits.upper(i) * inverse[i]);
    }
  }

  /** Keeps every row of a signal, already scaled, between two bounds. */
  void addBetween(Matrix signal, double from, double to) {
    signals.add(signal);
    lower.addAll(Collections.nCopies(signal.rows(), from));
    upper.addAll(Collections.nCopies(signal.rows(), to));
  }

  int rows() {
    return lower.size();
  }

  Matrix signal() {
    return Matrix.stack(signals.toArray(Matrix[]::new));
  }

  double[] lower() {
    return lower.stream().mapToDouble(Double::doubleValue).toArray();
  }

  double[] upper() {
    return upper.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
