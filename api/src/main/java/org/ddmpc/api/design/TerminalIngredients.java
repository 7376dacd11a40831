package org.ddmpc.api.design;

import java.util.Objects;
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
      Objects.requireNonNull(set, "set is null; TerminalSet.NONE stands for no set");
      if (weight.rows() != weight.columns() || gain.columns() != weight.rows()) {
        throw new InvalidInputException(
            "P is %s and K is %s. Make P square, with a row for each entry of ζ, and give K as many columns."
                .formatted(weight.shape(), gain.shape()));
      }
      if (!weight.isFinite() || !gain.isFinite()) {
        throw new InvalidInputException("P or K is not finite. Check how they are computed.");
      }
      if (!weight.isSymmetric()) {
        throw new InvalidInputException("P is not symmetric. Use (P + P')/2.");
      }
      if (!(noiseBound >= 0 && Double.isFinite(noiseBound))) {
        throw new InvalidInputException(
            "the noise bound is %s. Give 0 or more.".formatted(noiseBound));
      }
    }

    /** Creates a terminal cost for the fitted model, without a noise bound. */
    public Cost(Matrix weight, Matrix gain, TerminalSet set) {
      this(weight, gain, set, 0);
    }
  }
}
