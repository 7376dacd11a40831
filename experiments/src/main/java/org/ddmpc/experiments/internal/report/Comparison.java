package org.ddmpc.experiments.internal.report;

import java.util.List;
import org.ddmpc.api.internal.Words;
import org.ddmpc.experiments.internal.run.Loop;
import org.ddmpc.experiments.internal.run.RunResult;

/** The table that compares runs, as the terminal and the report show it. */
public record Comparison(List<Heading> headings, List<List<String>> rows) {
  private static final List<Heading> HEADINGS =
      List.of(
          new Heading("controller", false),
          new Heading("outcome", false),
          new Heading("steps", true),
          new Heading("cost", true),
          new Heading("final error", true),
          new Heading("gamma", true),
          new Heading("certified", false),
          new Heading("guarantee", false));

  /** The title of a column, and whether it holds numbers. */
  public record Heading(String title, boolean numeric) {}

  /** Returns a row for each run. */
  public static Comparison of(List<RunResult> results) {
    return new Comparison(HEADINGS, results.stream().map(Comparison::row).toList());
  }

  private static List<String> row(RunResult result) {
    Loop loop = result.loop();
    return List.of(
        result.controller(),
        Words.of(loop.outcome()),
        Integer.toString(loop.trajectory().steps()),
        number(loop.cost(), 6),
        number(loop.finalError(), 3),
        number(result.gamma(), 5),
        result.certified() ? "yes" : "no",
        result.designed().map(designed -> Words.of(designed.guarantee().scope())).orElse("-"));
  }

  private static String number(double value, int digits) {
    return Double.isNaN(value) ? "-" : Words.number(value, digits);
  }
}
