package org.ddmpc.experiments.internal.plants;

import java.util.Map;
import org.ddmpc.api.plant.PlantType;
import org.ddmpc.testkit.PlantTypeContract;

class StateSpacePlantTest extends PlantTypeContract {
  @Override
  protected PlantType type() {
    return new StateSpacePlant();
  }

  @Override
  protected Map<String, ?> exampleOptions() {
    return Map.of(
        "A",
        new double[][] {{0.9, 0.3}, {0, 1.1}},
        "B",
        new double[][] {{0}, {1}},
        "C",
        new double[][] {{1, 0}},
        "D",
        0.5);
  }
}
