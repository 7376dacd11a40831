package org.ddmpc.experiments.internal.report;

import java.util.List;
import org.ddmpc.api.internal.Words;
import org.ddmpc.experiments.internal.data.Dataset;
import org.ddmpc.experiments.internal.io.AtomicFile;
import org.ddmpc.experiments.internal.io.Build;
import org.ddmpc.experiments.internal.run.RunResult;
import org.ddmpc.experiments.internal.study.Study;

/**
 * What report.html shows.
 *
 * @param setting one line on the data and the simulation
 * @param dataWarnings what reading the data had to warn of
 */
public record Report(
    String title,
    String setting,
    List<String> dataWarnings,
    Comparison comparison,
    List<Figure> outputs,
    List<Figure> inputs,
    List<Figure> costs,
    List<RunResult> results) {

  /** A chart: its title, and its content as JSON. */
  public record Figure(String title, String json) {}

  /** Returns the page for some runs of a study. */
  public static AtomicFile.Content of(Study study, Dataset data, List<RunResult> results) {
    int steps = study.simulation().steps();
    Charts charts = new Charts(data, steps, results);
    String setting =
        "Designed from %s of %s, and run for %s after a warm-up of %s. Made by ddmpc %s."
            .formatted(
                Words.count(data.recording().samples(), "sample"),
                data.origin(),
                Words.count(steps, "step"),
                study.warmUp(),
                Build.version("ddmpc"));
    Report report =
        new Report(
            study.name(),
            setting,
            data.warnings(),
            Comparison.of(results),
            charts.figures(false),
            charts.figures(true),
            DecreaseChart.figures(results),
            results);
    return out -> out.write(Pages.render("report.jte", report));
  }
}
