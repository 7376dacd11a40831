package org.ddmpc.api.design;

import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;

/** What a {@link TerminalStrategy} yields. */
public sealed interface TerminalIngredients {
  /** No terminal cost and no terminal constraint. */
  record None() implements TerminalIngredients {}

  /** The last predicted state must equal that of the setpoint. */
  record Equality() implements TerminalIngredients {}

  /**
   * A terminal cost ζ'P ζ that the controller u = K ζ lowers by at least the stage cost.
   *
   * @param weight P, in the coordinates ζ of the {@link DataModel}
   * @param gain K, in the same coordinates
   * @param set the set that ddmpc builds from them
   * @param noiseBound if above 0, the decrease is claimed, and will be checked, for every plant
   *     whose errors D on the recording have D D' ⪯ noiseBound·I
   */
  record Cost(Matrix weight, Matrix gain, TerminalSet set, double noiseBound)
      implements TerminalIngredients {
    /** Checks that the matrices are finite and fit one another. */
    public Cost {
      if (!weight.isFinite()
          || !weight.isSymmetric()
          || !gain.isFinite()
          || gain.columns() != weight.rows()
          || !(noiseBound >= 0 && Double.isFinite(noiseBound))) {
        throw new InvalidInputException(
            "a terminal cost needs a finite symmetric P, a finite K with as many columns, and a"
                + " noise bound of 0 or more.");
      }
    }

    /** Creates a terminal cost for the fitted model, without a noise bound. */
    public Cost(Matrix weight, Matrix gain, TerminalSet set) {
      this(weight, gain, set, 0);
    }
  }
}
