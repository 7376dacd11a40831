package org.ddmpc.api.sdp;

/** What an {@link SdpSolver} found. */
public final class SdpSolution {
  private final SdpStatus status;
  private final double[] point;
  private final String detail;

  /**
   * Creates a result.
   *
   * @param point x if the status is optimal or inaccurate, and otherwise empty
   * @param detail a few words on how the solver ended, such as "time limit of 60 s reached"
   */
  public SdpSolution(SdpStatus status, double[] point, String detail) {
    this.status = status;
    this.point = point.clone();
    this.detail = detail;
  }

  /** Returns how the solve ended. */
  public SdpStatus status() {
    return status;
  }

  /** Returns whether there is a point: the status is optimal or inaccurate. */
  public boolean hasPoint() {
    return status == SdpStatus.OPTIMAL || status == SdpStatus.INACCURATE;
  }

  /** Returns a copy of x. */
  public double[] point() {
    return point.clone();
  }

  /** Returns a few words on how the solver ended. */
  public String detail() {
    return detail;
  }
}
