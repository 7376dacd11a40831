package org.ddmpc.internal.inspect;

import java.util.ArrayList;
import java.util.List;
import org.ddmpc.api.internal.Words;

/** Turns findings into reasons why a recording cannot carry a controller. */
final class Verdict {
  /** Below this fit, the error of a prediction is more than half of what it should predict. */
  private static final double POOR_FIT = 50;

  private static final double DROWNED = 2;

  private Verdict() {}

  static List<String> problems(
      Inspection.Inputs inputs, Inspection.Dynamics plant, List<Inspection.Trial> trials) {
    List<String> problems = new ArrayList<>();
    if (plant.longestHorizon() < 1) {
      problems.add(
          "Excitation of order %s is too low for any horizon. Record longer, with a random input."
              .formatted(inputs.order()));
    }
    // Without noise, any direction that is excited at all is learnt exactly.
    if (inputs.weak() && !plant.exact()) {
      problems.add(weakness(inputs));
    }
    if (plant.signalToNoise() < DROWNED) {
      problems.add(
          "An output is mostly noise. Use larger inputs, hold them longer, and check that they act"
              + " on it.");
    }
    double best =
        trials.stream()
            .mapToDouble(Inspection.Trial::worstFit)
            .max()
            .orElse(Double.NEGATIVE_INFINITY);
    if (Double.isInfinite(best) && !plant.exact()) {
      problems.add(
          "No predictor could be checked on held-out data. Record longer, and move every input"
              + " from start to end.");
    } else if (best < POOR_FIT && !plant.exact()) {
      problems.add(
          ("No predictor reaches a fit of %s on every output, %s ahead. Record longer, nearer to"
                  + " one operating point and without disturbances; for an unstable plant, try a"
                  + " shorter horizon.")
              .formatted(Words.number(POOR_FIT), Words.count(plant.horizon(), "step")));
    }
    return problems;
  }

  private static String weakness(Inspection.Inputs inputs) {
    if (inputs.moves() < InputStrength.FEW_MOVES) {
      return ("The excitation is weak: an input makes only about %s. Record again, and switch each"
              + " input at random, independently, 50 times or more.")
          .formatted(Words.count(inputs.moves(), "move"));
    }
    return "The excitation is weak: the inputs change slowly against the sampling, or move"
        + " together. Keep fewer samples with 'every', or switch them faster and independently.";
  }
}
