package org.ddmpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import org.ddmpc.api.Setpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The controller while samples are unusable, and afterwards. */
class OutageTest {
  private static final double[] LOST = {Double.NaN, Double.NaN};
  private static final Setpoint TARGET = Setpoint.ofInputs(1, 1);

  private final Rig rig = Rig.fourTank();
  private final DesignBuilder builder =
      Design.from(rig.record(new Random(3), 300, 0))
          .horizon(15)
          .lag(3)
          .inputWeight(0.5)
          .inputLimits(-2, 2)
          .terminal("riccati", Map.of("set", "none"))
          .setpoint(TARGET);
  private Controller controller = builder.build().controller();
  private double[] state = new double[4];
  private final double[] input = new double[2];

  private double[] advance() {
    double[] output = rig.plant().output(state, input);
    state = rig.plant().next(state, input);
    return output;
  }

  private void run(int steps) {
    for (int t = 0; t < steps; t++) {
      controller.step(input, advance(), input);
    }
  }

  private double[] undisturbedInput(int steps) {
    return rig.run(builder.build(), TARGET, new double[4], steps).get(steps - 3).input();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void samplesThatAreLostLeaveTheLoopOnItsCourse(int count) {
    run(8);
    for (int t = 0; t < count; t++) {
      advance();
      assertThat(controller.step(LOST, LOST, input)).isEqualTo(StepStatus.INVALID_MEASUREMENT);
    }
    run(1);
    assertThat(controller.status()).isEqualTo(StepStatus.OPTIMAL);
    assertThat(input).containsExactly(undisturbedInput(9 + count), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 40})
  void aSampleThatIsSentAgainCostsNothing(int attempts) {
    run(8);
    double[] output = advance();
    for (int k = 0; k < attempts; k++) {
      controller.step(input, new double[] {1e300, output[1]}, new double[2]);
    }
    assertThat(controller.step(input, output, input)).isEqualTo(StepStatus.OPTIMAL);
    assertThat(input).containsExactly(undisturbedInput(9), within(1e-12));
  }

  @Test
  void aDeadSensorEndsAtTheSetpointsInputAndThenWarmsUpAgain() {
    run(4);
    assertThat(input[0]).isGreaterThan(1.1);
    for (int t = 0; t < 30; t++) {
      advance();
      controller.step(input, LOST, input);
    }
    assertThat(input).containsExactly(new double[] {1, 1}, within(1e-9));
    run(2);
    assertThat(controller.status()).isEqualTo(StepStatus.WARMING_UP);
    run(1);
    assertThat(controller.status()).isEqualTo(StepStatus.OPTIMAL);
  }

  @Test
  void theRateLimitHoldsThroughAnOutage() {
    controller = builder.inputRate(0.01).build().controller();
    run(5);
    for (int t = 0; t < 40; t++) {
      double[] before = input.clone();
      controller.step(LOST, LOST, input);
      assertThat(input).containsExactly(before, within(0.01 + 1e-12));
    }
  }

  @Test
  void aSpikeDoesNotLingerInTheEstimatedDisturbance() {
    controller = builder.offsetFree(true).build().controller();
    run(200);
    advance();
    controller.step(input, new double[] {1e9, -1e9}, input);
    run(120);
    assertThat(input).containsExactly(new double[] {1, 1}, within(0.02));
  }
}
