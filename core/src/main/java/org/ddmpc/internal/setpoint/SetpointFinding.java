package org.ddmpc.internal.setpoint;

import java.util.List;
import org.ddmpc.api.Setpoint;
import org.ddmpc.internal.Blueprint;

/**
 * What there is to say about a setpoint before it is used.
 *
 * @param completed the inputs and outputs that the controller will aim for
 * @param equilibrium whether the fitted model can hold them, as far as the data can tell
 * @param warnings what the user should know
 */
public record SetpointFinding(Setpoint completed, boolean equilibrium, List<String> warnings) {
  private static final double TOLERANCE = 1e-6;

  /** The static gain of a fit to noisy data is far less certain than its one-step error. */
  private static final double GAIN_ERROR_PER_FIT_ERROR = 30;

  private static final double LARGEST_TOLERANCE = 0.2;

  /** Completes and judges a setpoint. */
  public static SetpointFinding of(Blueprint design, Setpoint setpoint) {
    Equilibria equilibria = design.equilibria();
    SetpointCompleter completer = new SetpointCompleter(design);
    int inputs = design.settings().inputs();
    double[] pair = new double[inputs + design.settings().outputs()];
    completer.complete(setpoint, pair);
    Setpoint completed = completer.toSetpoint(pair);
    double tolerance =
        Math.min(
            LARGEST_TOLERANCE,
            TOLERANCE + GAIN_ERROR_PER_FIT_ERROR * design.model().relativeError());

    double[] nearest = equilibria.nearest(pair);
    double gap = equilibria.gap(pair, nearest);
    if (gap > tolerance) {
      Setpoint held = completer.toSetpoint(equilibria.fromInputs().map().times(setpoint.inputs()));
      String warning =
          ("the setpoint %s is no equilibrium of the plant, so the loop cannot settle there. The"
                  + " nearest equilibrium is %s; the one with these inputs is %s. Give only u or"
                  + " only y, and the other is filled in.")
              .formatted(setpoint, completer.toSetpoint(nearest), held);
      return new SetpointFinding(completed, false, List.of(warning));
    }

    double[] asked = pair.clone();
    System.arraycopy(setpoint.inputs(), 0, asked, 0, setpoint.inputCount());
    System.arraycopy(setpoint.outputs(), 0, asked, inputs, setpoint.outputCount());
    if (equilibria.gap(asked, pair) > tolerance) {
      String warning =
          "no equilibrium of the plant has %s. Aiming for the nearest one, %s."
              .formatted(setpoint, completed);
      return new SetpointFinding(completed, true, List.of(warning));
    }
    return new SetpointFinding(completed, true, List.of());
  }
}
