package org.ddmpc.experiments.internal.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.ddmpc.experiments.internal.run.Outcome;

/**
 * The runs in a folder of results. Summaries and reports are made from this alone.
 *
 * @param name the study's name
 * @param setting one line on the data and the simulation
 * @param warnings what there was to say about the data files
 * @param sweptKeys the dotted paths that the study sweeps
 * @param planned the number of runs in the whole study; more than are here if this is one shard
 * @param runs in the order of their index
 * @param loops reads the trajectory of a run that was kept
 */
public record StoredResults(
    String name,
    String setting,
    List<String> warnings,
    List<String> sweptKeys,
    int planned,
    List<RunRecord> runs,
    Function<RunRecord, StoredLoop> loops) {
  /** Returns each run's cost as a multiple of the baseline's on the same data and noise, or NaN. */
  public ToDoubleFunction<RunRecord> relativeCost() {
    Map<List<Integer>, RunRecord> baselines = new HashMap<>();
    runs.stream()
        .filter(RunRecord::baseline)
        .forEach(run -> baselines.putIfAbsent(List.of(run.point(), run.repeat()), run));
    return run -> {
      RunRecord baseline = baselines.get(List.of(run.point(), run.repeat()));
      boolean comparable =
          baseline != null
              && baseline.outcome() == Outcome.COMPLETED
              && run.outcome() == Outcome.COMPLETED
              && baseline.metrics().cost() > 0;
      return baseline != null && comparable
          ? run.metrics().cost() / baseline.metrics().cost()
          : Double.NaN;
    };
  }
}
