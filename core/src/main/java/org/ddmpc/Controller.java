package org.ddmpc;

import java.util.Arrays;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.internal.Words;
import org.ddmpc.api.qp.ParametricQp;
import org.ddmpc.api.qp.QpStatus;
import org.ddmpc.api.qp.QpWorkspace;
import org.ddmpc.internal.Blueprint;
import org.ddmpc.internal.control.Fallback;
import org.ddmpc.internal.control.InputGuard;
import org.ddmpc.internal.control.OffsetEstimator;
import org.ddmpc.internal.control.Outage;
import org.ddmpc.internal.control.Plan;
import org.ddmpc.internal.control.Window;
import org.ddmpc.internal.setpoint.SetpointCompleter;
import org.jspecify.annotations.Nullable;

/**
 * A running controller, for one thread. It starts with the setpoint of its design, or else aims for
 * the operating point. A step or a change of setpoint allocates nothing unless the QP back end
 * does.
 */
public final class Controller {
  private final Blueprint design;
  private final int inputs;
  private final int outputs;

  /** θ = (ξ, u_s, y_s). */
  private final double[] parameters;

  /** The completed setpoint, and the same corrected for a disturbance. */
  private final double[] asked;

  private final double[] pair;
  private final double[] origin;
  private final @Nullable OffsetEstimator estimator;
  private final Window window;
  private final SetpointCompleter completer;
  private final QpWorkspace workspace;
  private final Plan plan;
  private final Fallback fallback;
  private final Outage outage;

  /** The input that the plant last got, or was last asked to get, in the user's units. */
  private final double[] lastInput;

  private final InputGuard guard;
  private StepStatus status = StepStatus.WARMING_UP;
  private boolean solved;

  /** How many more inputs of the present plan are applied before the next solve. */
  private int pending;

  Controller(Blueprint design) {
    this.design = design;
    inputs = design.settings().inputs();
    outputs = design.settings().outputs();
    ParametricQp qp = design.problem().qp();
    parameters = new double[qp.parameters()];
    pair = new double[inputs + outputs];
    asked = new double[pair.length];
    origin = design.settings().originPair();
    estimator = design.settings().offsetFree() ? new OffsetEstimator(design) : null;
    window = new Window(design.model(), origin, parameters);
    completer = new SetpointCompleter(design);
    workspace = design.solver().apply(qp);
    plan = new Plan(design, workspace);
    fallback = new Fallback(design, plan);
    outage = new Outage(design, window);
    lastInput = Arrays.copyOf(origin, inputs);
    guard = new InputGuard(design);
    aim();
  }

  /**
   * Aims for a setpoint from the next step on.
   *
   * @throws InvalidInputException if its sizes are wrong or it lies outside the limits; the
   *     controller then keeps the one it had
   */
  public void setpoint(Setpoint setpoint) {
    completer.complete(setpoint, pair);
    System.arraycopy(pair, 0, asked, 0, pair.length);
    pending = 0;
    aim();
  }

  private void aim() {
    System.arraycopy(pair, 0, parameters, parameters.length - pair.length, pair.length);
    if (!design.settings().artificial()) {
      design.region().follow(pair, workspace, design.problem().firstTerminalRow());
    }
  }

  /**
   * Returns the inputs and outputs from which the last plan's stage cost is measured: the completed
   * setpoint, or the artificial one that the plan chose. Before the first plan, that is the
   * operating point. This method allocates.
   */
  public Setpoint plannedSetpoint() {
    return completer.toSetpoint(plan.setpoint());
  }

  /** Records a sample without planning, as while something else drives the plant. */
  public void observe(double[] input, double[] output) {
    if (record(input, output)) {
      remember(input);
    }
    plan.discard();
    pending = 0;
  }

  /**
   * Records a sample and chooses the next input. Give NaN for a value that is missing.
   *
   * @param input the input that was really applied
   * @param output the output measured with it
   * @param nextInput receives the input to apply next; may be the same array as {@code input}
   */
  public StepStatus step(double[] input, double[] output, double[] nextInput) {
    requireLength(nextInput, inputs, "next input");
    status = record(input, output) ? decide() : StepStatus.INVALID_MEASUREMENT;
    if (status == StepStatus.OPTIMAL) {
      plan.take(nextInput);
      guard.confine(inUserUnits(nextInput));
    } else {
      if (status != StepStatus.INVALID_MEASUREMENT) {
        remember(input);
      }
      pending = 0;
      improvise(nextInput);
      guard.confine(nextInput, lastInput);
    }
    remember(nextInput);
    return status;
  }

  /** For a handful of values, a loop is faster than {@code System.arraycopy}. */
  private void remember(double[] input) {
    for (int i = 0; i < inputs; i++) {
      lastInput[i] = input[i];
    }
  }

  private void improvise(double[] nextInput) {
    if (!window.isFull()) {
      plan.discard();
      System.arraycopy(lastInput, 0, nextInput, 0, inputs);
      return;
    }
    if (status != StepStatus.INVALID_MEASUREMENT) {
      fallback.choose(parameters, nextInput);
    } else if (!plan.take(nextInput)) {
      // Feedback on a state that is no longer measured could hold an actuator at its limit for
      // good.
      System.arraycopy(pair, 0, nextInput, 0, inputs);
    }
    inUserUnits(nextInput);
  }

  /** Returns the status of the last step, and {@link StepStatus#WARMING_UP} before the first. */
  public StepStatus status() {
    return status;
  }

  /** Returns the optimal cost that the last step found, or NaN if it found none. */
  public double optimalCost() {
    return solved ? plan.cost() : Double.NaN;
  }

  private boolean record(double[] input, double[] output) {
    requireLength(input, inputs, "input");
    requireLength(output, outputs, "output");
    solved = false;
    if (!window.accepts(input, output)) {
      outage.extend(input, output, lastInput);
      return false;
    }
    if (outage.lasts()) {
      outage.end(input, output);
    } else if (estimator != null && window.isFull()) {
      estimator.update(parameters, input, output);
    }
    window.push(input, output);
    return true;
  }

  private StepStatus decide() {
    if (!window.isFull()) {
      return StepStatus.WARMING_UP;
    }
    if (pending > 0) {
      pending--;
      return StepStatus.OPTIMAL;
    }
    if (estimator != null) {
      estimator.correct(asked, pair);
      aim();
    }
    QpStatus outcome = plan.solve(parameters);
    solved = outcome == QpStatus.OPTIMAL;
    if (solved) {
      pending = design.settings().applied() - 1;
      return StepStatus.OPTIMAL;
    }
    return outcome == QpStatus.INFEASIBLE ? StepStatus.INFEASIBLE : StepStatus.SOLVER_FAILED;
  }

  private double[] inUserUnits(double[] input) {
    for (int i = 0; i < inputs; i++) {
      input[i] += origin[i];
    }
    return input;
  }

  private static void requireLength(double[] values, int length, String name) {
    if (values.length != length) {
      throw new InvalidInputException(
          "the %s has %s, but the controller needs %s. Give one for each channel."
              .formatted(name, Words.count(values.length, "value"), length));
    }
  }
}
