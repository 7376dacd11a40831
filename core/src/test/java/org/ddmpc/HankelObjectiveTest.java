package org.ddmpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Recording;
import org.ddmpc.api.Setpoint;
import org.ddmpc.internal.linalg.Algebra;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the controller, from which α is eliminated, with the problem solved over α and σ. */
class HankelObjectiveTest {
  private static final int HORIZON = 6;
  private static final int LAG = 3;
  private static final double R = 0.05;
  private static final double ALPHA = 0.3;
  private static final double SIGMA = 40;
  private static final double[] SETPOINT = {0.5, -0.2, 0.3, 0.1};

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01})
  void theFirstInputAndTheCostAgree(double noise) {
    Random random = new Random(5);
    Recording data = Rig.fourTank().record(random, 70, noise);
    Controller controller =
        Design.from(data)
            .horizon(HORIZON)
            .lag(LAG)
            .inputWeight(R)
            .predictor("hankel", Map.of("lambda-alpha", ALPHA, "lambda-sigma", SIGMA))
            .terminal("none")
            .build()
            .controller();
    controller.setpoint(
        Setpoint.of(Arrays.copyOf(SETPOINT, 2), Arrays.copyOfRange(SETPOINT, 2, 4)));
    Matrix past = RandomPlants.gaussian(random, LAG, 4).times(0.2);
    double[] input = new double[2];
    for (int k = 0; k < LAG; k++) {
      controller.step(past.columnRange(0, 2).row(k), past.columnRange(2, 4).row(k), input);
    }

    // The unknowns are (α, σ), and row 4k + c of the trajectory is channel c at step k.
    int depth = LAG + HORIZON;
    int columns = data.samples() - depth + 1;
    Matrix hankel = Matrix.of(4 * depth, columns, (i, j) -> data.get(0, j + i / 4, i % 4));
    Matrix slack = Algebra.repeat(Matrix.identity(4).columnRange(2, 4), depth);
    Matrix trajectory = Matrix.beside(hankel, slack.times(-1));
    Matrix future = trajectory.rowRange(4 * LAG, 4 * depth);
    Matrix weight = Algebra.repeat(Matrix.diagonal(R, R, 1, 1), HORIZON);
    Matrix target = Matrix.of(4 * HORIZON, 1, (i, j) -> SETPOINT[i % 4]);
    Matrix penalty =
        Matrix.blockDiagonal(
            Matrix.identity(columns).times(ALPHA), Matrix.identity(2 * depth).times(SIGMA));
    Matrix pinned = trajectory.rowRange(0, 4 * LAG);
    Matrix kkt =
        Matrix.stack(
            Matrix.beside(weight.congruence(future).plus(penalty), pinned.transpose()),
            Matrix.beside(pinned, Matrix.zeros(4 * LAG, 4 * LAG)));
    Matrix right =
        Matrix.stack(
            future.transpose().times(weight).times(target),
            Matrix.of(4 * LAG, 1, (i, j) -> past.get(i / 4, i % 4)));
    Matrix best = Algebra.solve(kkt, right).orElseThrow().rowRange(0, penalty.rows());
    double cost =
        weight.congruence(future.times(best).minus(target)).plus(penalty.congruence(best)).trace();

    assertThat(input).containsExactly(future.times(best).rowRange(0, 2).column(0), within(1e-9));
    assertThat(controller.optimalCost()).isCloseTo(cost, within(1e-9));
  }
}
