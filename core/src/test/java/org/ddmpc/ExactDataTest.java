package org.ddmpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Setpoint;

/** What must hold on exact data, for stable and unstable plants with p·l = n. */
class ExactDataTest {
  private static final class Case {
    final Random random;
    final Rig rig;
    final DesignBuilder builder;
    final boolean stable;

    Case(long seed) {
      random = new Random(seed);
      int inputs = 1 + random.nextInt(3);
      int outputs = 1 + random.nextInt(2);
      int lag = 1 + random.nextInt(3);
      stable = random.nextBoolean();
      rig = RandomPlants.of(random, outputs * lag, inputs, outputs, stable ? 0.9 : 1.1);
      builder =
          Design.from(rig.record(random))
              .horizon(8)
              .lag(lag)
              .inputWeight(RandomPlants.weight(random, inputs, 0.1))
              .outputWeight(RandomPlants.weight(random, outputs, 1));
    }

    Design design(String strategy, String gain) {
      return builder.terminal(strategy, Map.of("set", "none", "gain", gain)).build();
    }
  }

  @Property(tries = 40, seed = "1")
  void directEqualsIndirect(@ForAll long seed) {
    Case c = new Case(seed);
    c.builder.inputLimits(-1, 1);
    Setpoint setpoint = Setpoint.ofInputs(Rig.gaussian(c.random, c.rig.plant().inputs(), 0.1));
    double[] start = Rig.gaussian(c.random, c.rig.plant().states(), 1);
    c.builder.predictor("hankel");
    List<Rig.Step> direct = c.rig.run(c.design("riccati", "free"), setpoint, start, 20);
    c.builder.predictor("arx");
    List<Rig.Step> indirect = c.rig.run(c.design("riccati", "free"), setpoint, start, 20);
    for (int t = 0; t < direct.size(); t++) {
      assertThat(direct.get(t).status()).isEqualTo(StepStatus.OPTIMAL);
      assertThat(direct.get(t).input()).containsExactly(indirect.get(t).input(), within(1e-6));
    }
  }

  @Property(tries = 40, seed = "2")
  void theLmiOptimumIsTheRiccatiSolution(@ForAll long seed) {
    Case c = new Case(seed);
    String gain = c.stable && c.random.nextBoolean() ? "zero" : "free";
    Design lmi = c.design("lmi", gain);
    Design riccati = c.design("riccati", gain);
    Matrix weight = riccati.terminalCost().orElseThrow();
    Matrix feedback = riccati.terminalGain().orElseThrow();
    assertThat(lmi.terminalCost().orElseThrow().minus(weight).maxAbs())
        .isLessThan(1e-6 * weight.maxAbs());
    assertThat(lmi.terminalGain().orElseThrow().minus(feedback).maxAbs())
        .isLessThanOrEqualTo(1e-4 * feedback.maxAbs());
  }

  @Property(tries = 40, seed = "3")
  void theDecreaseHoldsOnTheTruePlant(@ForAll long seed) {
    Case c = new Case(seed);
    for (String strategy : List.of("lmi", "riccati")) {
      Design design = c.design(strategy, "free");
      assertThat(design.certified()).isTrue();
      assertThat(c.rig.decreaseViolation(design)).isLessThan(1e-12);
    }
  }
}
