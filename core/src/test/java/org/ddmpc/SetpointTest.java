package org.ddmpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Setpoint;
import org.junit.jupiter.api.Test;

/** Completion and judgement of setpoints, against static gains worked out by hand. */
class SetpointTest {
  private static DesignBuilder design(Rig rig, int lag) {
    return Design.from(rig.record(new Random(2))).horizon(10).lag(lag).terminal("none");
  }

  @Test
  void completesEitherHalf() {
    Design design = design(Rig.firstOrder(0.75), 2).build();
    assertThat(design.review(Setpoint.ofInputs(3)).completed().output(0))
        .isCloseTo(6, within(1e-9));
    assertThat(design.review(Setpoint.ofOutputs(3)).completed().input(0))
        .isCloseTo(1.5, within(1e-9));
  }

  @Test
  void anIntegratorRestsAnywhereButOnlyWithoutInput() {
    Design design = design(Rig.firstOrder(1), 1).build();
    SetpointReview level = design.review(Setpoint.ofOutputs(3));
    assertThat(level.completed().input(0)).isCloseTo(0, within(1e-9));
    assertThat(level.warnings()).isEmpty();
    assertThat(design.review(Setpoint.ofInputs(1)).warnings())
        .singleElement()
        .asString()
        .contains("no equilibrium");
  }

  @Test
  void takesTheLeastInputsWithinTheLimits() {
    // At rest, y = u1 + 2 u2.
    Rig rig = Rig.of(new double[][] {{0.5}}, new double[][] {{0.5, 1}}, new double[][] {{1}});
    Setpoint five = Setpoint.ofOutputs(5);
    assertThat(design(rig, 1).build().review(five).completed().inputs())
        .containsExactly(new double[] {1, 2}, within(1e-8));
    assertThat(design(rig, 1).inputLimits(-1.8, 1.8).build().review(five).completed().inputs())
        .containsExactly(new double[] {1.4, 1.8}, within(1e-7));
    assertThatThrownBy(() -> design(rig, 1).inputLimits(-1, 1).build().review(five))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("outside the limits");
  }

  @Test
  void namesTheEquilibriaNearThePublishedSetpoint() {
    SetpointReview review =
        design(Rig.fourTank(), 2)
            .build()
            .review(Setpoint.of(new double[] {1, 1}, new double[] {0.65, 0.77}));
    assertThat(review.completed().outputs()).containsExactly(0.65, 0.77);
    assertThat(review.warnings())
        .singleElement()
        .asString()
        .contains("no equilibrium", "nearest", "(0.6444, 0.7526)");
  }
}
