package org.ddmpc.internal.control;

import java.util.Arrays;
import org.ddmpc.api.design.DataModel;

/** The last l samples, kept as deviations ξ at the start of the QP's parameter vector. */
public final class Window {
  /** A value this many times the size of the recorded ones is no measurement. */
  private static final double ABSURD = 1e12;

  private final int inputs;
  private final int outputs;
  private final int lag;
  private final double[] state;
  private final double[] largest;
  private final double[] origin;
  private int missing;

  /** Starts empty. */
  public Window(DataModel model, double[] origin, double[] parameters) {
    this.origin = origin;
    inputs = model.layout().inputs();
    outputs = model.layout().outputs();
    lag = model.layout().lag();
    state = parameters;
    largest = Arrays.stream(model.scales()).map(scale -> ABSURD * scale).toArray();
    missing = lag;
  }

  /** Returns whether every value of a sample is finite and not absurdly large. */
  public boolean accepts(double[] input, double[] output) {
    boolean plausible = true;
    for (int i = 0; i < inputs; i++) {
      plausible &= Math.abs(input[i] - origin[i]) < largest[i];
    }
    for (int i = 0; i < outputs; i++) {
      plausible &= Math.abs(output[i] - origin[inputs + i]) < largest[inputs + i];
    }
    return plausible;
  }

  /** Shifts a sample in. */
  public void push(double[] input, double[] output) {
    shift(0, input, inputs);
    shift(inputs, output, outputs);
    if (missing > 0) {
      missing--;
    }
  }

  private void shift(int channel, double[] sample, int channels) {
    int first = channel * lag;
    int newest = first + channels * (lag - 1);
    for (int i = first; i < newest; i++) {
      state[i] = state[i + channels];
    }
    for (int i = 0; i < channels; i++) {
      state[newest + i] = sample[i] - origin[channel + i];
    }
  }

  /** Forgets the samples, because those that follow do not join on to them. */
  public void clear() {
    missing = lag;
  }

  /** Returns whether l consecutive samples have arrived. */
  public boolean isFull() {
    return missing == 0;
  }

  /** Writes the last input that arrived as a deviation, or zeros before the first. */
  public void lastInput(double[] input) {
    System.arraycopy(state, inputs * (lag - 1), input, 0, inputs);
  }
}
