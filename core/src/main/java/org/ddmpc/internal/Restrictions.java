package org.ddmpc.internal;

import org.ddmpc.api.Limits;

/**
 * All limits of a design.
 *
 * @param inputs U
 * @param rate the limits on u[t] − u[t-1]
 * @param outputs Y
 * @param softWeight the weight of the squared violation of Y, and 0 if Y is hard
 */
public record Restrictions(Limits inputs, Limits rate, Limits outputs, double softWeight) {
  /** Returns whether there are output limits that may be exceeded at a price. */
  public boolean soft() {
    return softWeight > 0 && outputs.rows() > 0;
  }

  /** Returns the output limits that must be kept. */
  public Limits hardOutputs() {
    return soft() ? Limits.none(outputs.channels()) : outputs;
  }
}
