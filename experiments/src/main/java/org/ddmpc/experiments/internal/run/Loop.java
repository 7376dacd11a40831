package org.ddmpc.experiments.internal.run;

/**
 * What happened in closed loop. A figure over no steps is NaN.
 *
 * @param message why the run ended early, and empty if it did not
 * @param cost Σ ‖u − u_s‖²_R + ‖y − y_s‖²_Q over the steps applied
 * @param finalError the largest |y − y_s| of any output at the last step applied
 * @param meanStepMicros the mean time of the controller's step
 * @param longestStepMicros the longest
 */
public record Loop(
    Outcome outcome,
    String message,
    Trajectory trajectory,
    double cost,
    double finalError,
    double meanStepMicros,
    double longestStepMicros) {
  static Loop notRun(String message) {
    return new Loop(
        Outcome.DESIGN_FAILED,
        message,
        new Trajectory(0, 0),
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN);
  }
}
