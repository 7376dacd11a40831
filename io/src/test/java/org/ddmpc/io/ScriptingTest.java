package org.ddmpc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ddmpc.Controller;
import org.ddmpc.Design;
import org.ddmpc.api.Recording;
import org.junit.jupiter.api.Test;

class ScriptingTest {
  /** Records y⁺ = 0.5 y + u. */
  static Recording firstOrder() {
    double[] u = new Random(1).doubles(50, -1, 1).toArray();
    double[] y = new double[u.length];
    for (int t = 1; t < u.length; t++) {
      y[t] = 0.5 * y[t - 1] + u[t - 1];
    }
    return Scripting.recording(u, y, u.length);
  }

  @Test
  void takesMatricesColumnByColumn() {
    Recording recording =
        Scripting.recording(new double[] {1, 2, 3, 4, 5, 6}, new double[] {7, 8, 9}, 3);
    assertThat(recording.inputs()).isEqualTo(2);
    assertThat(recording.get(0, 0, 1)).isEqualTo(4);
    assertThatThrownBy(() -> Scripting.recording(new double[6], new double[4], 3))
        .hasMessageContaining("the outputs have 4 values");
  }

  @Test
  void stepsWithLoneNumbers() {
    Controller controller = Design.from(firstOrder()).horizon(5).lag(1).build().controller();
    controller.setpoint(Scripting.setpoint(null, 2.0));
    assertThat(Scripting.step(controller, 1.0, 2)).containsExactly(new double[] {1}, within(1e-9));
    assertThatThrownBy(() -> Scripting.step(controller, "1", 2)).hasMessageContaining("no number");
  }
}
