package org.ddmpc.experiments.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ddmpc.experiments.internal.store.RunRecord;
import org.ddmpc.experiments.internal.store.StoredResults;

/**
 * The values of one swept key: numbers in ascending order, or anything else in the study's.
 *
 * @param index the key's place among the swept keys
 * @param thinned whether there were too many values to draw them all
 */
record Axis(String key, int index, List<String> levels, boolean numeric, boolean thinned) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");

  static Axis of(StoredResults results, int index, int most) {
    List<String> all =
        new ArrayList<>(
            results.runs().stream().map(run -> run.values().get(index)).distinct().toList());
    boolean numeric = all.stream().allMatch(Axis::isNumber);
    if (numeric) {
      all.sort(Comparator.comparingDouble(Double::parseDouble));
    }
    int stride = (all.size() + most - 1) / most;
    List<String> levels =
        IntStream.range(0, all.size()).filter(i -> i % stride == 0).mapToObj(all::get).toList();
    return new Axis(results.sweptKeys().get(index), index, levels, numeric, stride > 1);
  }

  static boolean isNumber(String value) {
    return NUMBER.matcher(value).matches();
  }

  /** Returns the place of a run's value, or -1 if it is not drawn. */
  int place(RunRecord run) {
    return levels.indexOf(run.values().get(index));
  }

  /** Returns what the page's script needs. */
  Map<String, Object> json() {
    List<String> labels =
        levels.stream()
            .map(level -> numeric ? Text.number(Double.parseDouble(level), 6) : Text.name(level))
            .toList();
    return new TreeMap<>(Map.of("name", key, "labels", labels, "numeric", numeric));
  }
}
