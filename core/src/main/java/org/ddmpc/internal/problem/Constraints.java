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
    double[] inverse = Algebra.reciprocals(Algebra.rowNorms(limits.normals().scaleColumns(scales)));
    signals.add(limits.normals().scaleRows(inverse).times(signal));
    for (int i = 0; i < limits.rows(); i++) {
      lower.add(limits.lower(i) * inverse[i]);
      upper.add(limits.upper(i) * inverse[i]);
    }
  }

  /** Keeps every row of a signal, already scaled, within a distance of zero. */
  void addWithin(Matrix signal, double distance) {
    signals.add(signal);
    lower.addAll(Collections.nCopies(signal.rows(), -distance));
    upper.addAll(Collections.nCopies(signal.rows(), distance));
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
