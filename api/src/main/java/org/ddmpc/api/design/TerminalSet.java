package org.ddmpc.api.design;

/** The set in which the last predicted state must lie, given a terminal cost and gain. */
public enum TerminalSet {
  /** All states from which the terminal controller never breaks a limit. */
  POLYTOPE,
  /**
   * The largest level set of the terminal cost on which the terminal controller keeps the limits.
   */
  ELLIPSOID,
  /** The largest level set of the terminal cost whose past inputs and outputs keep the limits. */
  CONTAINED,
  /** No constraint. */
  NONE
}
