package org.ddmpc.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ddmpc.api.Limits;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.design.Prediction;
import org.ddmpc.api.design.TerminalIngredients;
import org.ddmpc.internal.Restrictions;
import org.ddmpc.internal.Settings;
import org.ddmpc.internal.data.FittedModel;
import org.ddmpc.internal.linalg.Algebra;
import org.ddmpc.internal.linalg.Svd;
import org.ddmpc.internal.set.Ellipsoid;
import org.ddmpc.internal.set.Polytope;
import org.ddmpc.internal.set.Region;
import org.ddmpc.internal.set.TailLimit;
import org.ddmpc.internal.setpoint.Equilibria;

/** Writes down the optimal control problem of docs/method.md. */
public final class Assembly {
  /** The share of the offset weight that settles inputs which no output tells apart. */
  private static final double TIE_BREAK = 1e-3;

  private final Settings settings;
  private final Restrictions limits;
  private final FittedModel model;
  private final Equilibria equilibria;
  private final Signals signals;
  private final double[] inputScales;
  private final double[] outputScales;

  /** The cost is the sum of the squares of these signals. */
  private final List<Matrix> cost = new ArrayList<>();

  private final Constraints constraints;

  /** Starts a problem over the trajectories of a prediction. */
  public Assembly(
      Settings settings, FittedModel model, Equilibria equilibria, Prediction prediction) {
    this.settings = settings;
    this.limits = settings.constraints();
    this.model = model;
    this.equilibria = equilibria;
    signals = new Signals(settings, model, equilibria, prediction);
    double[] scales = model.scales();
    inputScales = Arrays.copyOf(scales, settings.inputs());
    outputScales = Arrays.copyOfRange(scales, settings.inputs(), scales.length);
    constraints = new Constraints(signals.none());
  }

  /** Completes the problem with its terminal ingredients. */
  public ControlProblem build(TerminalIngredients terminal, Region region) {
    addStageCosts();
    addInputLimits();
    addOutputLimits();
    if (settings.artificial()) {
      addArtificialSetpoint();
    }
    Matrix error = model.projection().times(signals.terminalError());
    if (terminal instanceof TerminalIngredients.Cost ingredients) {
      cost.add(Algebra.root(ingredients.weight()).times(error));
    } else if (terminal instanceof TerminalIngredients.Equality) {
      addTerminalEquality();
    }
    int firstRow = constraints.rows();
    if (region instanceof Polytope polytope) {
      addPolytope(polytope, error);
    }
    Matrix ball =
        region instanceof Ellipsoid ellipsoid ? ellipsoid.root().times(error) : signals.none();
    return new Condensation(signals, Matrix.stack(cost.toArray(Matrix[]::new)), constraints, ball)
        .problem(firstRow, model.resolution());
  }

  private void addStageCosts() {
    for (int k = 0; k < settings.horizon(); k++) {
      Matrix sample = Matrix.stack(signals.input(k), signals.output(k));
      cost.add(equilibria.weightRoot().times(sample.minus(signals.setpoint())));
    }
    cost.add(signals.penalty());
  }

  private void addInputLimits() {
    for (int k = 0; k < settings.horizon(); k++) {
      constraints.add(signals.input(k), limits.inputs(), inputScales);
    }
    Matrix before = model.layout().lastInput().times(signals.state());
    for (int k = 0; k < settings.horizon(); k++) {
      constraints.add(signals.input(k).minus(before), limits.rate(), inputScales);
      before = signals.input(k);
    }
  }

  private void addOutputLimits() {
    Limits outputs = limits.outputs();
    double[] sizes = Algebra.rowNorms(outputs.normals().scaleColumns(outputScales));
    for (int k = 0; k < settings.horizon(); k++) {
      Matrix values = outputs.normals().times(signals.output(k));
      if (limits.soft()) {
        Matrix violation = signals.violation(k).scaleRows(sizes);
        cost.add(violation.times(Math.sqrt(limits.softWeight())));
        values = values.minus(violation);
      }
      constraints.addValues(values, outputs, sizes);
    }
  }

  private void addArtificialSetpoint() {
    int inputs = settings.inputs();
    int channels = inputs + settings.outputs();
    Matrix setpoint = signals.setpoint();
    constraints.add(setpoint.rowRange(0, inputs), limits.inputs(), inputScales);
    constraints.add(setpoint.rowRange(inputs, channels), limits.outputs(), outputScales);
    Matrix offset = equilibria.weightRoot().times(setpoint.minus(signals.target()));
    cost.add(offset.rowRange(inputs, channels).times(Math.sqrt(settings.artificialWeight())));
    Matrix ties = equilibria.weightRoot().times(equilibria.fromOutputs().choices());
    cost.add(
        Svd.of(ties)
            .left(ties.columns())
            .transpose()
            .times(offset)
            .times(Math.sqrt(TIE_BREAK * settings.artificialWeight())));
  }

  /**
   * Along the axes of the states that occur, the rows are independent. Across them they are zero
   * for a predictor without slack, and only check that the setpoint is such a state.
   */
  private void addTerminalEquality() {
    double[] inverse = Algebra.reciprocals(model.layout().holding().times(model.scales()));
    Matrix across = Algebra.complement(model.basis().scaleRows(inverse));
    Matrix axes = Matrix.beside(Algebra.complement(across), across).transpose();
    constraints.addBetween(axes.scaleColumns(inverse).times(signals.terminalError()), 0, 0);
  }

  /**
   * For a given setpoint the controller fills in the bounds. An artificial one is a variable, so it
   * enters the rows, and must leave each limit the room that the polytope was built for.
   */
  private void addPolytope(Polytope polytope, Matrix error) {
    for (int j = 0; j < polytope.limits().size(); j++) {
      TailLimit limit = polytope.limits().get(j);
      Matrix rows = polytope.rows().get(j).times(error);
      if (!settings.artificial()) {
        constraints.addBetween(rows, -limit.mostRoom(), limit.mostRoom());
        continue;
      }
      Matrix held = limit.onSetpoint().times(signals.setpoint());
      double lower = limit.finiteLower();
      double upper = limit.finiteUpper();
      constraints.addBetween(
          rows.plus(Matrix.of(rows.rows(), 1, (r, c) -> 1).times(held)), lower, upper);
      constraints.addBetween(held, lower + limit.leastRoom(), upper - limit.leastRoom());
    }
  }
}
