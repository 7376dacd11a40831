package org.ddmpc.internal.control;

import java.util.Arrays;
import org.ddmpc.api.Matrix;
import org.ddmpc.internal.Blueprint;
import org.ddmpc.internal.data.FittedModel;

/**
 * Carries the window across a run of unusable samples.
 *
 * <p>Nobody says whether the plant moved on meanwhile: a sample may have been lost, or garbled and
 * then sent again. So both pictures are kept, the window as it was and a copy in which predictions
 * stand in for what is missing, and the next good sample picks the one that predicts it better.
 */
public final class Outage {
  /** A prediction agrees with a sample if it misses by less than this many errors of the fit. */
  private static final double AGREEMENT = 5;

  private final Window window;
  private final Window bridge;
  private final Matrix coefficients;
  private final double[] outputScales;
  private final double tolerance;
  private final int longest;
  private final int inputs;
  private final double[] output;
  private int length;

  /** Starts without an outage. */
  public Outage(Blueprint design, Window window) {
    FittedModel model = design.model();
    this.window = window;
    bridge = new Window(model, design.settings().originPair(), new double[model.layout().size()]);
    coefficients = model.coefficients();
    inputs = model.layout().inputs();
    output = new double[model.layout().outputs()];
    outputScales = Arrays.copyOfRange(model.scales(), inputs, inputs + output.length);
    tolerance = model.resolution() + AGREEMENT * model.relativeError();
    longest = design.settings().horizon();
  }

  /**
   * Notes an unusable sample.
   *
   * @param expected holds the input that was asked for, and receives the one taken as applied
   */
  public void extend(double[] applied, double[] measured, double[] expected) {
    boolean anyValue = window.mergePlausible(0, applied, expected);
    if (length == 0) {
      bridge.copy(window);
    }
    bridge.predict(coefficients, expected, output);
    anyValue |= window.mergePlausible(inputs, measured, output);
    if (window.isFull()) {
      bridge.push(expected, output);
      length = Math.min(length, longest) + 1;
    } else if (anyValue) {
      window.clear();
    }
  }

  /** Returns whether the last sample was unusable, and the window awaits {@link #end}. */
  public boolean lasts() {
    return length > 0;
  }

  /** Makes the window one that a good sample joins on to, or else empties it. */
  public void end(double[] applied, double[] measured) {
    double unmoved = miss(window, applied, measured);
    if (length > longest) {
      if (!(unmoved <= tolerance)) {
        window.clear();
      }
    } else if (miss(bridge, applied, measured) <= unmoved) {
      window.copy(bridge);
    }
    length = 0;
  }

  private double miss(Window past, double[] applied, double[] measured) {
    past.predict(coefficients, applied, output);
    double worst = 0;
    for (int i = 0; i < output.length; i++) {
      worst = Math.max(worst, Math.abs(measured[i] - output[i]) / outputScales[i]);
    }
    return worst;
  }
}
