package org.ddmpc.internal.control;

import java.util.Optional;
import org.ddmpc.api.Matrix;
import org.ddmpc.internal.Blueprint;
import org.ddmpc.internal.linalg.Rows;
import org.ddmpc.internal.setpoint.ReachableEquilibria;

/**
 * Removes steady errors. It filters the error b of the one-step prediction, and moves the setpoint
 * to an equilibrium of the model with b added. For a plant without integrators that is the same as
 * estimating a constant disturbance on the outputs; with them, it also covers one on the inputs.
 */
public final class OffsetEstimator {
  private static final double GAIN = 0.1;

  /**
   * An error counts for at most this many times its output's size, so a spike is soon forgotten.
   */
  private static final double LARGEST_ERROR = 10;

  private final Matrix onState;
  private final Matrix onSample;
  private final Matrix mismatch;
  private final Matrix correction;
  private final double[] origin;
  private final double[] sample;
  private final double[] scales;
  private final double[] bias;
  private final double[] missing;
  private final Optional<ReachableEquilibria> reachable;

  /** Starts without a disturbance. */
  public OffsetEstimator(Blueprint design) {
    Matrix coefficients = design.model().coefficients();
    int size = design.model().layout().size();
    onState = coefficients.columnRange(0, size);
    onSample =
        Matrix.beside(
                coefficients.columnRange(size, coefficients.columns()).times(-1),
                Matrix.identity(coefficients.rows()))
            .plus(design.equilibria().excess());
    mismatch = design.equilibria().mismatch();
    correction = design.equilibria().correction();
    origin = design.settings().originPair();
    sample = new double[origin.length];
    scales = design.model().scales();
    bias = new double[coefficients.rows()];
    missing = new double[bias.length];
    reachable =
        design.settings().artificial()
            ? Optional.empty()
            : Optional.of(new ReachableEquilibria(design));
  }

  /** Compares a sample, in the user's units, with what the state before it predicts. */
  public void update(double[] state, double[] applied, double[] output) {
    for (int c = 0; c < sample.length; c++) {
      sample[c] = (c < applied.length ? applied[c] : output[c - applied.length]) - origin[c];
    }
    for (int i = 0; i < bias.length; i++) {
      double error = Rows.dot(onSample, i, sample) - Rows.dot(onState, i, state) - bias[i];
      double most = LARGEST_ERROR * scales[applied.length + i];
      bias[i] += GAIN * Math.max(-most, Math.min(most, error));
    }
  }

  /** Writes the equilibrium of the disturbed plant whose outputs are nearest those asked for. */
  public void correct(double[] asked, double[] pair) {
    for (int i = 0; i < bias.length; i++) {
      missing[i] = bias[i] - Rows.dot(mismatch, i, asked);
    }
    for (int c = 0; c < pair.length; c++) {
      pair[c] = asked[c] + Rows.dot(correction, c, missing);
    }
    if (reachable.isPresent()) {
      reachable.get().moveInside(pair);
    }
  }
}
