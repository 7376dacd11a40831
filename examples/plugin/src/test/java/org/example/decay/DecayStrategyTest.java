package org.example.decay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import org.ddmpc.Design;
import org.ddmpc.api.design.TerminalStrategy;
import org.ddmpc.testkit.TerminalStrategyContract;
import org.junit.jupiter.api.Test;

class DecayStrategyTest extends TerminalStrategyContract {
  @Override
  protected TerminalStrategy strategy() {
    return new DecayStrategy();
  }

  @Override
  protected Map<String, ?> options() {
    return Map.of("radius", 0.8);
  }

  @Test
  void movesASlowPoleInsideTheRadius() {
    Random random = new Random(1);
    double[][] u = new double[60][1];
    double[][] y = new double[60][1];
    for (int t = 1; t < u.length; t++) {
      u[t][0] = random.nextGaussian();
      y[t][0] = 0.99 * y[t - 1][0] + 0.1 * u[t - 1][0];
    }
    Design design =
        Design.from(u, y)
            .horizon(5)
            .lag(1)
            .inputWeight(100)
            .terminal("decay", Map.of("radius", 0.5))
            .build();

    // With ξ = (u[t-1], y[t-1]), the loop's poles are 0 and this.
    double pole = 0.99 + design.terminalGain().orElseThrow().get(0, 0);
    assertThat(pole).isBetween(-0.5, 0.5);
    assertThat(design.certified()).isTrue();
  }
}
