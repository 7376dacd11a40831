package org.ddmpc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ddmpc.Guarantee;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.design.Prediction;
import org.ddmpc.api.design.TerminalIngredients;
import org.ddmpc.internal.data.FittedModel;
import org.ddmpc.internal.linalg.Algebra;
import org.ddmpc.internal.set.Ellipsoid;
import org.ddmpc.internal.set.Polytope;
import org.ddmpc.internal.set.Region;
import org.ddmpc.internal.terminal.Certificate;

/** Works out what may be claimed about a closed loop, from what was checked. */
public final class Claims {
  /** How closely a prediction must match the fitted model for the theorem to apply to it. */
  private static final double SAME_PREDICTION = 1e-7;

  private final Blueprint design;

  /** Prepares to judge a design. */
  public Claims(Blueprint design) {
    this.design = design;
  }

  /** Returns the guarantee for setpoints against which so much speaks. */
  public Guarantee guarantee(List<String> setpointObstacles) {
    if (design.terminal() instanceof TerminalIngredients.None) {
      return new Guarantee(
          Guarantee.Scope.NONE,
          "Stability guarantee: none, because there is no terminal cost or constraint.");
    }
    List<String> obstacles = obstacles();
    obstacles.addAll(setpointObstacles);
    if (!obstacles.isEmpty()) {
      return new Guarantee(
          Guarantee.Scope.NONE,
          "Stability guarantee: none for the closed loop, because %s%s."
              .formatted(String.join(", and ", obstacles), checked()));
    }
    Guarantee.Scope scope = scope();
    return new Guarantee(
        scope,
        "Stability guarantee: "
            + promise(scope)
            + ", as long as no noise or disturbance acts"
            + checked()
            + ".");
  }

  private List<String> obstacles() {
    List<String> obstacles = new ArrayList<>(design.doubts());
    if (!design.model().exact() || design.cost().filter(c -> c.noiseBound() > 0).isPresent()) {
      obstacles.add("the data are noisy or otherwise inexact");
    } else if (design.certificate().filter(c -> c == Certificate.FIT_OF_WEAK_DATA).isPresent()) {
      obstacles.add("the data are too ill-conditioned to pin the plant down");
    }
    if (design.prediction().penalty().maxAbs() > 0) {
      obstacles.add("regularisation changes the cost");
    } else if (design.model().exact() && !predictsAsTheModel()) {
      obstacles.add("the predictor departs from the recorded behaviour");
    }
    // The plan must be able to end at a neighbouring equilibrium, or the loop rests where it is.
    int reach = design.settings().lag() + design.model().order();
    if (design.settings().artificial()
        && design.terminal() instanceof TerminalIngredients.Equality
        && design.settings().horizon() < reach) {
      obstacles.add(
          "an artificial setpoint under terminal equality needs a horizon of "
              + reach
              + " to be sure to move");
    }

    return obstacles;
  }

  /** Compares on the states that occur, output by output, with channels of unit size. */
  private boolean predictsAsTheModel() {
    FittedModel model = design.model();
    int horizon = design.settings().horizon();
    Matrix expected = Prediction.iterating(model.layout(), model.coefficients(), horizon).outputs();
    if (design.prediction().outputs().columns() != expected.columns()) {
      return false;
    }
    double[] scales = model.scales();
    int inputs = model.layout().inputs();
    Matrix typical =
        Matrix.blockDiagonal(
            model.basis(), Algebra.repeat(Matrix.diagonal(Arrays.copyOf(scales, inputs)), horizon));
    double[] size = Algebra.rowNorms(expected.times(typical));
    double[] error = Algebra.rowNorms(design.prediction().outputs().minus(expected).times(typical));
    return IntStream.range(0, size.length)
        .allMatch(
            i ->
                error[i]
                    <= SAME_PREDICTION * (size[i] + scales[inputs + i % model.layout().outputs()]));
  }

  private Guarantee.Scope scope() {
    if (design.cost().isEmpty()) {
      return Guarantee.Scope.FEASIBLE_REGION;
    }
    if (design.settings().constraints().soft()) {
      return Guarantee.Scope.LOCAL;
    }
    if (design.region() instanceof Region.Everything everything) {
      return everything.safe() ? Guarantee.Scope.GLOBAL : Guarantee.Scope.LOCAL;
    }
    return Guarantee.Scope.FEASIBLE_REGION;
  }

  private String promise(Guarantee.Scope scope) {
    boolean soft = design.settings().constraints().soft();
    String limits = soft ? "keeps its input limits, may exceed the soft ones," : "keeps its limits";
    String goal =
        design.settings().artificial()
            ? "the reachable equilibrium nearest the target"
            : "the setpoint";
    return switch (scope) {
      case GLOBAL ->
          "global, because the terminal controller meets no limit: from any state the loop is feasible, %s and converges to %s"
              .formatted(limits, goal);
      case FEASIBLE_REGION ->
          "within the feasible region, because of the terminal constraint: once feasible%s, the loop stays feasible, %s and converges to %s"
              .formatted(design.settings().artificial() ? "" : " for a setpoint", limits, goal);
      default ->
          "local, because %s: the loop converges from states near an equilibrium that lies strictly inside the limits"
              .formatted(
                  soft
                      ? "soft limits may be exceeded and the terminal cost does not pay for that"
                      : "there is no terminal set");
    };
  }

  private String checked() {
    String plants = design.certificate().map(this::plants).orElse("");
    return plants.isEmpty() ? "" : "; the decrease of the terminal cost was checked for " + plants;
  }

  private String plants(Certificate certificate) {
    if (certificate != Certificate.NOISE_BOUND) {
      return certificate.certified() ? "every plant that the data allow" : "the fitted model only";
    }
    boolean nominalSet =
        design.region() instanceof Polytope
            || (design.region() instanceof Ellipsoid
                && design.settings().constraints().hardOutputs().rows() > 0);
    return "every plant that the data and the noise bound allow"
        + (nominalSet ? ", but the terminal set keeps the limits for the fitted model only" : "");
  }
}
