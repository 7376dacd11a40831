package org.ddmpc.experiments.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ddmpc.experiments.internal.run.Designed;
import org.ddmpc.experiments.internal.run.Outcome;
import org.ddmpc.experiments.internal.run.RunResult;

/**
 * What a study has to tell the user. Each message comes once, after the controllers that gave it.
 */
public final class Messages {
  private Messages() {}

  /** Returns the warnings of the designs. One that all controllers gave names none. */
  public static List<String> warnings(List<RunResult> results) {
    return grouped(
        results, result -> result.designed().map(Designed::warnings).orElse(List.of()), false);
  }

  /** Returns why runs ended early. */
  public static List<String> stops(List<RunResult> results) {
    return endings(results.stream().filter(result -> result.designed().isPresent()));
  }

  /** Returns why designs failed. */
  public static List<String> failures(List<RunResult> results) {
    return endings(results.stream().filter(result -> result.designed().isEmpty()));
  }

  private static List<String> endings(Stream<RunResult> results) {
    return grouped(
        results.filter(result -> result.loop().outcome() != Outcome.COMPLETED).toList(),
        result -> List.of(result.loop().message()),
        true);
  }

  private static List<String> grouped(
      List<RunResult> results, Function<RunResult, List<String>> messages, boolean alwaysNamed) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (RunResult result : results) {
      for (String message : messages.apply(result)) {
        groups.computeIfAbsent(message, key -> new ArrayList<>()).add(result.controller());
      }
    }
    List<String> lines = new ArrayList<>();
    groups.forEach(
        (message, names) ->
            lines.add(
                alwaysNamed || names.size() < results.size()
                    ? String.join(", ", names) + ": " + message
                    : message));
    return lines;
  }
}
