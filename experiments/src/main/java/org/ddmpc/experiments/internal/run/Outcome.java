package org.ddmpc.experiments.internal.run;

/** How a run ended. */
public enum Outcome {
  /** Every step was applied. */
  COMPLETED,
  /** At some step no input met the constraints. */
  INFEASIBLE,
  /** The output grew without bound. */
  DIVERGED,
  /** There was no controller to run. */
  DESIGN_FAILED,
  /** At some step the QP solver gave no answer. */
  SOLVER_FAILED
}
