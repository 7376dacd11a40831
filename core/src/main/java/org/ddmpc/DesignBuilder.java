package org.ddmpc;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ddmpc.api.Extension;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Limits;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Option;
import org.ddmpc.api.Recording;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.design.Predictor;
import org.ddmpc.api.design.TerminalStrategy;
import org.ddmpc.api.internal.Words;
import org.ddmpc.api.plant.Plant;
import org.ddmpc.api.qp.QpSolver;
import org.ddmpc.api.sdp.SdpSolver;
import org.ddmpc.internal.Choice;
import org.ddmpc.internal.Profile;
import org.ddmpc.internal.Restrictions;
import org.ddmpc.internal.Settings;
import org.ddmpc.internal.Sizes;
import org.ddmpc.internal.Source;
import org.ddmpc.internal.Weights;
import org.ddmpc.internal.setpoint.SetpointCheck;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a design. Horizon and lag must be given; all else has a default. Every method
 * checks its arguments at once and throws {@link InvalidInputException} with the way out.
 */
public final class DesignBuilder {
  private final Recording recording;
  private final int inputs;
  private final int outputs;
  private final Map<Class<? extends Extension>, Choice> choices = new LinkedHashMap<>();
  private @Nullable Extensions extensions;
  private int horizon;
  private int lag;
  private Matrix inputWeight;
  private Matrix outputWeight;
  private Limits inputLimits;
  private Limits outputLimits;
  private Limits rate;
  private double softWeight;
  private double artificialWeight;
  private int applied = 1;
  private boolean offsetFree;
  private Optional<Setpoint> operatingPoint;
  private Optional<Source.Truth> truth = Optional.empty();
  private Optional<Setpoint> setpoint = Optional.empty();
  private List<String> channels;

  DesignBuilder(Recording recording) {
    this.recording = recording;
    inputs = recording.inputs();
    outputs = recording.outputs();
    Sizes.channels(inputs, outputs);
    inputWeight = Matrix.identity(inputs);
    outputWeight = Matrix.identity(outputs);
    inputLimits = Limits.none(inputs);
    outputLimits = Limits.none(outputs);
    rate = Limits.none(inputs);
    operatingPoint = Optional.of(zero());
    channels =
        IntStream.range(0, inputs + outputs).mapToObj(c -> Words.channel(c, inputs)).toList();
    choices.put(Predictor.class, new Choice("hankel", Map.of()));
    choices.put(TerminalStrategy.class, new Choice("lmi", Map.of()));
    choices.put(QpSolver.class, new Choice("dense", Map.of()));
    choices.put(SdpSolver.class, new Choice("dense", Map.of()));
  }

  /** Sets where names are looked up from now on. The default is {@link Extensions#load()}. */
  public DesignBuilder extensions(Extensions extensions) {
    this.extensions = extensions;
    return this;
  }

  /** Sets L, the number of steps to plan. */
  public DesignBuilder horizon(int steps) {
    horizon = Sizes.horizon(steps, inputs + outputs);
    return this;
  }

  /** Sets l, an upper bound on the number of past samples that fix the plant's state. */
  public DesignBuilder lag(int samples) {
    lag = Sizes.lag(samples, inputs + outputs);
    return this;
  }

  /** Sets Q to a multiple of the identity. The default is 1. */
  public DesignBuilder outputWeight(double weight) {
    return outputWeight(new double[] {weight});
  }

  /** Sets Q to a diagonal. A single value holds for all outputs. */
  public DesignBuilder outputWeight(double... diagonal) {
    return outputWeight(Weights.expand(diagonal, outputs));
  }

  /** Sets Q, which must be positive definite. */
  public DesignBuilder outputWeight(Matrix weight) {
    outputWeight = Weights.checked("Q", weight, outputs, "output");
    return this;
  }

  /** Sets R to a multiple of the identity. The default is 1. */
  public DesignBuilder inputWeight(double weight) {
    return inputWeight(new double[] {weight});
  }

  /** Sets R to a diagonal. A single value holds for all inputs. */
  public DesignBuilder inputWeight(double... diagonal) {
    return inputWeight(Weights.expand(diagonal, inputs));
  }

  /** Sets R, which must be positive definite. */
  public DesignBuilder inputWeight(Matrix weight) {
    inputWeight = Weights.checked("R", weight, inputs, "input");
    return this;
  }

  /** Limits every input to the same range. An infinite end is no limit. */
  public DesignBuilder inputLimits(double min, double max) {
    return inputLimits(box(min, max, inputs));
  }

  /** Limits the inputs. */
  public DesignBuilder inputLimits(Limits limits) {
    inputLimits = fitting(limits, inputs, "input");
    return this;
  }

  /** Limits every output to the same range. An infinite end is no limit. */
  public DesignBuilder outputLimits(double min, double max) {
    return outputLimits(box(min, max, outputs));
  }

  /** Limits the outputs. */
  public DesignBuilder outputLimits(Limits limits) {
    outputLimits = fitting(limits, outputs, "output");
    return this;
  }

  /** Limits the change of every input from one step to the next. */
  public DesignBuilder inputRate(double largestChange) {
    return inputRate(new double[] {largestChange});
  }

  /** Limits the change of each input. Infinity is no limit, and a single value holds for all. */
  public DesignBuilder inputRate(double... largestChange) {
    rate =
        fitting(
            Restrictions.rate(
                largestChange.length == 1 ? filled(largestChange[0], inputs) : largestChange),
            inputs,
            "input");
    return this;
  }

  /** Lets the output limits be exceeded, at this price for each squared violation. */
  public DesignBuilder softOutputLimits(double weight) {
    softWeight = Option.positive("soft", "").read(weight);
    return this;
  }

  /**
   * Lets the controller choose its setpoint among the equilibria inside the limits, at the price
   * weight·‖y_s − y_target‖²_Q. No change of target then costs feasibility, and any target is
   * valid.
   */
  public DesignBuilder artificialSetpoint(double weight) {
    artificialWeight = Option.positive("weight", "").read(weight);
    return this;
  }

  /** Applies so many inputs of each plan before solving again. The default is 1. */
  public DesignBuilder apply(int inputsPerPlan) {
    applied = Option.count("apply", "").read(inputsPerPlan);
    return this;
  }

  /** Sets whether the controller estimates a constant disturbance and so removes steady errors. */
  public DesignBuilder offsetFree(boolean enabled) {
    offsetFree = enabled;
    return this;
  }

  /**
   * Sets the equilibrium around which the plant is linear; the default is zero. Samples, limits and
   * setpoints stay in the user's units.
   */
  public DesignBuilder operatingPoint(Setpoint point) {
    operatingPoint = Optional.of(complete(point));
    return this;
  }

  /** Estimates the operating point from the recording. */
  public DesignBuilder estimateOperatingPoint() {
    operatingPoint = Optional.empty();
    return this;
  }

  /** Sets the setpoint that controllers start with. The default is the operating point. */
  public DesignBuilder setpoint(Setpoint first) {
    SetpointCheck.sizes(first, inputs, outputs);
    setpoint = Optional.of(first);
    return this;
  }

  /** Names the inputs and then the outputs, for whoever wires up a saved design. */
  public DesignBuilder channelNames(List<String> names) {
    if (names.size() != inputs + outputs) {
      throw new InvalidInputException(
          "there are %s for %s. Name each input, and then each output."
              .formatted(
                  Words.count(names.size(), "name"), Words.count(inputs + outputs, "channel")));
    }
    channels = List.copyOf(names);
    return this;
  }

  /** Gives the true plant and its operating point, which only the predictor {@code exact} sees. */
  public DesignBuilder plant(Plant plant, Setpoint point) {
    if (plant.linearised().inputs() != inputs || plant.linearised().outputs() != outputs) {
      throw new InvalidInputException(
          "the plant and the data differ in their inputs or outputs. Give both the same channels.");
    }
    truth = Optional.of(new Source.Truth(plant, complete(point)));
    return this;
  }

  /** Chooses the predictor by name. The default is {@code hankel}. */
  public DesignBuilder predictor(String name) {
    return predictor(name, Map.of());
  }

  /** Chooses the predictor, with options under the keys that a study file uses. */
  public DesignBuilder predictor(String name, Map<String, ?> options) {
    return choose(Predictor.class, name, options);
  }

  /** Chooses the terminal strategy by name. The default is {@code lmi}. */
  public DesignBuilder terminal(String name) {
    return terminal(name, Map.of());
  }

  /** Chooses the terminal strategy, with options under the keys that a study file uses. */
  public DesignBuilder terminal(String name, Map<String, ?> options) {
    return choose(TerminalStrategy.class, name, options);
  }

  /** Chooses the QP solver by name. The default is {@code dense}. */
  public DesignBuilder qp(String name) {
    return qp(name, Map.of());
  }

  /** Chooses the QP solver, with options under the keys that a study file uses. */
  public DesignBuilder qp(String name, Map<String, ?> options) {
    return choose(QpSolver.class, name, options);
  }

  /** Chooses the SDP solver by name. The default is {@code dense}. */
  public DesignBuilder sdp(String name) {
    return sdp(name, Map.of());
  }

  /** Chooses the SDP solver, with options under the keys that a study file uses. */
  public DesignBuilder sdp(String name, Map<String, ?> options) {
    return choose(SdpSolver.class, name, options);
  }

  /** Checks, without designing, that a setpoint has the right sizes and is inside the limits. */
  public DesignBuilder check(Setpoint setpoint) {
    SetpointCheck.sizes(setpoint, inputs, outputs);
    if (artificialWeight == 0) {
      SetpointCheck.inside(setpoint, inputLimits, restrictions().hardOutputs());
    }
    return this;
  }

  /**
   * Designs the controller and checks its certificate.
   *
   * @throws org.ddmpc.api.DesignException if the data cannot carry these settings, or the
   *     certificate fails
   */
  public Design build() {
    if (horizon == 0 || lag == 0) {
      throw new InvalidInputException(
          horizon == 0
              ? "horizon is missing. Set it to the number of steps to plan."
              : "lag is missing. Set it to an upper bound on the plant's lag; its order is one.");
    }
    Settings settings =
        new Settings(
            horizon,
            lag,
            inputWeight,
            outputWeight,
            restrictions(),
            artificialWeight,
            applied,
            offsetFree,
            zero());
    return new Design(
        available()
            .registry()
            .designer(choices)
            .design(new Source(recording, operatingPoint, truth), settings),
        new Profile(channels, setpoint, choices));
  }

  private Setpoint zero() {
    return Setpoint.of(new double[inputs], new double[outputs]);
  }

  private Setpoint complete(Setpoint point) {
    if (point.inputCount() != inputs || point.outputCount() != outputs) {
      throw new InvalidInputException(
          "the operating point is %s, but the data have %s and %s. Give a value for each."
              .formatted(point, Words.count(inputs, "input"), Words.count(outputs, "output")));
    }
    return point;
  }

  private Restrictions restrictions() {
    return new Restrictions(inputLimits, rate, outputLimits, softWeight);
  }

  private Extensions available() {
    return extensions == null ? Extensions.load() : extensions;
  }

  private DesignBuilder choose(
      Class<? extends Extension> kind, String name, Map<String, ?> options) {
    Choice choice = new Choice(name, options);
    available().registry().options(kind, choice);
    choices.put(kind, choice);
    return this;
  }

  private static Limits box(double min, double max, int channels) {
    return Limits.box(filled(min, channels), filled(max, channels));
  }

  private static double[] filled(double value, int length) {
    return DoubleStream.generate(() -> value).limit(length).toArray();
  }

  private static Limits fitting(Limits limits, int channels, String noun) {
    if (limits.channels() != channels) {
      throw new InvalidInputException(
          "the %s limits are for %s, but the data have %s. Give a value or a column for each."
              .formatted(
                  noun, Words.count(limits.channels(), "channel"), Words.count(channels, noun)));
    }
    return limits;
  }
}
