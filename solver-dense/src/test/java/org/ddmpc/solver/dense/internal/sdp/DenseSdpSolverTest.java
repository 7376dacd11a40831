package org.ddmpc.solver.dense.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ddmpc.testkit.internal.SdpExample.inequality;
import static org.ddmpc.testkit.internal.SdpExample.scalar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Options;
import org.ddmpc.api.sdp.Lmi;
import org.ddmpc.api.sdp.Sdp;
import org.ddmpc.api.sdp.SdpSolution;
import org.ddmpc.api.sdp.SdpSolver;
import org.ddmpc.api.sdp.SdpStatus;
import org.ddmpc.testkit.SdpSolverContract;
import org.ddmpc.testkit.internal.SdpExample;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DenseSdpSolverTest extends SdpSolverContract {
  @Override
  protected SdpSolver solver() {
    return new DenseSdpSolver();
  }

  @Override
  protected double accuracy() {
    return 1e-7;
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 0.5", "3, 2, 0.999", "8, 2, 0.9", "8, 2, 0.999", "16, 3, 0.999"})
  void findsRiccatiSolutionAndMeetsInequalitiesToRounding(int states, int inputs, double pole) {
    TerminalProblem terminal = new TerminalProblem(states, inputs, pole, 0, states);
    Sdp problem = terminal.sdp();
    double[] point = strictlySolved(problem);
    assertThat(problem.objectiveAt(point)).isCloseTo(states, within(1e-8 * states));
    assertThat(terminal.shape(point).minus(Matrix.identity(states)).maxAbs()).isLessThan(1e-7);
  }

  @Test
  void costRisesWithNoiseUntilNoDesignIsLeft() {
    double previous = 6;
    for (double noise : new double[] {1e-6, 1e-5, 1e-4}) {
      Sdp problem = new TerminalProblem(6, 2, 0.999, noise, 1).sdp();
      double cost = problem.objectiveAt(strictlySolved(problem));
      assertThat(cost).isGreaterThan(previous);
      previous = cost;
    }
    assertNoOptimum(new TerminalProblem(6, 2, 0.999, 0.01, 1).sdp(), SdpStatus.INFEASIBLE);
    assertNoOptimum(new TerminalProblem(6, 2, 0.999, 0.5, 1).sdp(), SdpStatus.INFEASIBLE);
  }

  @Test
  void solvesRandomProblemsInAnyUnits() {
    Random random = new Random(1);
    for (int seed = 0; seed < 60; seed++) {
      int[] sizes = random.ints(1 + random.nextInt(4), 1, 12).toArray();
      SdpExample example = SdpExample.complementaryPair(seed, 1 + random.nextInt(25), sizes);
      assertSolves(example.problem(), example.optimum());
      assertSolves(example.problem().startingAt(example.interior()), example.optimum());
      assertSolves(rescaled(example.problem(), random), example.optimum());
    }
  }

  @Test
  void solvesManyScalarBlocks() {
    // Tangents of the unit circle, one of which is x ≥ −1.
    List<Lmi> tangents = new ArrayList<>();
    for (int k = 0; k < 2000; k++) {
      tangents.add(scalar(1, Math.cos(k * Math.PI / 1000), Math.sin(k * Math.PI / 1000)));
    }
    assertSolves(Sdp.of(new double[] {1, 0}, tangents), -1);
  }

  @Test
  void ignoresVariableInNoBlockUnlessItHasCost() {
    List<Lmi> blocks = List.of(scalar(-1, 0, 1));
    assertSolves(Sdp.of(new double[] {0, 1}, blocks), 1);
    assertNoOptimum(Sdp.of(new double[] {1e-12, 1}, blocks), SdpStatus.UNBOUNDED);
    assertSolves(Sdp.of(new double[] {0}, List.of(scalar(1))), 0);
  }

  @Test
  void acceptsDependentVariablesUnlessTheirCostsDisagree() {
    List<Lmi> blocks = List.of(scalar(-1, 1, 0, 0.3), scalar(-2, 0, 1, 0.7));
    assertSolves(Sdp.of(new double[] {1, 1, 1}, blocks), 3);
    assertNoOptimum(Sdp.of(new double[] {1, 1, 1.001}, blocks), SdpStatus.UNBOUNDED);
  }

  @Test
  void rayWithoutFeasiblePointIsInfeasible() {
    List<Lmi> blocks = List.of(scalar(-2, 1, 0), scalar(1, -1, 0), scalar(0, 0, 1));
    assertNoOptimum(Sdp.of(new double[] {0, -1}, blocks), SdpStatus.INFEASIBLE);
    assertNoOptimum(Sdp.of(new double[] {0, 0, 1}, blocks), SdpStatus.INFEASIBLE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void noticesSlightInfeasibility(double cost) {
    List<Lmi> blocks = List.of(scalar(-1 - 1e-6, 1), scalar(1, -1));
    assertNoOptimum(Sdp.of(new double[] {cost}, blocks), SdpStatus.INFEASIBLE);
  }

  @Test
  void solvesProblemWithoutInterior() {
    List<Lmi> blocks = List.of(scalar(-1, 1, 1), scalar(1, -1, -1), scalar(0, 1), scalar(0, 0, 1));
    assertSolves(Sdp.of(new double[] {1, 2}, blocks), 1);
  }

  @Test
  void distantOptimumIsNeitherUnboundedNorInfeasible() {
    assertSolves(Sdp.of(new double[] {-1}, List.of(scalar(0, 1), scalar(1e9, -1))), -1e9);
    Matrix constant = Matrix.of(new double[][] {{0, 1}, {1, 1e-8}});
    assertSolves(
        Sdp.of(new double[] {1}, List.of(inequality(constant, Matrix.diagonal(1, 0)))), 1e8);
  }

  @Test
  void recoversFromStartThatHugsTheBoundary() {
    SdpExample example = SdpExample.linearProgram();
    assertSolves(example.problem().startingAt(new double[] {1e-200, 1e-14}), example.optimum());
    assertSolves(example.problem().startingAt(new double[] {Double.NaN, 1}), example.optimum());
  }

  @Test
  void stopsAtTheToleranceAskedFor() {
    SdpExample example = SdpExample.lyapunov();
    SdpSolution solution =
        solver().solve(example.problem(), Options.of(solver(), Map.of("tolerance", 1e-3)));
    assertThat(solution.status()).isEqualTo(SdpStatus.OPTIMAL);
    assertThat(example.problem().objectiveAt(solution.point()) / example.optimum() - 1)
        .isBetween(1e-7, 1e-3);
  }

  private double[] strictlySolved(Sdp problem) {
    SdpSolution solution = solver().solve(problem, Options.none());
    assertThat(solution.status()).as(solution.detail()).isEqualTo(SdpStatus.OPTIMAL);
    for (Lmi block : problem.blocks()) {
      double[][] value = block.at(solution.point()).toArray();
      double[] eigenvalues =
          new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(value)).getEigenvalues();
      assertThat(Arrays.stream(eigenvalues).min().orElseThrow()).isGreaterThan(-1e-13);
    }
    return solution.point();
  }

  /** Changes the units of each variable by up to 1e6, and of each row by up to 1e3. */
  private static Sdp rescaled(Sdp problem, Random random) {
    double[] units = random.doubles(problem.variables(), -6, 6).map(e -> Math.pow(10, e)).toArray();
    List<Lmi> blocks = new ArrayList<>();
    for (Lmi block : problem.blocks()) {
      double[] rows = random.doubles(block.size(), -3, 3).map(e -> Math.pow(10, e)).toArray();
      List<Lmi.Entry> entries = new ArrayList<>();
      for (Lmi.Entry entry : block.entries()) {
        double unit = entry.variable() == Lmi.CONSTANT ? 1 : units[entry.variable()];
        double value = entry.value() * unit * rows[entry.row()] * rows[entry.column()];
        entries.add(new Lmi.Entry(entry.variable(), entry.row(), entry.column(), value));
      }
      blocks.add(new Lmi(block.size(), entries));
    }
    double[] objective = problem.objective();
    Arrays.setAll(objective, i -> objective[i] * units[i]);
    return Sdp.of(objective, blocks);
  }
}
