package org.ddmpc;

/** Where the input of a step came from. Whatever the status, it is finite and inside its limits. */
public enum StepStatus {
  /** Fewer samples than the lag have arrived. The input is the last one. */
  WARMING_UP,
  /** The input belongs to the optimal plan. */
  OPTIMAL,
  /** No plan meets the constraints. The input is the fallback's. */
  INFEASIBLE,
  /** The solver broke down or reached its limit. The input is the fallback's. */
  SOLVER_FAILED,
  /**
   * A value of the sample was not finite or absurdly large. The input is the rest of the last plan,
   * and then the setpoint's; during the warm-up it is the last one.
   */
  INVALID_MEASUREMENT
}
