package org.ddmpc.solver.joptimizer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.ddmpc.api.Options;
import org.ddmpc.api.sdp.Lmi;
import org.ddmpc.api.sdp.Sdp;
import org.ddmpc.api.sdp.SdpSolution;
import org.ddmpc.api.sdp.SdpSolver;
import org.ddmpc.api.sdp.SdpStatus;
import org.ddmpc.testkit.SdpSolverContract;
import org.ddmpc.testkit.internal.SdpExample;
import org.junit.jupiter.api.Test;

class JOptimizerSdpSolverTest extends SdpSolverContract {
  @Override
  protected SdpSolver solver() {
    return new JOptimizerSdpSolver();
  }

  @Override
  protected boolean needsInterior() {
    return true;
  }

  @Test
  void stopsAtTheTimeLimit() {
    Options options = Options.of(solver(), Map.of("time-limit", 1e-12));
    SdpSolution solution = solver().solve(SdpExample.lyapunov().problem(), options);
    assertThat(solution.status()).isEqualTo(SdpStatus.FAILED);
    assertThat(solution.detail()).isEqualTo("time limit of 1e-12 s reached");
  }

  @Test
  void saysThatItNeedsAnInterior() {
    Sdp problem =
        Sdp.of(new double[] {1}, List.of(SdpExample.scalar(-1, 1), SdpExample.scalar(1, -1)));
    assertThat(solver().solve(problem, Options.none()).detail()).contains("no strictly feasible");
  }

  @Test
  void drawsNoConclusionFromTheSearchBox() {
    // x ≥ 1e8 is feasible, and x ≤ 1e8 bounds the objective, but both lie beyond the box.
    for (Lmi far : List.of(SdpExample.scalar(-1, 1e-8), SdpExample.scalar(1, -1e-8))) {
      Sdp problem = Sdp.of(new double[] {-1}, List.of(far)).startingAt(new double[1]);
      SdpSolution solution = solver().solve(problem, Options.none());
      assertThat(solution.status()).as(solution.detail()).isEqualTo(SdpStatus.FAILED);
    }
  }
}
