package org.ddmpc.experiments.internal.plants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.ddmpc.api.Options;
import org.ddmpc.api.plant.Plant;
import org.ddmpc.api.plant.PlantType;
import org.ddmpc.testkit.PlantTypeContract;
import org.junit.jupiter.api.Test;

class TransferFunctionPlantTest extends PlantTypeContract {
  @Override
  protected PlantType type() {
    return new TransferFunctionPlant();
  }

  @Override
  protected Map<String, ?> exampleOptions() {
    return Map.of(
        "num",
        List.of(List.of(List.of(1), List.of(2, 1))),
        "den",
        List.of(2, 1),
        "continuous",
        true,
        "sample-time",
        0.5);
  }

  @Test
  void samplesTheStepResponseExactly() {
    // 1/(2s + 1) on the first input, and plain feedthrough on the second.
    Plant plant = type().create(Options.of(type(), exampleOptions()));
    double[] input = {1, 3};
    double[] state = new double[plant.linearised().states()];
    for (int t = 0; t < 10; t++) {
      assertThat(plant.output(state, input)[0]).isCloseTo(4 - Math.exp(-0.25 * t), within(1e-14));
      state = plant.next(state, input);
    }
  }

  @Test
  void refusesAPlantThatAnswersBeforeItsInput() {
    assertThatThrownBy(
            () ->
                type().create(Options.of(type(), Map.of("num", List.of(1, 0), "den", List.of(1)))))
        .hasMessageContaining("highest power first");
  }
}
