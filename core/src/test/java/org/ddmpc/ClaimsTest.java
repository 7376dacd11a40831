package org.ddmpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import org.ddmpc.api.Limits;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Setpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loops that do not reach their setpoint must not have been promised to. */
class ClaimsTest {
  private static final Rig TANK = Rig.fourTank();

  private static DesignBuilder design(Rig rig, int lag) {
    return Design.from(rig.record(new Random(1))).horizon(10).lag(lag).inputWeight(0.01);
  }

  private static Rig.Step last(Rig rig, Design design) {
    return rig.run(design.controller(), design.lag(), new double[rig.plant().states()], 400)
        .get(399);
  }

  @Test
  void aHorizonTooShortToLeaveAnEquilibrium() {
    DesignBuilder builder =
        design(TANK, 2)
            .terminal("equality")
            .artificialSetpoint(100)
            .setpoint(Setpoint.ofOutputs(0.6, 0.7));
    Design stuck = builder.horizon(2).build();
    assertThat(last(TANK, stuck).output()).containsExactly(new double[2], within(1e-6));
    assertThat(stuck.guarantee().scope()).isEqualTo(Guarantee.Scope.NONE);
    Design moving = builder.horizon(6).build();
    assertThat(last(TANK, moving).output()).containsExactly(new double[] {0.6, 0.7}, within(1e-4));
    assertThat(moving.guarantee().scope()).isEqualTo(Guarantee.Scope.FEASIBLE_REGION);
  }

  @Test
  void offsetFreeWithOutputsOutOfReach() {
    Rig rig = Rig.firstOrder(0.5);
    Setpoint beyond = Setpoint.of(new double[] {1}, new double[] {3});
    Design design =
        design(rig, 1)
            .inputLimits(-2, 2)
            .terminal("lmi", Map.of("gain", "zero"))
            .offsetFree(true)
            .setpoint(beyond)
            .build();
    assertThat(last(rig, design).output()[0]).isLessThan(2.01);
    assertThat(design.guarantee().scope()).isEqualTo(Guarantee.Scope.NONE);
    assertThat(design.review(beyond).warnings())
        .singleElement()
        .asString()
        .contains("out of reach");
  }

  @Test
  void noSetpointAndAnOperatingPointOutsideTheLimits() {
    Design design =
        design(TANK, 2).inputLimits(1, 2).terminal("lmi", Map.of("gain", "zero")).build();
    assertThat(design.guarantee().scope()).isEqualTo(Guarantee.Scope.NONE);
    assertThat(design.review(Setpoint.ofInputs(1.5, 1.5)).guarantee().scope())
        .isEqualTo(Guarantee.Scope.GLOBAL);
  }

  @Test
  void limitsThatNoInputMeets() {
    Limits empty =
        Limits.polytope(Matrix.of(new double[][] {{1, 1}, {-1, -1}}), new double[] {1, -2});
    assertThatThrownBy(design(TANK, 2).inputLimits(empty).terminal("none")::build)
        .hasMessageContaining("no input meets");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-15, 1e-12, 1e-9, 1e-6})
  void inputsThatMustAddUpStillReachTheirSetpoint(double width) {
    Limits split =
        Limits.polytope(
            Matrix.of(new double[][] {{1, 1}, {-1, -1}, {0, -1}}), new double[] {1 + width, -1, 0});
    Design design =
        design(TANK, 2)
            .inputLimits(split)
            .terminal("lmi", Map.of("gain", "zero"))
            .setpoint(Setpoint.ofInputs(0.9, 0.1))
            .build();
    assertThat(last(TANK, design).input()).containsExactly(new double[] {0.9, 0.1}, within(1e-5));

    Controller controller = design.controller();
    Random random = new Random(1);
    double[] next = new double[2];
    for (int t = 0; t < 500; t++) {
      double size = Math.pow(10, random.nextInt(16));
      controller.step(Rig.gaussian(random, 2, size), Rig.gaussian(random, 2, size), next);
      assertThat(split.violation(next)).isLessThan(1e-14 * (1 + Math.abs(next[0])));
    }
  }

  @Test
  void offsetFreeOnNoisyDataStillWarnsOfATargetOutOfReach() {
    Design design =
        Design.from(TANK.record(new Random(1), 300, 0.001))
            .horizon(10)
            .lag(4)
            .inputLimits(-2, 2)
            .offsetFree(true)
            .build();
    assertThat(design.review(Setpoint.ofOutputs(0.3, 0.35)).warnings()).isEmpty();
    assertThat(design.review(Setpoint.ofOutputs(9, 9)).warnings())
        .singleElement()
        .asString()
        .contains("outside the limits");
  }
}
