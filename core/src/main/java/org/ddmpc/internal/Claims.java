package org.ddmpc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ddmpc.Guarantee;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.design.Prediction;
import org.ddmpc.api.design.TerminalIngredients;
import org.ddmpc.internal.data.FittedModel;
import org.ddmpc.internal.linalg.Algebra;

/** Works out what may be claimed about a closed loop, from what was checked. */
public final class Claims {
  /** How closely a prediction must match the fitted model for the theorem to apply to it. */
  private static final double SAME_PREDICTION = 1e-7;

  private final Blueprint design;

  /** Prepares to judge a design. */
  public Claims(Blueprint design) {
    this.design = design;
  }

  /** Returns the guarantee for setpoints that are all equilibria, or not all. */
  public Guarantee guarantee(boolean equilibria) {
    if (design.terminal() instanceof TerminalIngredients.None) {
      return new Guarantee(
          Guarantee.Scope.NONE,
          "Stability guarantee: none, because there is no terminal cost or constraint.");
    }
    List<String> obstacles = obstacles(equilibria);
    if (!obstacles.isEmpty()) {
      return new Guarantee(
          Guarantee.Scope.NONE,
          "Stability guarantee: none for the closed loop, because %s%s."
              .formatted(String.join(", and ", obstacles), checked()));
    }
    Guarantee.Scope scope = scope();
    return new Guarantee(scope, "Stability guarantee: " + promise(scope) + checked() + ".");
  }

  private List<String> obstacles(boolean equilibria) {
    List<String> obstacles = new ArrayList<>();
    if (!design.model().exact()) {
      obstacles.add("the data are noisy or otherwise inexact");
    } else if (design.certificate().filter(c -> !c.certified()).isPresent()) {
      obstacles.add("the data are too ill-conditioned to pin the plant down");
    }
    if (design.prediction().penalty().maxAbs() > 0) {
      obstacles.add("regularisation changes the cost");
    } else if (design.model().exact() && !predictsAsTheModel()) {
      obstacles.add("the predictor departs from the recorded behaviour");
    }
    if (!equilibria) {
      obstacles.add("the setpoint is no equilibrium");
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
    Optional<TerminalIngredients.Cost> cost = design.cost();
    if (cost.isEmpty()) {
      return Guarantee.Scope.FEASIBLE_REGION;
    }
    Settings settings = design.settings();
    boolean unlimited =
        settings.outputLimits().rows() == 0
            && settings.inputLimits().normals().times(cost.get().gain()).maxAbs() == 0;
    return unlimited ? Guarantee.Scope.GLOBAL : Guarantee.Scope.LOCAL;
  }

  private static String promise(Guarantee.Scope scope) {
    return switch (scope) {
      case GLOBAL ->
          "global, because the terminal controller meets no limit: from any state the loop is"
              + " feasible, keeps its limits and converges to the setpoint";
      case FEASIBLE_REGION ->
          "within the feasible region, because of the terminal constraint: once feasible for a"
              + " setpoint, the loop stays feasible, keeps its limits and converges to it";
      default ->
          "local, because there is no terminal set: the loop converges from states near a setpoint"
              + " that lies strictly inside the limits";
    };
  }

  private String checked() {
    return design
        .certificate()
        .map(
            certificate ->
                certificate.certified()
                    ? "; the decrease of the terminal cost was checked for every plant that the"
                        + " data allow"
                    : "; the decrease of the terminal cost was checked for the fitted model only")
        .orElse("");
  }
}
