package org.ddmpc.experiments.internal.data;

import java.util.Arrays;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Setpoint;

/** A {@link Rig} in motion. Inputs and outputs are in the user's units. */
public final class RunningPlant {
  private final Rig rig;
  private final RandomGenerator outputNoise;
  private final RandomGenerator processNoise;
  private double[] state;
  private double[] output = {};

  RunningPlant(Rig rig, double[] state, RandomGenerator outputNoise, RandomGenerator processNoise) {
    this.rig = rig;
    this.state = state;
    this.outputNoise = outputNoise;
    this.processNoise = processNoise;
  }

  /** Applies an input for one step, and returns the output measured with it. */
  public double[] apply(double[] input, int step) {
    Map.Entry<Integer, Setpoint> disturbance = rig.disturbances().floorEntry(step);
    double[] deviation = new double[input.length];
    for (int i = 0; i < input.length; i++) {
      deviation[i] =
          input[i]
              - rig.operatingPoint().input(i)
              + (disturbance == null ? 0 : disturbance.getValue().input(i));
    }
    output = rig.dynamics().output(state, deviation);
    for (int i = 0; i < output.length; i++) {
      output[i] +=
          rig.operatingPoint().output(i)
              + (disturbance == null ? 0 : disturbance.getValue().output(i));
    }
    state = noisy(rig.dynamics().next(state, deviation), rig.processNoise(), processNoise);
    return noisy(output, rig.outputNoise(), outputNoise);
  }

  /** Returns the last output without its measurement noise. */
  public double[] trueOutput() {
    return output;
  }

  private static double[] noisy(double[] values, Matrix bounds, RandomGenerator random) {
    double[] result = new double[values.length];
    Arrays.setAll(result, i -> values[i] + bounds.get(i, 0) * (2 * random.nextDouble() - 1));
    return result;
  }
}
