package org.ddmpc.api;

import java.util.Arrays;
import org.ddmpc.api.internal.Words;
import org.jspecify.annotations.Nullable;

/** Constant inputs, outputs or both: a target for a controller, or an operating point. */
public final class Setpoint {
  private static final double[] ABSENT = {};

  private final double[] inputs;
  private final double[] outputs;

  private Setpoint(double[] inputs, double[] outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
  }

  /**
   * Returns a setpoint that a controller uses as it is, equilibrium or not. One of the two arrays
   * may be empty, and the controller then fills it in.
   */
  public static Setpoint of(double[] inputs, double[] outputs) {
    if (inputs.length == 0) {
      return ofOutputs(outputs);
    }
    return new Setpoint(checked(inputs), outputs.length == 0 ? ABSENT : checked(outputs));
  }

  /** Returns a setpoint that a controller completes with the outputs that these inputs hold. */
  public static Setpoint ofInputs(double... inputs) {
    return new Setpoint(checked(inputs), ABSENT);
  }

  /** Returns a setpoint that a controller completes with inputs that hold these outputs. */
  public static Setpoint ofOutputs(double... outputs) {
    return new Setpoint(ABSENT, checked(outputs));
  }

  private static double[] checked(double[] values) {
    if (values.length == 0 || !Arrays.stream(values).allMatch(v -> Math.abs(v) < 1e100)) {
      throw new InvalidInputException(
          "a setpoint needs one finite number per channel, but got " + Words.vector(values) + ".");
    }
    return values.clone();
  }

  /** Returns the number of inputs given, 0 if they were left out. */
  public int inputCount() {
    return inputs.length;
  }

  /** Returns the number of outputs given, 0 if they were left out. */
  public int outputCount() {
    return outputs.length;
  }

  /** Returns one input, counted from 0. */
  public double input(int channel) {
    return inputs[channel];
  }

  /** Returns one output, counted from 0. */
  public double output(int channel) {
    return outputs[channel];
  }

  /** Returns a copy of the inputs, empty if they were left out. */
  public double[] inputs() {
    return inputs.clone();
  }

  /** Returns a copy of the outputs, empty if they were left out. */
  public double[] outputs() {
    return outputs.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Setpoint that
        && Arrays.equals(inputs, that.inputs)
        && Arrays.equals(outputs, that.outputs);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(inputs) + Arrays.hashCode(outputs);
  }

  @Override
  public String toString() {
    String u = inputs.length == 0 ? "" : "u = " + Words.vector(inputs);
    String y = outputs.length == 0 ? "" : "y = " + Words.vector(outputs);
    return u.isEmpty() || y.isEmpty() ? u + y : u + ", " + y;
  }
}
