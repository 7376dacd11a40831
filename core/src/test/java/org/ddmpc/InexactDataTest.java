package org.ddmpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Recording;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.plant.StateSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Noise, rounding, offsets and disturbances. */
class InexactDataTest {
  private static final Rig RIG = Rig.fourTank();
  private static final double[] START = {0.1, 0.1, 0.2, 0.2};
  private static final Setpoint TARGET = Setpoint.ofOutputs(0.6, 0.7);
  private static final Map<String, String> NO_SET = Map.of("set", "none");

  private static DesignBuilder design(Recording data, int lag) {
    return Design.from(data)
        .horizon(15)
        .lag(lag)
        .inputWeight(0.005)
        .inputLimits(-2, 2)
        .terminal("riccati", NO_SET);
  }

  private static Recording changed(Recording data, DoubleBinaryOperator change) {
    double[][] channels =
        Matrix.of(4, data.samples(), (c, t) -> change.applyAsDouble(c, data.get(0, t, c)))
            .toArray();
    return Recording.ofChannels(Arrays.copyOf(channels, 2), Arrays.copyOfRange(channels, 2, 4));
  }

  private static double distance(List<Rig.Step> one, List<Rig.Step> other) {
    assertThat(one).allMatch(step -> step.status() == StepStatus.OPTIMAL);
    return Matrix.of(one.size(), 2, (t, i) -> one.get(t).input()[i] - other.get(t).input()[i])
        .maxAbs();
  }

  @ParameterizedTest
  @CsvSource({
    "hankel, 2, lmi",
    "hankel, 4, riccati",
    "arx, 4, riccati",
    "spc, 3, equality",
    "subspace, 4, riccati"
  })
  void sixDigitsGiveTheLoopOfExactData(String predictor, int lag, String terminal) {
    Recording exact = RIG.record(new Random(1), 200, 0);
    Recording rounded =
        changed(exact, (c, value) -> new BigDecimal(value).round(new MathContext(6)).doubleValue());
    Function<Recording, List<Rig.Step>> loop =
        data ->
            RIG.run(
                design(data, lag)
                    .horizon(28)
                    .outputLimits(-1, 0.705)
                    .predictor(predictor)
                    .terminal(terminal)
                    .build(),
                TARGET,
                START,
                80);
    assertThat(distance(loop.apply(rounded), loop.apply(exact))).isLessThan(1e-3);
  }

  @Test
  void anEstimatedOperatingPointKeepsExactDataExact() {
    double[] offset = {30, 40, 300, -50};
    Recording shifted =
        changed(RIG.record(new Random(1), 200, 0), (c, value) -> value + offset[(int) c]);
    for (int lag = 2; lag <= 4; lag++) {
      Design design = design(shifted, lag).inputLimits(28, 42).estimateOperatingPoint().build();
      assertThat(design.certified()).isTrue();
      assertThat(design.review(Setpoint.ofInputs(31, 41)).completed().outputs())
          .containsExactly(new double[] {300.6444, -49.2474}, within(1e-4));
    }
  }

  @Test
  void thePenaltiesDifferAsTheyShould() {
    Function<Map<String, ?>, List<Rig.Step>> loop =
        options ->
            RIG.run(
                design(RIG.record(new Random(1), 200, 0), 2).predictor("hankel", options).build(),
                TARGET,
                START,
                300);
    List<Rig.Step> plain = loop.apply(Map.of("lambda-alpha", 1));
    assertThat(Math.abs(plain.get(299).output()[0] - 0.6)).isGreaterThan(1e-3);
    assertThat(loop.apply(Map.of("lambda-alpha", 1, "penalty", "centered")).get(299).output())
        .containsExactly(TARGET.outputs(), within(1e-5));
    assertThat(
            distance(
                loop.apply(Map.of("lambda-alpha", 1, "penalty", "projected")),
                loop.apply(Map.of())))
        .isLessThan(1e-8);
  }

  @Test
  void aHeavyProjectedPenaltyIsSpc() {
    DesignBuilder builder = design(RIG.record(new Random(1), 300, 0.01), 4);
    List<Rig.Step> spc = RIG.run(builder.predictor("spc").build(), TARGET, START, 50);
    builder.predictor("hankel", Map.of("lambda-alpha", 1e8, "penalty", "projected"));
    assertThat(distance(RIG.run(builder.build(), TARGET, START, 50), spc)).isLessThan(1e-5);
  }

  @Test
  void subspaceIdentificationIsNotBiasedByOutputNoiseAsArxIs() {
    Rig rig = Rig.firstOrder(0.9);
    DesignBuilder builder =
        Design.from(rig.record(new Random(1), 4000, 1)).horizon(10).lag(1).terminal("none");
    // The last input but nine reaches the last output through B A⁸.
    Function<String, Double> response =
        name -> builder.predictor(name).build().blueprint().prediction().outputs().get(9, 2);
    double truth = 0.5 * Math.pow(0.9, 8);
    assertThat(response.apply("subspace")).isCloseTo(truth, withinPercentage(5));
    assertThat(response.apply("arx")).isLessThan(0.5 * truth);
  }

  @Test
  void theExactPredictorIgnoresTheNoise() {
    Setpoint zero = Setpoint.of(new double[2], new double[2]);
    DesignBuilder noisy = design(RIG.record(new Random(1), 200, 0.1), 2).predictor("exact");
    assertThatThrownBy(noisy::build).hasMessageContaining("needs the true plant");
    List<Rig.Step> clean = RIG.run(design(RIG.record(new Random(2)), 2).build(), TARGET, START, 50);
    assertThat(distance(RIG.run(noisy.plant(RIG.plant(), zero).build(), TARGET, START, 50), clean))
        .isLessThan(1e-7);
  }

  @ParameterizedTest
  @CsvSource({"hankel, 6", "spc, 6", "subspace, 6", "arx, 10"})
  void offsetFreeControlRemovesTheErrorOfAWrongModel(String predictor, int lag) {
    StateSpace plant = RIG.plant();
    Rig worn = new Rig(new StateSpace(plant.a(), plant.b().times(0.8), plant.c(), plant.d()));
    DesignBuilder builder = design(RIG.record(new Random(1), 400, 0.005), lag).predictor(predictor);
    assertThat(worn.run(builder.build(), TARGET, START, 600).get(599).output()[0])
        .isNotCloseTo(0.6, within(1e-3));
    assertThat(worn.run(builder.offsetFree(true).build(), TARGET, START, 600).get(599).output())
        .containsExactly(TARGET.outputs(), within(1e-6));
    assertThat(
            worn.run(builder.artificialSetpoint(100).build(), TARGET, START, 600).get(599).output())
        .containsExactly(TARGET.outputs(), within(1e-6));
  }

  @Test
  void offsetFreeControlStaysFeasibleWhenTheTargetSlipsOutOfReach() {
    StateSpace plant = RIG.plant();
    Rig worn = new Rig(new StateSpace(plant.a(), plant.b().times(0.4), plant.c(), plant.d()));
    Design design =
        design(RIG.record(new Random(1)), 2).terminal("riccati").offsetFree(true).build();
    Rig.Step last = worn.run(design, TARGET, START, 600).get(599);
    assertThat(last.status()).isEqualTo(StepStatus.OPTIMAL);
    // The inputs stop 2% of the recorded size short of their limit, which leaves a terminal set.
    assertThat(last.input()).containsExactly(new double[] {1.958, 1.958}, within(1e-3));
  }
}
