package org.ddmpc.internal.setpoint;

import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Limits;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.internal.Words;

/** The ways in which a setpoint can be invalid. */
public final class SetpointCheck {
  private SetpointCheck() {}

  /** Requires that what is given has one value per channel. */
  public static void sizes(Setpoint setpoint, int inputs, int outputs) {
    size("u", setpoint.inputCount(), inputs, "input");
    size("y", setpoint.outputCount(), outputs, "output");
  }

  private static void size(String name, int given, int channels, String noun) {
    if (given != 0 && given != channels) {
      throw new InvalidInputException(
          "the setpoint's %s has %s, but the data have %s. Give one value for each."
              .formatted(name, Words.count(given, "value"), Words.count(channels, noun)));
    }
  }

  /** Requires that what is given lies inside the limits. */
  public static void inside(Setpoint setpoint, Limits inputs, Limits outputs) {
    if (breaks(setpoint.inputs(), inputs) || breaks(setpoint.outputs(), outputs)) {
      throw outside(setpoint, setpoint);
    }
  }

  private static boolean breaks(double[] values, Limits limits) {
    // A point on a slanted edge of a polytope can miss it by rounding.
    return values.length > 0
        && limits.violation(values) > 1e-12 * limits.normals().scaleColumns(values).maxAbs();
  }

  static InvalidInputException outside(Setpoint asked, Setpoint completed) {
    String cause =
        asked.equals(completed)
            ? "the setpoint %s lies outside the limits.".formatted(asked)
            : "the setpoint %s needs the equilibrium %s, which lies outside the limits."
                .formatted(asked, completed);
    return new InvalidInputException(
        cause
            + " Move the setpoint, widen the constraints, or add artificial-setpoint to get as near"
            + " as they allow.");
  }
}
