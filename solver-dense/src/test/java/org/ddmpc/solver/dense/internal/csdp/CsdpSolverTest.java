package org.ddmpc.solver.dense.internal.csdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ddmpc.api.Options;
import org.ddmpc.api.sdp.Lmi;
import org.ddmpc.api.sdp.Sdp;
import org.ddmpc.api.sdp.SdpSolver;
import org.ddmpc.api.sdp.SdpStatus;
import org.ddmpc.testkit.SdpSolverContract;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsdpSolverTest extends SdpSolverContract {
  @Override
  protected SdpSolver solver() {
    return new CsdpSolver();
  }

  @BeforeEach
  void needsTheProgram() {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "csdp"))),
        "csdp is not installed");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void aDistantOptimumIsNeitherInfeasibleNorUnbounded(double sign) {
    Lmi limit =
        new Lmi(
            1,
            List.of(new Lmi.Entry(0, 0, 0, sign), new Lmi.Entry(Lmi.CONSTANT, 0, 0, -sign * 1e10)));
    assertThat(solver().solve(Sdp.of(new double[] {sign}, List.of(limit)), Options.none()).status())
        .isNotIn(SdpStatus.INFEASIBLE, SdpStatus.UNBOUNDED);
  }

  @Test
  void handlesVariableThatNoInequalityUses() {
    List<Lmi> atLeastTwo =
        List.of(
            new Lmi(1, List.of(new Lmi.Entry(1, 0, 0, 1), new Lmi.Entry(Lmi.CONSTANT, 0, 0, -2))));
    assertSolves(Sdp.of(new double[] {0, 1}, atLeastTwo), 2);
    assertNoOptimum(Sdp.of(new double[] {1, 1}, atLeastTwo), SdpStatus.UNBOUNDED);
  }
}
