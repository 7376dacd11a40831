package org.ddmpc.experiments.internal.plants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ddmpc.api.Options;
import org.ddmpc.api.plant.Plant;
import org.ddmpc.api.plant.PlantType;
import org.ddmpc.testkit.PlantTypeContract;
import org.junit.jupiter.api.Test;

class NonlinearFourTankPlantTest extends PlantTypeContract {
  @Override
  protected PlantType type() {
    return new NonlinearFourTankPlant();
  }

  @Test
  void settlesWhereTorricelliSays() {
    // Doubling both pumps quadruples the levels, which rest at 12.26 and 12.78 cm.
    Plant plant = type().create(Options.none());
    double[] input = {3, 3};
    double[] state = new double[4];
    for (int t = 0; t < 1000; t++) {
      state = plant.next(state, input);
    }
    assertThat(plant.output(state, input))
        .containsExactly(new double[] {3 * 12.263, 3 * 12.783}, within(1e-2));
  }
}
