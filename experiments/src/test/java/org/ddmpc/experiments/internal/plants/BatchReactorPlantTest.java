package org.ddmpc.experiments.internal.plants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Options;
import org.ddmpc.api.plant.PlantType;
import org.ddmpc.testkit.PlantTypeContract;
import org.junit.jupiter.api.Test;

class BatchReactorPlantTest extends PlantTypeContract {
  @Override
  protected PlantType type() {
    return new BatchReactorPlant();
  }

  @Test
  void hasThePublishedUnstablePole() {
    // exp(1.991 · 0.1) is the largest root, so high powers of A grow by it.
    Matrix a = type().create(Options.none()).linearised().a();
    Matrix power = Stream.generate(() -> a).limit(200).reduce(Matrix::times).orElseThrow();
    assertThat(Math.log(power.times(a).trace() / power.trace())).isCloseTo(0.1991, within(1e-4));
  }
}
