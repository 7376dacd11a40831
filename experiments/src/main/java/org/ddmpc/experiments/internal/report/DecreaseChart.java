package org.ddmpc.experiments.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ddmpc.experiments.internal.io.Json;
import org.ddmpc.experiments.internal.run.RunResult;
import org.ddmpc.experiments.internal.run.Trajectory;

/** A run's optimal cost beside the theorem's promise: the last step's, less its stage cost. */
final class DecreaseChart {
  /** Costs below this share of the largest are rounding errors, and are left out. */
  private static final double FLOOR = 1e-13;

  private DecreaseChart() {}

  /** Returns a chart for each run that applied a step. */
  static List<Report.Figure> figures(List<RunResult> results) {
    return IntStream.range(0, results.size())
        .filter(index -> results.get(index).loop().trajectory().steps() > 0)
        .mapToObj(index -> figure(index, results.get(index)))
        .toList();
  }

  private static Report.Figure figure(int index, RunResult result) {
    Trajectory trajectory = result.loop().trajectory();
    Set<Integer> changes = result.designed().orElseThrow().targets().keySet();
    double floor =
        FLOOR
            * IntStream.range(0, trajectory.steps())
                .mapToDouble(trajectory::optimalCost)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    Sampling sampling = new Sampling(trajectory.steps());
    Function<IntToDoubleFunction, double[]> shown =
        cost ->
            sampling.values(
                step -> cost.applyAsDouble(step) > floor ? cost.applyAsDouble(step) : Double.NaN,
                trajectory.steps());
    double[] promised = new double[trajectory.steps()];
    double bound = Double.NaN;
    for (int step = 0; step < promised.length; step++) {
      // A new setpoint starts the promise afresh, and a step without a solve carries it on.
      promised[step] = changes.contains(step) ? Double.NaN : bound;
      double cost = trajectory.optimalCost(step);
      bound = (Double.isNaN(cost) ? promised[step] : cost) - trajectory.stageCost(step);
    }
    String title = "optimal cost of " + result.controller();
    List<Map<String, Object>> lines =
        List.of(
            Chart.line(
                result.controller(),
                "run",
                shown.apply(trajectory::optimalCost),
                Map.of("index", index)),
            Chart.line(
                "promised at most", "setpoint", shown.apply(step -> promised[step]), Map.of()));
    return new Report.Figure(
        title,
        Json.compact(
            new TreeMap<>(
                Map.of(
                    "title", title, "log", true, "steps", sampling.positions(), "lines", lines))));
  }
}
