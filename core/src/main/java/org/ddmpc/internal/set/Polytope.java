package org.ddmpc.internal.set;

import java.util.List;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.qp.QpWorkspace;

/**
 * The δ from which the terminal controller never breaks a limit: for each limit a, the rows a Aᵏ δ
 * stay within the room that the setpoint leaves.
 *
 * <p>The rows suffice whenever every room lies between its limit's least and most. For a setpoint
 * nearer to a limit than that, the other rooms are cut down in proportion: the set is then smaller
 * than it could be, but a scaled copy of an invariant one.
 *
 * @param limits the limits
 * @param rows for each limit, its rows a Aᵏ that cut
 */
public record Polytope(List<TailLimit> limits, List<Matrix> rows) implements Region {
  /** For a setpoint on a limit the set keeps this share of its size, so that it has an interior. */
  private static final double LEAST_SHARE = 1e-7;

  @Override
  public void follow(double[] setpoint, QpWorkspace workspace, int firstRow) {
    double share = 1;
    for (int j = 0; j < limits.size(); j++) {
      TailLimit limit = limits.get(j);
      double room = Math.min(limit.roomBelow(setpoint), limit.roomAbove(setpoint));
      share = Math.min(share, room / limit.leastRoom());
    }
    share = Math.max(share, LEAST_SHARE);
    int row = firstRow;
    for (int j = 0; j < limits.size(); j++) {
      TailLimit limit = limits.get(j);
      double most = share * limit.mostRoom();
      double least = share * limit.leastRoom();
      double below = Math.min(most, Math.max(least, limit.roomBelow(setpoint)));
      double above = Math.min(most, Math.max(least, limit.roomAbove(setpoint)));
      for (int k = rows.get(j).rows(); k > 0; k--) {
        workspace.setBounds(row++, -below, above);
      }
    }
  }
}
