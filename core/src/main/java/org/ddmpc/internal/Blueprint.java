package org.ddmpc.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ddmpc.api.DesignException;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.design.ExtendedState;
import org.ddmpc.api.design.Prediction;
import org.ddmpc.api.design.TerminalIngredients;
import org.ddmpc.api.design.TerminalSet;
import org.ddmpc.api.internal.Words;
import org.ddmpc.api.qp.ParametricQp;
import org.ddmpc.api.qp.QpWorkspace;
import org.ddmpc.internal.data.FittedModel;
import org.ddmpc.internal.problem.Assembly;
import org.ddmpc.internal.problem.ControlProblem;
import org.ddmpc.internal.set.Region;
import org.ddmpc.internal.setpoint.Equilibria;
import org.ddmpc.internal.terminal.Certificate;

/**
 * A finished design: all that controllers are made from, and nothing of the recording's length.
 *
 * @param settings what the user asked for
 * @param model the one-step fit
 * @param prediction the predictor's result
 * @param terminal the terminal strategy's result
 * @param certificate how far the terminal cost was checked, if there is one
 * @param region the terminal set
 * @param equilibria the equilibria of the fit
 * @param problem the problem of every step
 * @param solver prepares a QP with the chosen back end
 * @param warnings what the user should know
 * @param doubts why no model of this form can be the plant, if that is known
 */
public record Blueprint(
    Settings settings,
    FittedModel model,
    Prediction prediction,
    TerminalIngredients terminal,
    Optional<Certificate> certificate,
    Region region,
    Equilibria equilibria,
    ControlProblem problem,
    Function<ParametricQp, QpWorkspace> solver,
    List<String> warnings,
    List<String> doubts) {

  /** Checks the terminal cost, and only then assembles the problem. */
  public static Blueprint checked(
      Settings settings,
      FittedModel model,
      Prediction prediction,
      TerminalIngredients terminal,
      Function<ParametricQp, QpWorkspace> solver,
      List<String> warnings,
      List<String> doubts) {
    Optional<TerminalIngredients.Cost> cost = costOf(terminal);
    if (settings.artificial()) {
      cost.ifPresent(Blueprint::requireLinearSet);
    }
    Optional<Certificate> certificate =
        cost.map(c -> Certificate.check(model, settings, c, doubts.isEmpty()));
    Region region =
        cost.map(c -> Region.of(settings, model, c)).orElse(new Region.Everything(false));
    requireFit(model.layout(), settings.horizon(), prediction);
    Equilibria equilibria = new Equilibria(settings, model, prediction);
    return new Blueprint(
        settings,
        model,
        prediction,
        terminal,
        certificate,
        region,
        equilibria,
        new Assembly(settings, model, equilibria, prediction).build(terminal, region),
        solver,
        List.copyOf(warnings),
        List.copyOf(doubts));
  }

  /** Returns the terminal cost, if there is one. */
  public Optional<TerminalIngredients.Cost> cost() {
    return costOf(terminal);
  }

  private static Optional<TerminalIngredients.Cost> costOf(TerminalIngredients terminal) {
    return terminal instanceof TerminalIngredients.Cost cost ? Optional.of(cost) : Optional.empty();
  }

  private static void requireLinearSet(TerminalIngredients.Cost cost) {
    if (cost.set() == TerminalSet.ELLIPSOID || cost.set() == TerminalSet.CONTAINED) {
      throw new InvalidInputException(
          "artificial-setpoint cannot be combined with set: %s, whose size is not linear in the setpoint. Use set: polytope, set: none or terminal: equality."
              .formatted(Words.of(cost.set())));
    }
  }

  private static void requireFit(ExtendedState layout, int horizon, Prediction prediction) {
    int rows = layout.outputs() * horizon;
    int columns = layout.size() + layout.inputs() * horizon;
    if (prediction.outputs().rows() != rows
        || prediction.outputs().columns() < columns
        || prediction.centre().columns() != layout.inputs() + layout.outputs()) {
      throw new DesignException(
          "the predictor returned outputs of %s, but %s rows and at least %s columns are needed. Correct it, or choose another."
              .formatted(prediction.outputs().shape(), rows, columns));
    }
  }

  /** Returns P over the extended state ξ, if there is a terminal cost. */
  public Optional<Matrix> terminalCost() {
    return cost().map(cost -> cost.weight().congruence(model.projection()));
  }

  /** Returns K over the extended state ξ, if there is a terminal cost. */
  public Optional<Matrix> terminalGain() {
    return cost().map(cost -> cost.gain().times(model.projection()));
  }
}
