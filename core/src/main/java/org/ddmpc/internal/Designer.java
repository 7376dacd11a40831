package org.ddmpc.internal;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ddmpc.api.Extension;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Options;
import org.ddmpc.api.Recording;
import org.ddmpc.api.design.Prediction;
import org.ddmpc.api.design.PredictionProblem;
import org.ddmpc.api.design.Predictor;
import org.ddmpc.api.design.TerminalIngredients;
import org.ddmpc.api.design.TerminalProblem;
import org.ddmpc.api.design.TerminalStrategy;
import org.ddmpc.api.plant.StateSpace;
import org.ddmpc.api.qp.ParametricQp;
import org.ddmpc.api.qp.QpSolver;
import org.ddmpc.api.qp.QpWorkspace;
import org.ddmpc.api.sdp.Sdp;
import org.ddmpc.api.sdp.SdpSolution;
import org.ddmpc.api.sdp.SdpSolver;
import org.ddmpc.internal.data.CleanRecording;
import org.ddmpc.internal.data.DataSummary;
import org.ddmpc.internal.data.Excitation;
import org.ddmpc.internal.data.FittedModel;
import org.ddmpc.internal.data.Hankel;
import org.ddmpc.internal.data.LagSearch;
import org.ddmpc.internal.data.OperatingPoint;
import org.ddmpc.internal.data.Ranks;
import org.ddmpc.internal.problem.MultiplierSearch;
import org.jspecify.annotations.Nullable;

/** Takes a recording through the stages of a design, with the extensions that the user chose. */
public final class Designer {
  /** How far beyond the user's lag to look for one that makes the data exact. */
  private static final int LAG_SEARCH = 6;

  private final Function<PredictionProblem, Prediction> predict;
  private final Function<TerminalProblem, TerminalIngredients> terminate;
  private final Function<ParametricQp, QpWorkspace> prepare;
  private final Function<Sdp, SdpSolution> solve;
  private final Predictor predictor;

  @Inject
  Designer(
      Predictor predictor,
      @Named("Predictor") Options predictorOptions,
      TerminalStrategy strategy,
      @Named("TerminalStrategy") Options strategyOptions,
      QpSolver qp,
      @Named("QpSolver") Options qpOptions,
      SdpSolver sdp,
      @Named("SdpSolver") Options sdpOptions) {
    this.predictor = predictor;
    predict =
        problem -> ask("predictor", predictor, () -> predictor.predict(problem, predictorOptions));
    terminate =
        problem ->
            ask("terminal strategy", strategy, () -> strategy.design(problem, strategyOptions));
    prepare = problem -> MultiplierSearch.prepare(problem, qp, qpOptions);
    solve = problem -> sdp.solve(problem, sdpOptions);
  }

  /** Calls an extension, and names it if it answers with nothing or with something malformed. */
  private static <T> T ask(String kind, Extension extension, Supplier<@Nullable T> call) {
    T answer;
    try {
      answer = call.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "%s %s: %s".formatted(kind, extension.name(), e.getMessage()), e);
    }
    if (answer == null) {
      throw new InvalidInputException(
          "%s %s returned null. Correct it, or choose another.".formatted(kind, extension.name()));
    }
    return answer;
  }

  /** Designs a controller. The operating point comes from the source, not the settings. */
  public Blueprint design(Source source, Settings asked) {
    List<String> warnings = new ArrayList<>();
    List<String> doubts = new ArrayList<>();
    Settings settings;
    Recording recording;
    if (predictor.needsPlant()) {
      Source.Truth truth =
          source
              .truth()
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "predictor %s needs the true plant. Give one, or choose a predictor that works from data."
                              .formatted(predictor.name())));
      settings = asked.around(truth.operatingPoint());
      double[] sizes = Hankel.scales(source.recording().minus(settings.origin()));
      recording = CleanRecording.of(truth.plant().linearised(), settings.lag(), sizes);
      if (!(truth.plant() instanceof StateSpace)) {
        doubts.add("the design knows only the plant's linearisation");
      }
    } else {
      settings =
          asked.around(
              source
                  .operatingPoint()
                  .orElseGet(() -> OperatingPoint.estimate(source.recording(), asked.lag())));
      recording = source.recording().minus(settings.origin());
    }
    FittedModel model = fit(recording, settings);
    if (!model.exact() && !lagSuffices(recording, settings.lag(), warnings)) {
      doubts.add("the lag is too small");
    }
    DesignContext context = new DesignContext(recording, model, settings, solve, warnings);
    Prediction prediction = predict.apply(context);
    TerminalIngredients terminal = terminate.apply(context);
    return Blueprint.checked(settings, model, prediction, terminal, prepare, warnings, doubts);
  }

  private FittedModel fit(Recording recording, Settings settings) {
    DataSummary summary = DataSummary.of(recording, settings.lag());
    Ranks ranks = Ranks.of(summary);
    new Excitation(recording, ranks.exact())
        .require(
            settings.horizon(),
            predictor.fittedSteps(settings.horizon()),
            settings.lag(),
            ranks.order());
    return new FittedModel(summary, ranks, settings.importance());
  }

  private static boolean lagSuffices(Recording recording, int lag, List<String> warnings) {
    int needed = LagSearch.leastExact(recording, lag + LAG_SEARCH).orElse(0);
    if (needed > lag) {
      warnings.add(
          "lag %s is too small for this plant, so the data are treated as inexact and nothing is certified. They are exact with lag %s: set lag to that or more. If the recording has a constant offset, give its operating-point instead."
              .formatted(lag, needed));
    }
    return needed <= lag;
  }
}
