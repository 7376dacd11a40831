package org.ddmpc.internal;

import java.util.Optional;
import org.ddmpc.api.Recording;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.plant.Plant;

/**
 * What is known of the plant.
 *
 * @param recording in the user's units
 * @param operatingPoint the point around which it was made, or nothing if that is to be estimated
 * @param truth the plant itself, for a predictor that needs it
 */
public record Source(
    Recording recording, Optional<Setpoint> operatingPoint, Optional<Truth> truth) {
  /**
   * A known plant.
   *
   * @param plant its dynamics
   * @param operatingPoint the point from which they describe deviations
   */
  public record Truth(Plant plant, Setpoint operatingPoint) {}
}
