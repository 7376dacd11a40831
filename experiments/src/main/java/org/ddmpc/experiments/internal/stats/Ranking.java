package org.ddmpc.experiments.internal.stats;

import java.util.Comparator;
import java.util.List;
import org.ddmpc.experiments.internal.run.Outcome;
import org.ddmpc.experiments.internal.store.RunRecord;

/**
 * The controllers at one sweep point or at all of them, the best first.
 *
 * @param values the swept values; none if all points are pooled
 */
public record Ranking(List<String> values, List<Standing> standings) {
  /** Ranks by median cost, then by the share completed; or before both, by feasible starts. */
  static Ranking of(List<String> values, List<RunRecord> runs, boolean byFeasibility) {
    record Scored(Standing standing, double feasible, double cost, double completed) {}
    return new Ranking(
        values,
        Standing.of(runs).stream()
            .map(
                each ->
                    new Scored(
                        each,
                        byFeasibility ? each.startsFeasible() : 0,
                        each.costs().quantile(0.5),
                        each.share(Outcome.COMPLETED)))
            .sorted(
                Comparator.comparingDouble((Scored each) -> -each.feasible())
                    .thenComparingDouble(Scored::cost)
                    .thenComparingDouble(each -> -each.completed()))
            .map(Scored::standing)
            .toList());
  }

  /** Returns the first. */
  public Standing best() {
    return standings.get(0);
  }

  /** Compares one controller with the first. */
  public Pairs againstBest(Standing standing) {
    return Pairs.of(standing.runs(), best().runs());
  }
}
