package org.ddmpc.api.plant;

import org.ddmpc.api.Extension;
import org.ddmpc.api.Options;

/** A family of plants that a study can name under {@code plant.type}. */
public interface PlantType extends Extension {
  /**
   * Builds the plant that the options describe.
   *
   * @throws org.ddmpc.api.InvalidInputException if they describe none
   */
  Plant create(Options options);
}
