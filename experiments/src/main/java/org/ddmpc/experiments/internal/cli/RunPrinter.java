package org.ddmpc.experiments.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.ddmpc.experiments.internal.report.Comparison;
import org.ddmpc.experiments.internal.report.Messages;
import org.ddmpc.experiments.internal.run.RunResult;

/** Shows the results of a study in the terminal. */
final class RunPrinter {
  private RunPrinter() {}

  static void print(List<RunResult> results, Terminal terminal) {
    Messages.warnings(results).forEach(terminal::warning);
    table(Comparison.of(results), terminal);
    Messages.stops(results).forEach(stop -> terminal.note("note: " + stop));
    Messages.failures(results).forEach(terminal::error);
  }

  private static void table(Comparison comparison, Terminal terminal) {
    List<Comparison.Heading> headings = comparison.headings();
    List<List<String>> rows = new ArrayList<>(comparison.rows());
    rows.add(0, headings.stream().map(Comparison.Heading::title).toList());
    int[] widths = new int[headings.size()];
    Arrays.setAll(
        widths, c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow());
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - row.get(c).length());
        line.add(headings.get(c).numeric() ? padding + row.get(c) : row.get(c) + padding);
      }
      terminal.print(line.toString().stripTrailing());
    }
  }
}
