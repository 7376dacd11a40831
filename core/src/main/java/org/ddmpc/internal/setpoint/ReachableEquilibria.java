package org.ddmpc.internal.setpoint;

import java.util.stream.IntStream;
import org.ddmpc.api.Matrix;
import org.ddmpc.internal.Blueprint;
import org.ddmpc.internal.Restrictions;
import org.ddmpc.internal.linalg.Algebra;
import org.ddmpc.internal.linalg.Rows;

/** The equilibria inside the limits, soft ones included. For one thread. */
final class ReachableEquilibria {
  /** Inputs count only enough to decide between equilibria with the same outputs. */
  private static final double INPUT_SHARE = 1e-4;

  private final Matrix nearest;
  private final LimitProjection projection;
  private final double[] start;

  ReachableEquilibria(Blueprint design) {
    Equilibria equilibria = design.equilibria();
    Restrictions limits = design.settings().constraints();
    int inputs = design.settings().inputs();
    start = new double[inputs + design.settings().outputs()];
    Matrix root =
        equilibria
            .weightRoot()
            .scaleRows(
                IntStream.range(0, start.length)
                    .mapToDouble(c -> c < inputs ? INPUT_SHARE : 1)
                    .toArray());
    nearest =
        equilibria.basis().times(Algebra.leftInverse(root.times(equilibria.basis()))).times(root);
    projection =
        new LimitProjection(
            equilibria.basis(),
            root,
            new PairLimits(limits.inputs(), limits.outputs(), design.model().scales()),
            design.solver());
  }

  /** Moves a pair to the reachable equilibrium with the nearest outputs, if there is any. */
  boolean moveInside(double[] pair) {
    System.arraycopy(pair, 0, start, 0, pair.length);
    for (int c = 0; c < pair.length; c++) {
      pair[c] = Rows.dot(nearest, c, start);
    }
    return projection.project(pair);
  }
}
