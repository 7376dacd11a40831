package org.ddmpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ddmpc.api.DesignException;
import org.ddmpc.api.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The robust LMI, judged on the plant that made the data. */
class NoiseBoundTest {
  private static DesignBuilder design(Recording data, int lag, double bound) {
    return Design.from(data)
        .horizon(5)
        .lag(lag)
        .inputWeight(0.1)
        .terminal("lmi", Map.of("set", "none", "noise-bound", bound));
  }

  @Test
  void aTrueBoundCertifiesOnlyWhatHoldsOnTheTruePlant() {

    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      double pole = 0.5 + 0.6 * random.nextDouble();
      double noise = 0.03 * random.nextDouble();
      Rig rig = Rig.firstOrder(pole);
      // Each error is e[t] − pole·e[t-1], with |e| ≤ noise.
      double bound = 39 * Math.pow((1 + pole) * noise, 2);
      Design design = design(rig.record(random, 40, noise), 1, bound).build();
      assertThat(design.certified()).isTrue();
      assertThat(rig.decreaseViolation(design)).isNegative();
      assertThat(design.guarantee(List.of()).sentence())
          .contains("none for the closed loop", "noise bound");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e3})
  void aFailureReportsTheRangeOfBoundsThatWork(double bound) {
    Recording data = Rig.firstOrder(1.05).record(new Random(1), 40, 0.01);
    String message =
        assertThrows(DesignException.class, design(data, 1, bound)::build).getMessage();
    Matcher range =
        Pattern.compile("allow is (\\S+), and the largest that works is (\\S+)\\. ")
            .matcher(message);
    assertThat(range.find()).as(message).isTrue();
    double least = Double.parseDouble(range.group(1));
    double largest = Double.parseDouble(range.group(2));
    assertThat(design(data, 1, least).build().certified()).isTrue();
    assertThat(design(data, 1, largest).build().certified()).isTrue();
    assertThatThrownBy(design(data, 1, 0.999 * least)::build).hasMessageContaining("contradict");
    assertThatThrownBy(design(data, 1, 1.06 * largest)::build).hasMessageContaining("no solution");
  }

  @Test
  void aBoundOnDataThatFillOnlyASubspaceIsRefused() {
    assertThatThrownBy(design(Rig.fourTank().record(new Random(1)), 3, 1e-6)::build)
        .isInstanceOf(DesignException.class)
        .hasMessageContaining("lower lag");
  }
}
