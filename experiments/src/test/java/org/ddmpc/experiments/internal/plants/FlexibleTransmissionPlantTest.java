package org.ddmpc.experiments.internal.plants;

import static org.assertj.core.api.Assertions.assertThat;

import org.ddmpc.api.Options;
import org.ddmpc.api.plant.PlantType;
import org.ddmpc.api.plant.StateSpace;
import org.ddmpc.testkit.PlantTypeContract;
import org.junit.jupiter.api.Test;

class FlexibleTransmissionPlantTest extends PlantTypeContract {
  @Override
  protected PlantType type() {
    return new FlexibleTransmissionPlant();
  }

  @Test
  void answersAfterThreeSamples() {
    StateSpace plant = type().create(Options.none()).linearised();
    assertThat(plant.c().times(plant.a()).times(plant.b()).trace()).isZero();
    assertThat(plant.c().times(plant.a()).times(plant.a()).times(plant.b()).trace())
        .isEqualTo(0.28261);
  }
}
