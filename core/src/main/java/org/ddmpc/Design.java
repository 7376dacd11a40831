package org.ddmpc;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Limits;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Recording;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.design.DataModel;
import org.ddmpc.internal.Blueprint;
import org.ddmpc.internal.Claims;
import org.ddmpc.internal.Profile;
import org.ddmpc.internal.control.InputGuard;
import org.ddmpc.internal.json.DesignReader;
import org.ddmpc.internal.json.DesignWriter;
import org.ddmpc.internal.setpoint.SetpointFinding;
import org.ddmpc.internal.terminal.Certificate;
import org.ddmpc.internal.terminal.Gamma;

/**
 * A controller design whose terminal cost has passed its check. Immutable and safe to share.
 *
 * <pre>{@code
 * Design design = Design.from(u, y).horizon(15).lag(2).inputWeight(0.005).inputLimits(-2, 2).build();
 * Controller controller = design.controller();
 * controller.setpoint(Setpoint.ofOutputs(0.6, 0.7));
 * while (running) {
 *   controller.step(applied, measured, next);
 * }
 * }</pre>
 */
public final class Design {
  private final Blueprint blueprint;

  private final Profile profile;

  Design(Blueprint blueprint, Profile profile) {
    this.blueprint = blueprint;
    this.profile = profile;
    // These refuse limits that no input meets, and a setpoint outside them.
    new InputGuard(blueprint);
    profile.setpoint().ifPresent(first -> new SetpointFinding(blueprint, first));
  }

  /** Starts a design from one experiment, given as a row per sample. */
  public static DesignBuilder from(double[][] inputs, double[][] outputs) {
    return from(Recording.of(inputs, outputs));
  }

  /** Starts a design from a recording. */
  public static DesignBuilder from(Recording recording) {
    return new DesignBuilder(recording);
  }

  /**
   * Restores a design from the text of a controller file, and checks its certificate afresh. No SDP
   * is solved, and of the extensions only the QP solver is needed.
   *
   * @throws InvalidInputException if the text is damaged or of a newer format
   * @throws org.ddmpc.api.DesignException if the certificate fails, or the text claims more than
   *     holds
   */
  public static Design fromJson(String json, Extensions extensions) {
    DesignReader reader = new DesignReader(json);
    Profile profile = reader.profile();
    Design design = new Design(reader.blueprint(extensions.registry(), profile), profile);
    reader.requireClaims(design.certified(), design.guarantee());
    return design;
  }

  /** Returns the text of a controller file. {@code org.ddmpc.io.ControllerFile} saves it safely. */
  public String toJson() {
    return DesignWriter.write(this, blueprint, profile);
  }

  /** Returns a new controller, which has seen no sample yet. */
  public Controller controller() {
    Controller controller = new Controller(blueprint);
    profile.setpoint().ifPresent(controller::setpoint);
    return controller;
  }

  /** Returns the setpoint that controllers start with, if one was given. */
  public Optional<Setpoint> setpoint() {
    return profile.setpoint();
  }

  /**
   * Completes and judges a setpoint.
   *
   * @throws InvalidInputException if a controller would refuse it
   */
  public SetpointReview review(Setpoint setpoint) {
    SetpointFinding finding = new SetpointFinding(blueprint, setpoint);
    return new SetpointReview(finding, new Claims(blueprint));
  }

  /**
   * Returns what is known about a loop that keeps the setpoint which its controller starts with.
   */
  public Guarantee guarantee() {
    try {
      return guarantee(List.of(profile.setpoint().orElse(operatingPoint())));
    } catch (InvalidInputException outside) {
      return new Claims(blueprint)
          .guarantee(
              List.of("there is no setpoint, and the operating point lies outside the limits"));
    }
  }

  /**
   * Returns what is known about a loop that is given these setpoints, or any equilibria if none.
   */
  public Guarantee guarantee(List<Setpoint> setpoints) {
    return new Claims(blueprint)
        .guarantee(
            setpoints.stream()
                .flatMap(setpoint -> new SetpointFinding(blueprint, setpoint).obstacles().stream())
                .distinct()
                .toList());
  }

  /**
   * Returns whether there is a terminal cost, and its decrease was checked for every plant that the
   * data allow. What follows for the loop is in {@link #guarantee}.
   */
  public boolean certified() {
    return blueprint.certificate().filter(Certificate::certified).isPresent();
  }

  /** Returns P over the extended state ξ, in the user's units, if there is a terminal cost. */
  public Optional<Matrix> terminalCost() {
    return blueprint.terminalCost();
  }

  /** Returns K over the extended state ξ, in the user's units, if there is a terminal cost. */
  public Optional<Matrix> terminalGain() {
    return blueprint.terminalGain();
  }

  /** Returns γ, the root of trace(P + T_y'Q T_y), if there is a terminal cost. */
  public OptionalDouble gamma() {
    DataModel model = blueprint.model();
    Matrix output = blueprint.settings().stateWeight(model, 0);
    return blueprint.cost().stream()
        .mapToDouble(cost -> Gamma.of(model, cost.weight().plus(output)))
        .findFirst();
  }

  /** Returns what the user should know about this design. */
  public List<String> warnings() {
    return blueprint.warnings();
  }

  /** Returns the number of inputs. */
  public int inputs() {
    return blueprint.settings().inputs();
  }

  /** Returns the number of outputs. */
  public int outputs() {
    return blueprint.settings().outputs();
  }

  /** Returns the names of the inputs, then of the outputs. */
  public List<String> channelNames() {
    return profile.channels();
  }

  /** Returns the one-step fit of the recording, in deviations from the operating point. */
  public DataModel model() {
    return blueprint.model();
  }

  /** Returns L. */
  public int horizon() {
    return blueprint.settings().horizon();
  }

  /** Returns l. */
  public int lag() {
    return blueprint.settings().lag();
  }

  /** Returns the operating point, given or estimated. P and K act on deviations from a setpoint. */
  public Setpoint operatingPoint() {
    return blueprint.settings().origin();
  }

  /** Returns R. */
  public Matrix inputWeight() {
    return blueprint.settings().inputWeight();
  }

  /** Returns Q. */
  public Matrix outputWeight() {
    return blueprint.settings().outputWeight();
  }

  /** Returns the limits on the inputs. */
  public Limits inputLimits() {
    return blueprint.settings().limits().inputs();
  }

  /** Returns the limits on the outputs, hard or soft. */
  public Limits outputLimits() {
    return blueprint.settings().limits().outputs();
  }

  /** Returns the number of variables in the QP of each step. */
  public int variables() {
    return blueprint.problem().qp().variables();
  }

  Blueprint blueprint() {
    return blueprint;
  }
}
