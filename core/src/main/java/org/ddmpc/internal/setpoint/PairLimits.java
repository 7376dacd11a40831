package org.ddmpc.internal.setpoint;

import org.ddmpc.api.Limits;
import org.ddmpc.api.Matrix;
import org.ddmpc.internal.linalg.Algebra;
import org.ddmpc.internal.linalg.Rows;

/** The hard limits on a pair (u, y), with each row scaled to the size of the data. */
public final class PairLimits {
  /** How far outside a scaled row still counts as inside. */
  private static final double TOLERANCE = 1e-7;

  private final Matrix normals;
  private final double[] lower;
  private final double[] upper;

  /** Joins the limits on the inputs and on the outputs, each moved inwards by a scaled distance. */
  public PairLimits(Limits inputs, Limits outputs, double[] scales, double room) {
    Matrix joined = Matrix.blockDiagonal(inputs.normals(), outputs.normals());
    double[] inverse = Algebra.reciprocals(Algebra.rowNorms(joined.scaleColumns(scales)));
    normals = joined.scaleRows(inverse);
    lower = new double[inverse.length];
    upper = new double[inverse.length];
    for (int i = 0; i < inverse.length; i++) {
      Limits source = i < inputs.rows() ? inputs : outputs;
      int row = i < inputs.rows() ? i : i - inputs.rows();
      double inset = room * Math.min(1, (source.upper(row) - source.lower(row)) * inverse[i] / 2);
      lower[i] = source.lower(row) * inverse[i] + inset;
      upper[i] = source.upper(row) * inverse[i] - inset;
    }
  }

  /** Returns whether a pair is inside, up to rounding. */
  public boolean contain(double[] pair) {
    for (int i = 0; i < lower.length; i++) {
      double value = Rows.dot(normals, i, pair);
      if (value < lower[i] - TOLERANCE || value > upper[i] + TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  Matrix scaledNormals() {
    return normals;
  }

  double[] scaledLower() {
    return lower;
  }

  double[] scaledUpper() {
    return upper;
  }
}
