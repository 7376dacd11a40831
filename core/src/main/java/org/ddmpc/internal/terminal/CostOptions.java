package org.ddmpc.internal.terminal;

import java.util.List;
import org.ddmpc.api.Option;
import org.ddmpc.api.Options;
import org.ddmpc.api.design.TerminalProblem;
import org.ddmpc.api.design.TerminalSet;
import org.ddmpc.api.internal.Words;

/** The options that the LMI and Riccati strategies share. */
final class CostOptions {
  /** Whether the terminal controller may act. */
  enum Gain {
    FREE,
    ZERO
  }

  static final Option<Gain> GAIN =
      Option.choice(
          "gain",
          "free designs a terminal controller; zero holds the setpoint's input and needs a stable"
              + " plant.",
          List.of(Gain.values()));
  static final Option<TerminalSet> SET =
      Option.choice("set", "The set in which every plan must end.", List.of(TerminalSet.values()));
  static final Option<Double> MARGIN =
      Option.nonNegative(
              "margin", "Share of the stage cost put on the whole state, which keeps P definite.")
          .withDefault(1e-4);

  /** Below this, the eigenvalues of P span more than the check can resolve. */
  private static final double LEAST_MARGIN = 1e-8;

  private CostOptions() {}

  /** Returns the plant and weights that these options ask to design for. */
  static Regulator regulator(TerminalProblem problem, Options options) {
    double margin = options.get(MARGIN);
    if (margin < LEAST_MARGIN) {
      problem.warn(
          "with margin %s the best P is singular or as good as singular. Using margin %s."
              .formatted(Words.number(margin), Words.number(LEAST_MARGIN)));
    }
    return Regulator.of(problem, Math.max(margin, LEAST_MARGIN), options.get(GAIN) == Gain.FREE);
  }
}
