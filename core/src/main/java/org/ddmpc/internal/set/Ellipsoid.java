package org.ddmpc.internal.set;

import java.util.List;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.qp.QpWorkspace;
import org.ddmpc.internal.linalg.Algebra;

/** The largest δ'P δ ≤ β within some limits a δ ≤ b, which has β = min b²/(a P⁻¹a'). */
public final class Ellipsoid implements Region {
  private final List<TailLimit> limits;
  private final Matrix root;

  /** For each limit, the root of a P⁻¹a'. */
  private final double[] reach;

  Ellipsoid(List<TailLimit> limits, Matrix root) {
    this.limits = List.copyOf(limits);
    this.root = root;
    Matrix inverse = Algebra.invertUpper(root);
    reach =
        limits.stream().mapToDouble(l -> Algebra.frobenius(l.onState().times(inverse))).toArray();
  }

  /** Returns C with C'C = P. */
  public Matrix root() {
    return root;
  }

  /** Returns the root of β for a setpoint. */
  public double radius(double[] setpoint) {
    double radius = 1e100;
    for (int i = 0; i < reach.length; i++) {
      TailLimit limit = limits.get(i);
      radius =
          Math.min(
              radius, Math.min(limit.roomBelow(setpoint), limit.roomAbove(setpoint)) / reach[i]);
    }
    return radius;
  }

  @Override
  public void follow(double[] setpoint, QpWorkspace workspace, int firstRow) {
    workspace.setRadius(radius(setpoint));
  }

  @Override
  public List<TailLimit> limits() {
    return limits;
  }
}
