package org.ddmpc.experiments.internal.store;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ddmpc.Design;
import org.ddmpc.api.internal.Words;
import org.ddmpc.experiments.internal.io.CsvWriter;
import org.ddmpc.experiments.internal.io.Json;
import org.ddmpc.experiments.internal.run.Designed;
import org.ddmpc.experiments.internal.run.Metrics;
import org.ddmpc.experiments.internal.run.RunResult;
import org.ddmpc.experiments.internal.run.Trajectory;
import org.ddmpc.io.internal.AtomicFile;
import org.jspecify.annotations.Nullable;

/** The content of the result files. Only {@link #timing} differs between two runs of a study. */
final class ResultFiles {
  private ResultFiles() {}

  static AtomicFile.Content summary(StoredResults results) {
    return out -> {
      CsvWriter csv = new CsvWriter(out);
      csv.row(
          joined(
              List.of("run", "controller"),
              results.sweptKeys(),
              List.of(
                  "repeat",
                  "outcome",
                  "steps",
                  "cost",
                  "gamma",
                  "beta",
                  "certified",
                  "message",
                  "final_error",
                  "relative_cost",
                  "tracking_error",
                  "settling_time",
                  "violations",
                  "largest_violation",
                  "fallbacks",
                  "starts_feasible")));
      ToDoubleFunction<RunRecord> relativeCost = results.relativeCost();
      for (RunRecord run : results.runs()) {
        Metrics metrics = run.metrics();
        csv.row(
            joined(
                List.of(run.run(), run.controller()),
                run.values().stream().map(CsvWriter::numberOrText).toList(),
                List.of(
                    run.repeat(),
                    Words.of(run.outcome()),
                    metrics.steps(),
                    metrics.cost(),
                    run.design().gamma(),
                    run.design().beta(),
                    run.design().certified(),
                    run.message(),
                    metrics.finalError(),
                    relativeCost.applyAsDouble(run),
                    metrics.trackingError(),
                    metrics.settlingTime(),
                    metrics.violations(),
                    metrics.largestViolation(),
                    metrics.fallbacks(),
                    metrics.startsFeasible())));
      }
    };
  }

  private static List<?> joined(List<?> first, List<?> second, List<?> third) {
    return Stream.of(first, second, third).flatMap(List::stream).toList();
  }

  static AtomicFile.Content timing(StoredResults results) {
    return out -> {
      CsvWriter csv = new CsvWriter(out);
      csv.row(List.of("run", "design_ms", "mean_step_us", "max_step_us"));
      for (RunRecord run : results.runs()) {
        RunRecord.Timing timing = run.timing();
        csv.row(
            List.of(
                run.run(),
                timing.designMillis(),
                timing.meanStepMicros(),
                timing.longestStepMicros()));
      }
    };
  }

  static AtomicFile.Content trajectory(Trajectory trajectory, List<String> channels) {
    return out -> {
      CsvWriter csv = new CsvWriter(out);
      csv.row(trajectoryHeader(channels));
      List<Object> row = new ArrayList<>();
      for (int step = 0; step < trajectory.steps(); step++) {
        row.clear();
        row.add(step);
        for (int c = 0; c < channels.size(); c++) {
          row.add(trajectory.get(step, c));
        }
        row.add(trajectory.fellBack(step) ? "fallback" : Words.of(trajectory.status(step)));
        row.add(trajectory.optimalCost(step));
        csv.row(row);
      }
    };
  }

  /** Scripts find columns by name, so a channel whose name is taken gets an underscore after it. */
  private static List<String> trajectoryHeader(List<String> channels) {
    List<String> header = new ArrayList<>(List.of("step", "status", "optimal_cost"));
    for (String channel : channels) {
      StringBuilder name = new StringBuilder(channel);
      while (header.contains(name.toString())) {
        name.append('_');
      }
      header.add(header.size() - 2, name.toString());
    }
    return header;
  }

  static AtomicFile.Content design(RunResult result, Designed designed) {
    Design design = designed.design();
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("format", "ddmpc-design");
    json.put("version", Manifest.VERSION);
    json.put("controller", result.controller());
    json.put("horizon", design.horizon());
    json.put("lag", design.lag());
    json.put("variables", design.variables());
    json.put("P", design.terminalCost().orElse(null));
    json.put("K", design.terminalGain().orElse(null));
    json.put("gamma", result.gamma());
    json.put("beta", result.beta());
    json.put("certified", result.certified());
    json.put("scope", Words.of(designed.guarantee().scope()));
    json.put("guarantee", designed.guarantee().sentence());
    json.put("warnings", designed.warnings());
    return Json.file(json);
  }
}
