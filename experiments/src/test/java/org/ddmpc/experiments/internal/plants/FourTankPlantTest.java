package org.ddmpc.experiments.internal.plants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ddmpc.api.Options;
import org.ddmpc.api.plant.Plant;
import org.ddmpc.api.plant.PlantType;
import org.ddmpc.testkit.PlantTypeContract;
import org.junit.jupiter.api.Test;

class FourTankPlantTest extends PlantTypeContract {
  @Override
  protected PlantType type() {
    return new FourTankPlant();
  }

  @Test
  void hasThePublishedEquilibrium() {
    Plant plant = type().create(Options.none());
    double[] input = {1, 1};
    double[] state = new double[4];
    for (int t = 0; t < 500; t++) {
      state = plant.next(state, input);
    }
    assertThat(plant.output(state, input))
        .containsExactly(new double[] {0.6444, 0.7526}, within(5e-5));
  }
}
