package org.ddmpc.api.design;

import org.ddmpc.api.Extension;
import org.ddmpc.api.Options;

/** Turns a recording into the set of future trajectories. It knows nothing of costs or limits. */
public interface Predictor extends Extension {
  /**
   * Builds the prediction.
   *
   * @throws org.ddmpc.api.DesignException if the data cannot carry it
   */
  Prediction predict(PredictionProblem problem, Options options);

  /**
   * Returns over how many future steps this predictor fits the data at once. The inputs must be
   * persistently exciting of that order plus the lag plus the plant's order. One that iterates a
   * one-step model returns 1.
   */
  default int fittedSteps(int horizon) {
    return horizon;
  }

  /**
   * Returns whether this predictor is a baseline that may know the true plant. The whole design is
   * then made from a noise-free recording of that plant, in place of the user's.
   */
  default boolean needsPlant() {
    return false;
  }
}
