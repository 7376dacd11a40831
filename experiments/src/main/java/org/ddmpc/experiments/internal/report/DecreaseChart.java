package org.ddmpc.experiments.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ddmpc.experiments.internal.run.Trajectory;

/** A run's optimal cost beside the theorem's promise: the last step's, less its stage cost. */
final class DecreaseChart {
  /** Costs below this share of the largest are rounding errors, and are left out. */
  private static final double FLOOR = 1e-13;

  private DecreaseChart() {}

  static Report.Figure figure(Trace trace) {
    Trajectory trajectory = trace.loop().trajectory();
    Set<Integer> changes = trace.loop().targets().keySet();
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
    String title = "optimal cost of " + trace.run().controller();
    List<Map<String, Object>> lines =
        List.of(
            Chart.line(
                trace.run().controller(),
                "run",
                shown.apply(trajectory::optimalCost),
                Map.of("index", trace.index())),
            Chart.line(
                "promised at most", "setpoint", shown.apply(step -> promised[step]), Map.of()));
    return Report.Figure.of(
        title, Map.of("log", true, "steps", sampling.positions(), "lines", lines));
  }
}
