package org.ddmpc.solver.dense.internal.sdp;

import org.ddmpc.api.sdp.SdpStatus;

/**
 * How one run of the main loop ended, in scaled variables. Here {@code UNBOUNDED} says only that
 * there is a ray of descent, and not yet that any point is feasible.
 */
final class Outcome {
  final SdpStatus status;
  final double[] point;
  final String reason;

  Outcome(SdpStatus status, double[] point, String reason) {
    this.status = status;
    this.point = point;
    this.reason = reason;
  }

  static Outcome withoutPoint(SdpStatus status, String reason) {
    return new Outcome(status, new double[0], reason);
  }

  boolean isConclusive() {
    return status != SdpStatus.INACCURATE && status != SdpStatus.FAILED;
  }
}
