package org.ddmpc.internal.setpoint;

import java.util.Arrays;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.internal.Words;
import org.ddmpc.internal.Blueprint;
import org.ddmpc.internal.Settings;
import org.ddmpc.internal.Sizes;
import org.ddmpc.internal.linalg.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Turns what the user asks for into a pair (u_s, y_s) of deviations from the operating point,
 * without allocating. For one thread.
 */
public final class SetpointCompleter {
  private final Settings settings;
  private final Equilibria equilibria;
  private final PairLimits limits;
  private final @Nullable LimitProjection amongInputs;
  private final @Nullable LimitProjection amongOutputs;
  private final @Nullable ReachableEquilibria reachable;
  private final double[] given;
  private final double[] origin;
  private final double[] scales;

  /** Prepares the completion for a design. */
  public SetpointCompleter(Blueprint design) {
    settings = design.settings();
    equilibria = design.equilibria();
    limits =
        new PairLimits(
            settings.constraints().inputs(),
            settings.constraints().hardOutputs(),
            design.model().scales(),
            0);
    amongInputs = projection(equilibria.fromOutputs().choices(), design);
    amongOutputs = projection(equilibria.fromInputs().choices(), design);
    reachable = design.model().exact() ? null : new ReachableEquilibria(design);
    origin = settings.originPair();
    scales = design.model().scales();
    given = new double[settings.inputs() + settings.outputs()];
  }

  private @Nullable LimitProjection projection(Matrix choices, Blueprint design) {
    return choices.columns() == 0 || limits.scaledNormals().rows() == 0
        ? null
        : new LimitProjection(choices, equilibria.weightRoot(), limits, design.solver());
  }

  /**
   * Writes the pair for a setpoint, and returns false if that had to be moved into the limits.
   *
   * @throws InvalidInputException if the sizes are wrong or the pair lies outside the limits and
   *     there is no artificial setpoint
   */
  public boolean complete(Setpoint setpoint, double[] pair) {
    SetpointCheck.sizes(setpoint, settings.inputs(), settings.outputs());
    int inputs = setpoint.inputCount();
    for (int c = 0; c < inputs + setpoint.outputCount(); c++) {
      int channel = c < inputs ? c : settings.inputs() + c - inputs;
      given[c] = (c < inputs ? setpoint.input(c) : setpoint.output(c - inputs)) - origin[channel];
      if (!(Math.abs(given[c]) < Sizes.ABSURD * scales[channel])) {
        throw new InvalidInputException(
            "the setpoint %s is over %s times the size of the recorded signals. Check its units."
                .formatted(setpoint, Words.number(Sizes.ABSURD)));
      }
    }
    LimitProjection among = null;
    if (inputs > 0 && setpoint.outputCount() > 0) {
      System.arraycopy(given, 0, pair, 0, pair.length);
    } else {
      Matrix map = (inputs > 0 ? equilibria.fromInputs() : equilibria.fromOutputs()).map();
      among = inputs > 0 ? amongOutputs : amongInputs;
      for (int c = 0; c < pair.length; c++) {
        pair[c] = Rows.dot(map, c, given);
      }
    }
    if (limits.contain(pair) || (among != null && among.project(pair)) || settings.artificial()) {
      return true;
    }
    return rescue(setpoint, pair);
  }

  /** A completion from inexact data is a guess, and no reason to refuse what the user gave. */
  private boolean rescue(Setpoint setpoint, double[] pair) {
    SetpointCheck.inside(setpoint, settings.limits().inputs(), settings.limits().hardOutputs());
    if (reachable != null && settings.offsetFree()) {
      return true;
    }
    if (reachable == null || !reachable.moveInside(pair)) {
      throw SetpointCheck.outside(setpoint, toSetpoint(pair));
    }
    return false;
  }

  /** Returns a pair as the user reads it. */
  public Setpoint toSetpoint(double[] pair) {
    double[] own = Matrix.columnVector(pair).plus(Matrix.columnVector(origin)).column(0);
    return Setpoint.of(
        Arrays.copyOf(own, settings.inputs()),
        Arrays.copyOfRange(own, settings.inputs(), own.length));
  }
}
