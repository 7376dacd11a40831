package org.ddmpc.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.design.Prediction;
import org.ddmpc.api.design.TerminalIngredients;
import org.ddmpc.internal.Settings;
import org.ddmpc.internal.data.FittedModel;
import org.ddmpc.internal.linalg.Algebra;

/** Writes down the optimal control problem of docs/method.md. */
public final class Assembly {
  private final Settings settings;
  private final FittedModel model;
  private final Signals signals;
  private final double[] inputScales;
  private final double[] outputScales;

  /** The cost is the sum of the squares of these signals. */
  private final List<Matrix> cost = new ArrayList<>();

  private final Constraints constraints;

  /** Starts a problem over the trajectories of a prediction. */
  public Assembly(Settings settings, FittedModel model, Prediction prediction) {
    this.settings = settings;
    this.model = model;
    signals = new Signals(model, settings.horizon(), prediction);
    double[] scales = model.scales();
    inputScales = Arrays.copyOf(scales, settings.inputs());
    outputScales = Arrays.copyOfRange(scales, settings.inputs(), scales.length);
    constraints = new Constraints(signals.none());
  }

  /** Completes the problem with its terminal ingredients. */
  public ControlProblem build(TerminalIngredients terminal) {
    addStageCosts();
    addLimits();
    if (terminal instanceof TerminalIngredients.Cost ingredients) {
      cost.add(
          Algebra.root(ingredients.weight())
              .times(model.projection())
              .times(signals.terminalError()));
    } else if (terminal instanceof TerminalIngredients.Equality) {
      addTerminalEquality();
    }
    return new Condensation(signals, Matrix.stack(cost.toArray(Matrix[]::new)), constraints)
        .problem();
  }

  private void addStageCosts() {
    Matrix root =
        Algebra.root(Matrix.blockDiagonal(settings.inputWeight(), settings.outputWeight()));
    for (int k = 0; k < settings.horizon(); k++) {
      cost.add(
          root.times(Matrix.stack(signals.input(k), signals.output(k)).minus(signals.setpoint())));
    }
    cost.add(signals.penalty());
  }

  private void addLimits() {
    for (int k = 0; k < settings.horizon(); k++) {
      constraints.add(signals.input(k), settings.inputLimits(), inputScales);
    }
    for (int k = 0; k < settings.horizon(); k++) {
      constraints.add(signals.output(k), settings.outputLimits(), outputScales);
    }
  }

  /**
   * Along the axes of the states that occur, the rows are independent. Across them they are zero
   * for a predictor without slack, and only check that the setpoint is such a state.
   */
  private void addTerminalEquality() {
    double[] inverse = Algebra.reciprocals(model.layout().holding().times(model.scales()));
    Matrix across = Algebra.complement(model.basis().scaleRows(inverse));
    Matrix axes = Matrix.beside(Algebra.complement(across), across).transpose();
    constraints.addWithin(axes.scaleColumns(inverse).times(signals.terminalError()), 0);
  }
}
