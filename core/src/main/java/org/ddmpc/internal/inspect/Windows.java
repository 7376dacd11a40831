package org.ddmpc.internal.inspect;

import java.util.ArrayList;
import java.util.List;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Recording;
import org.ddmpc.internal.linalg.Svd;
import org.ddmpc.internal.linalg.TriangularFactor;

/**
 * A Hankel matrix under a row of ones. Factoring the two together takes any operating point out of
 * the data exactly, which subtracting each channel's mean does not.
 */
final class Windows {
  private final Recording recording;
  private final double[] scales;
  private final int depth;
  private final List<Row> rows = new ArrayList<>();

  private record Row(int offset, int channel) {}

  Windows(Recording recording, double[] scales, int depth) {
    this.recording = recording;
    this.scales = scales;
    this.depth = depth;
  }

  /** Appends the rows of some channels at some steps of the window. */
  Windows add(int firstStep, int steps, int firstChannel, int channels) {
    for (int k = 0; k < steps * channels; k++) {
      rows.add(new Row(firstStep + k / channels, firstChannel + k % channels));
    }
    return this;
  }

  /** Returns the lower triangular factor of the rows, each less its own mean. */
  Matrix centred() {
    TriangularFactor factor = new TriangularFactor(rows.size() + 1);
    double[] column = new double[rows.size() + 1];
    column[0] = 1;
    for (int s = 0; s < recording.segments(); s++) {
      for (int t = 0; t + depth <= recording.length(s); t++) {
        for (int i = 0; i < rows.size(); i++) {
          int channel = rows.get(i).channel();
          // Taking off the first sample keeps a large offset from costing digits.
          column[i + 1] =
              (recording.get(s, t + rows.get(i).offset(), channel) - recording.get(0, 0, channel))
                  / scales[channel];
        }
        factor.add(column);
      }
    }
    return factor.upper().transpose().rowRange(1, column.length).columnRange(1, column.length);
  }

  /** Returns what least squares on some rows, which may be dependent, leaves of others. */
  static Matrix unexplained(Matrix targets, Matrix regressors) {
    if (regressors.rows() == 0) {
      return targets;
    }
    Svd svd = Svd.of(regressors);
    Matrix span = svd.right(svd.rankAbove(1e-13 * svd.norm()));
    return targets.minus(targets.times(span).times(span.transpose()));
  }
}
