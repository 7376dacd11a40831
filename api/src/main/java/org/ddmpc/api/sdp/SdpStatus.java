package org.ddmpc.api.sdp;

/** How a solve ended. */
public enum SdpStatus {
  /** The point is feasible and optimal to the solver's tolerance. */
  OPTIMAL,
  /** No point meets the inequalities. */
  INFEASIBLE,
  /** The objective has no lower bound. */
  UNBOUNDED,
  /** The solver stopped near a solution, short of its tolerance. Check the point before use. */
  INACCURATE,
  /** The solver broke down or reached a limit, and has no useful point. */
  FAILED
}
