package org.ddmpc.experiments.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.ddmpc.experiments.internal.stats.Pairs;
import org.ddmpc.experiments.internal.stats.Ranking;
import org.ddmpc.experiments.internal.stats.Standing;

/**
 * One line of a ranking.
 *
 * @param rank counted from 1
 */
record Entry(Ranking ranking, int rank, Standing standing, Pairs pairs) {
  static List<Entry> of(List<Ranking> rankings) {
    List<Entry> entries = new ArrayList<>();
    for (Ranking ranking : rankings) {
      int rank = 0;
      for (Standing standing : ranking.standings()) {
        entries.add(new Entry(ranking, ++rank, standing, ranking.againstBest(standing)));
      }
    }
    return entries;
  }
}
