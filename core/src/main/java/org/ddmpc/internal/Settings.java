package org.ddmpc.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.design.DataModel;
import org.ddmpc.internal.linalg.Algebra;

/**
 * The control problem that the user posed, checked and with every size known.
 *
 * @param horizon L
 * @param lag l
 * @param inputWeight R
 * @param outputWeight Q
 * @param limits the limits, in the user's units
 * @param artificialWeight the weight of an artificial setpoint's offset, and 0 if there is none
 * @param applied how many inputs of each plan are applied
 * @param offsetFree whether a constant disturbance is estimated
 * @param origin the operating point, from which all other parts of a design measure
 */
public record Settings(
    int horizon,
    int lag,
    Matrix inputWeight,
    Matrix outputWeight,
    Restrictions limits,
    double artificialWeight,
    int applied,
    boolean offsetFree,
    Setpoint origin) {
  /** Checks what no single setting shows. */
  public Settings {
    if (applied > horizon) {
      throw new InvalidInputException(
          "apply is %s, more than the horizon of %s. Lower it.".formatted(applied, horizon));
    }
  }

  /** Returns these settings around another operating point. */
  Settings around(Setpoint point) {
    return new Settings(
        horizon,
        lag,
        inputWeight,
        outputWeight,
        limits,
        artificialWeight,
        applied,
        offsetFree,
        point);
  }

  /** Returns the limits on deviations from the operating point. */
  public Restrictions constraints() {
    return new Restrictions(
        limits.inputs().minus(origin.inputs()),
        limits.rate(),
        limits.outputs().minus(origin.outputs()),
        limits.softWeight());
  }

  /** Returns the inputs and then the outputs of the operating point. */
  public double[] originPair() {
    return DoubleStream.concat(Arrays.stream(origin.inputs()), Arrays.stream(origin.outputs()))
        .toArray();
  }

  /** Returns whether the setpoint is a decision variable. */
  public boolean artificial() {
    return artificialWeight > 0;
  }

  /** Returns m. */
  public int inputs() {
    return inputWeight.rows();
  }

  /** Returns p. */
  public int outputs() {
    return outputWeight.rows();
  }

  /** See {@link org.ddmpc.api.design.TerminalProblem#stateWeight(double)}. */
  public Matrix stateWeight(DataModel model, double margin) {
    Matrix everywhere =
        Matrix.blockDiagonal(Algebra.repeat(inputWeight, lag), Algebra.repeat(outputWeight, lag));
    return outputWeight
        .congruence(model.layout().lastOutput())
        .plus(everywhere.times(margin))
        .congruence(model.basis());
  }

  /** Returns the root of the weight on each input and then each output. */
  public double[] importance() {
    Matrix both = Matrix.blockDiagonal(inputWeight, outputWeight);
    return IntStream.range(0, both.rows()).mapToDouble(i -> Math.sqrt(both.get(i, i))).toArray();
  }
}
