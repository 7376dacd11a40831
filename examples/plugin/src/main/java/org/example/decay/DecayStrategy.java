package org.example.decay;

import java.util.List;
import org.ddmpc.api.DesignException;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Option;
import org.ddmpc.api.Options;
import org.ddmpc.api.design.TerminalIngredients;
import org.ddmpc.api.design.TerminalProblem;
import org.ddmpc.api.design.TerminalSet;
import org.ddmpc.api.design.TerminalStrategy;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;

/**
 * A terminal controller whose poles all lie within a chosen radius. It is the optimal one for the
 * plant (A/radius, B/radius), whose cost-to-go falls at least as fast on the real one.
 */
public final class DecayStrategy implements TerminalStrategy {
  private static final Option<Double> RADIUS =
      Option.number(
              "radius",
              "The terminal controller's poles lie within this radius.",
              "a number above 0 and below 1",
              value -> value > 0 && value < 1)
          .withDefault(0.95);

  private static final int MOST_ITERATIONS = 10_000;

  @Override
  public String name() {
    return "decay";
  }

  @Override
  public String description() {
    return "Terminal cost of a controller with a prescribed rate of decay.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(RADIUS);
  }

  @Override
  public TerminalIngredients design(TerminalProblem problem, Options options) {
    double radius = options.get(RADIUS);
    Matrix a = problem.model().stateMatrix().times(1 / radius);
    Matrix b = problem.model().inputMatrix().times(1 / radius);
    Matrix r = problem.inputWeight();
    Matrix weight = problem.stateWeight(1e-4);

    // The Riccati recursion: K = −(R + B'S B)⁻¹B'S A, then S ← W + K'R K + (A + B K)'S (A + B K).
    Matrix s = weight;
    for (int i = 0; i < MOST_ITERATIONS && s.maxAbs() < 1e100; i++) {
      Matrix gain = solve(r.plus(s.congruence(b)), b.transpose().times(s).times(a)).times(-1);
      Matrix next = weight.plus(r.congruence(gain)).plus(s.congruence(a.plus(b.times(gain))));
      if (next.minus(s).maxAbs() <= 1e-12 * next.maxAbs()) {
        // The stage cost already pays for the newest output, which ξ holds too.
        return new TerminalIngredients.Cost(
            next.minus(problem.stateWeight(0)), gain, TerminalSet.POLYTOPE);
      }
      s = next;
    }
    throw new DesignException(
        "no controller was found with its poles within " + radius + ". Raise radius.");
  }

  private static Matrix solve(Matrix square, Matrix right) {
    DecompositionSolver solver =
        new QRDecomposition(MatrixUtils.createRealMatrix(square.toArray())).getSolver();
    return Matrix.of(solver.solve(MatrixUtils.createRealMatrix(right.toArray())).getData());
  }
}
