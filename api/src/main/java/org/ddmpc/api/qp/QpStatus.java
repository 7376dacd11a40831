package org.ddmpc.api.qp;

/** How a solve ended. */
public enum QpStatus {
  /** The solution is feasible and optimal to the solver's tolerance. */
  OPTIMAL,
  /** No point meets the constraints. */
  INFEASIBLE,
  /** The solver reached its iteration or time limit first. */
  LIMIT_REACHED,
  /** The solver broke down numerically, or its answer did not pass its own check. */
  FAILED
}
