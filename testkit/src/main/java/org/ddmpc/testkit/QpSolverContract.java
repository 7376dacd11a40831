package org.ddmpc.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.UnaryOperator;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Options;
import org.ddmpc.api.qp.Ball;
import org.ddmpc.api.qp.ParametricQp;
import org.ddmpc.api.qp.QpSolver;
import org.ddmpc.api.qp.QpStatus;
import org.ddmpc.api.qp.QpWorkspace;
import org.ddmpc.testkit.internal.PlantedQp;
import org.ddmpc.testkit.internal.PlantedQp.Role;
import org.junit.jupiter.api.Test;

/**
 * What every {@link QpSolver} must do. Extend this class in the tests of a back end and return the
 * provider from {@link #solver}. Solutions must be right to 1e-5 with the default options.
 */
public abstract class QpSolverContract {
  private static final double TOLERANCE = 1e-5;
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final int SEEDS = 20;

  /** Creates the suite. */
  protected QpSolverContract() {}

  /** Returns the provider under test. */
  protected abstract QpSolver solver();

  @Test
  void isFoundByServiceLoader() {
    assertThat(ServiceLoader.load(QpSolver.class))
        .filteredOn(found -> found.name().equals(solver().name()))
        .singleElement()
        .hasSameClassAs(solver());
    assertThat(solver().name()).matches("[a-z][a-z0-9]*(-[a-z0-9]+)*");
    assertThat(solver().description()).isNotBlank();
  }

  @Test
  void solvesWithoutRows() {
    solvesAll(qp -> qp);
  }

  @Test
  void solvesWithNoActiveRow() {
    solvesAll(qp -> qp.box(0).rows(5, Role.SLACK));
  }

  @Test
  void solvesBoxes() {
    solvesAll(qp -> qp.box(4));
    solvesAll(qp -> qp.box(qp.solution().length));
  }

  @Test
  void solvesGeneralRows() {
    solvesAll(qp -> qp.box(2).rows(3, Role.ACTIVE).rows(20, Role.SLACK));
  }

  @Test
  void solvesEqualities() {
    solvesAll(qp -> qp.rows(3, Role.EQUALITY));
    solvesAll(qp -> qp.rows(qp.solution().length, Role.EQUALITY).box(0));
    solvesAll(qp -> qp.rows(2, Role.EQUALITY).box(2).rows(1, Role.ACTIVE));
  }

  @Test
  void solvesDependentEqualities() {
    solvesAll(qp -> qp.rows(3, Role.EQUALITY).dependentRows(3, Role.EQUALITY).box(2));
  }

  @Test
  void solvesDegenerateProblems() {
    solvesAll(qp -> qp.box(3).rows(2, Role.TOUCHING));
  }

  @Test
  void solvesRepeatedRows() {
    solvesAll(qp -> qp.box(2).rows(2, Role.ACTIVE).rows(1, Role.EQUALITY).repeatRows());
  }

  @Test
  void solvesWithZeroRows() {
    solvesAll(qp -> qp.zeroRows(2, Role.SLACK).box(3).zeroRows(2, Role.TOUCHING));
    solvesAll(qp -> qp.zeroRows(2, Role.EQUALITY));
  }

  @Test
  void solvesBadlyScaledProblems() {
    for (double factor : new double[] {1e-6, 1e6}) {
      solvesAll(
          qp ->
              qp.box(2)
                  .rows(2, Role.ACTIVE)
                  .rows(1, Role.EQUALITY)
                  .rows(5, Role.SLACK)
                  .scaleRows(1e6)
                  .scaleObjective(factor));
    }
  }

  @Test
  void judgesZeroRowsUpToRounding() {
    ParametricQp problem =
        nearest(1).subjectTo(Matrix.zeros(1, 1), Matrix.zeros(1, 1), of(-NONE), of(-1e-12));
    QpWorkspace workspace = prepare(problem);
    assertSolves(workspace, of(2), of(2));
    workspace.setBounds(0, -NONE, -1e-3);
    assertThat(workspace.solve(of(2), new double[1])).isEqualTo(QpStatus.INFEASIBLE);
  }

  @Test
  void ignoresRowsWithoutBounds() {
    assertSolves(prepare(boxed(2, NONE)), of(3, -4), of(3, -4));
  }

  @Test
  void reportsContradictoryRows() {
    refusesAll(qp -> qp.box(2).rows(4, Role.SLACK).contradiction(0.5));
  }

  @Test
  void reportsContradictoryEqualities() {
    refusesAll(qp -> qp.rows(3, Role.EQUALITY).contradiction(0.5));
    Matrix twice = Matrix.of(new double[][] {{1, 1}, {2, 2}});
    QpWorkspace workspace =
        prepare(nearest(2).subjectTo(twice, Matrix.zeros(2, 2), of(1, 3), of(1, 3)));
    assertThat(workspace.solve(of(0, 0), new double[2])).isEqualTo(QpStatus.INFEASIBLE);
    workspace.setBounds(1, 2, 2);
    assertSolves(workspace, of(0, 0), of(0.5, 0.5));
  }

  @Test
  void warmStartsGiveTheAnswersOfColdOnes() {
    for (int seed = 0; seed < 4; seed++) {
      PlantedQp planted = new PlantedQp(seed, 10, 100).box(4);
      ParametricQp problem = planted.problem();
      QpWorkspace warm = prepare(problem);
      Random random = new Random(seed);
      double[] parameters = planted.parameters();
      double[] cold = new double[problem.variables()];
      for (int step = 0; step < 25; step++) {
        parameters[1 + step % 2] += (step % 8 == 7 ? 2 : 0.1) * random.nextGaussian();
        assertThat(prepare(problem).solve(parameters, cold)).isEqualTo(QpStatus.OPTIMAL);
        assertSolves(warm, parameters, cold);
      }
      assertSolves(warm, planted.parameters(), planted.solution());
    }
  }

  @Test
  void followsNewBounds() {
    QpWorkspace workspace = prepare(boxed(3, 1));
    double[] parameters = of(2, -2, 0.5);
    assertSolves(workspace, parameters, of(1, -1, 0.5));
    workspace.setBounds(0, -1, 3);
    workspace.setBounds(2, 0.75, 1);
    assertSolves(workspace, parameters, of(2, -1, 0.75));
  }

  @Test
  void followsBoundsThatMeetAndPartAgain() {
    QpWorkspace workspace = prepare(boxed(2, 1));
    workspace.setBounds(0, 0.25, 0.25);
    assertSolves(workspace, of(2, 2), of(0.25, 1));
    assertSolves(workspace, of(-2, 2), of(0.25, 1));
    workspace.setBounds(0, -1, 1);
    assertSolves(workspace, of(-2, 2), of(-1, 1));
    assertSolves(workspace, of(0, 0), of(0, 0));
  }

  @Test
  void recoversAfterAnInfeasibleStep() {
    // |x| ≤ 1 in each variable, and x₀ + x₁ ≥ θ₀.
    Matrix constraints = Matrix.of(new double[][] {{1, 0}, {0, 1}, {1, 1}});
    Matrix shift = Matrix.of(new double[][] {{0, 0}, {0, 0}, {-1, 0}});
    QpWorkspace workspace =
        prepare(nearest(2).subjectTo(constraints, shift, of(-1, -1, 0), of(1, 1, NONE)));
    for (int round = 0; round < 3; round++) {
      assertSolves(workspace, of(1.5, 0), of(1, 0.5));
      assertThat(workspace.solve(of(3, 0), new double[2])).isEqualTo(QpStatus.INFEASIBLE);
    }
  }

  @Test
  void recoversAfterParametersThatAreNotFinite() {
    QpWorkspace workspace = prepare(boxed(2, 1));
    for (double bad : of(Double.NaN, NONE, -NONE)) {
      assertThat(workspace.solve(of(0, bad), new double[2])).isEqualTo(QpStatus.FAILED);
      assertSolves(workspace, of(2, 0.5), of(1, 0.5));
    }
  }

  @Test
  void keepsWorkspacesApart() {
    QpSolver solver = solver();
    ParametricQp problem = boxed(1, 1);
    QpWorkspace first = solver.prepare(problem, Options.none());
    QpWorkspace second = solver.prepare(problem, Options.none());
    first.setBounds(0, -2, 2);
    assertSolves(first, of(3), of(2));
    assertSolves(second, of(3), of(1));
  }

  @Test
  void neverCallsAnUnfinishedAnswerOptimal() {
    assumeTrue(solver().options().stream().anyMatch(o -> o.name().equals("max-iterations")));
    int stopped = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      PlantedQp planted = new PlantedQp(seed, 12, 100).box(4).rows(5, Role.ACTIVE);
      Options options = Options.of(solver(), Map.of("max-iterations", 1 + seed % 4));
      double[] solution = new double[12];
      QpStatus status =
          solver().prepare(planted.problem(), options).solve(planted.parameters(), solution);
      assertThat(status).isIn(QpStatus.OPTIMAL, QpStatus.LIMIT_REACHED);
      if (status == QpStatus.OPTIMAL) {
        assertThat(solution).containsExactly(planted.solution(), within(TOLERANCE));
      } else {
        stopped++;
      }
    }
    assertThat(stopped).as("solves stopped by the limit").isPositive();
  }

  @Test
  void solvesWithAnActiveBall() {
    assumeTrue(solver().handlesBall());
    solvesAll(qp -> qp.ball(4, 4, 10, 0.5, 1));
    solvesAll(qp -> qp.box(2).rows(1, Role.EQUALITY).ball(5, 3, 10, 0.5, 1));
  }

  @Test
  void followsANewRadius() {
    assumeTrue(solver().handlesBall());
    Ball ball = new Ball(Matrix.identity(2), Matrix.zeros(2, 2), 10);
    QpWorkspace workspace = prepare(nearest(2).within(ball));
    for (double radius : of(10, 1, 0.01, 0, 2, 10)) {
      workspace.setRadius(radius);
      double length = Math.min(5, radius);
      assertSolves(workspace, of(3, 4), of(0.6 * length, 0.8 * length));
    }
  }

  @Test
  void reportsABallOutOfReachAndRecovers() {
    assumeTrue(solver().handlesBall());
    Ball aroundParameters = new Ball(Matrix.identity(2), Matrix.identity(2).times(-1), 1);
    QpWorkspace workspace = prepare(boxed(2, 1).within(aroundParameters));
    assertThat(workspace.solve(of(3, 0), new double[2])).isEqualTo(QpStatus.INFEASIBLE);
    assertSolves(workspace, of(1.5, 0), of(1, 0));
  }

  private void solvesAll(UnaryOperator<PlantedQp> family) {
    for (int seed = 0; seed < SEEDS; seed++) {
      PlantedQp planted = family.apply(new PlantedQp(seed, 6 + seed % 10, 100));
      assertSolves(prepare(planted.problem()), planted.parameters(), planted.solution());
    }
  }

  private void refusesAll(UnaryOperator<PlantedQp> family) {
    for (int seed = 0; seed < SEEDS; seed++) {
      PlantedQp planted = family.apply(new PlantedQp(seed, 6 + seed % 10, 100));
      assertThat(prepare(planted.problem()).solve(planted.parameters(), planted.solution()))
          .as("seed %s", seed)
          .isEqualTo(QpStatus.INFEASIBLE);
    }
  }

  private QpWorkspace prepare(ParametricQp problem) {
    return solver().prepare(problem, Options.none());
  }

  private static void assertSolves(QpWorkspace workspace, double[] parameters, double[] expected) {
    double[] given = parameters.clone();
    double[] solution = filled(expected.length, Double.NaN);
    assertThat(workspace.solve(given, solution))
        .as("status for θ = %s", Arrays.toString(parameters))
        .isEqualTo(QpStatus.OPTIMAL);
    assertThat(solution).containsExactly(expected, within(TOLERANCE));
    assertThat(given).as("θ after the solve").containsExactly(parameters);
  }

  /** Returns the problem of the point nearest to θ. */
  private static ParametricQp nearest(int size) {
    return ParametricQp.minimising(Matrix.identity(size), Matrix.identity(size).times(-1));
  }

  private static ParametricQp boxed(int size, double limit) {
    return nearest(size)
        .subjectTo(
            Matrix.identity(size),
            Matrix.zeros(size, size),
            filled(size, -limit),
            filled(size, limit));
  }

  private static double[] filled(int size, double value) {
    double[] vector = new double[size];
    Arrays.fill(vector, value);
    return vector;
  }

  private static double[] of(double... values) {
    return values;
  }
}
