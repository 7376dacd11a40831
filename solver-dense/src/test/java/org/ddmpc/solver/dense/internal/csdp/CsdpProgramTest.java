package org.ddmpc.solver.dense.internal.csdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Options;
import org.ddmpc.api.sdp.Lmi;
import org.ddmpc.api.sdp.Sdp;
import org.ddmpc.api.sdp.SdpSolution;
import org.ddmpc.api.sdp.SdpStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts stand in for a program that is absent, wrong or slow. */
class CsdpProgramTest {
  /** The least x with x ≥ 1. */
  private static final Sdp PROBLEM =
      Sdp.of(
          new double[] {1},
          List.of(
              new Lmi(
                  1, List.of(new Lmi.Entry(0, 0, 0, 1), new Lmi.Entry(Lmi.CONSTANT, 0, 0, -1)))));

  @TempDir Path folder;

  @Test
  void saysHowToGetTheProgram() {
    assertThatThrownBy(() -> solve(folder.resolve("absent"), 60))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("coinor-csdp");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, OPTIMAL",
    "1.001, 1, INACCURATE",
    "3, 1, FAILED",
    "0.5, 0.5, FAILED",
    "nan, 1, FAILED"
  })
  void checksClaimedSuccess(String point, String multiplier, SdpStatus expected)
      throws IOException {
    Path program = script("printf '%s\\n2 1 1 1 %s\\n' > $2".formatted(point, multiplier));
    assertThat(solve(program, 60).status()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"2, 0, 1", "2, 0, 0", "1, -1, 1", "1, 1, 1"})
  void checksClaimThatThereIsNoOptimum(int exit, String point, String multiplier)
      throws IOException {
    SdpSolution solution =
        solve(
            script(
                "printf -- '%s\\n2 1 1 1 %s\\n' > $2; exit %s".formatted(point, multiplier, exit)),
            60);
    assertThat(solution.status()).isEqualTo(SdpStatus.FAILED);
    assertThat(solution.detail()).contains("certificate does not hold");
  }

  @Test
  void removesItsFolder() throws IOException {
    Path note = folder.resolve("note");
    assertThat(solve(script("pwd > '" + note + "'; exit 2"), 60).status())
        .isEqualTo(SdpStatus.FAILED);
    assertThat(Path.of(Files.readString(note).strip())).doesNotExist();
  }

  @Test
  void stopsAtTheTimeLimit() throws IOException {
    SdpSolution solution = solve(script("exec sleep 60"), 0.1);
    assertThat(solution.status()).isEqualTo(SdpStatus.FAILED);
    assertThat(solution.detail()).contains("time limit");
  }

  private Path script(String body) throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "there is no shell");
    Path file = Files.writeString(folder.resolve("stand in"), "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }

  private static SdpSolution solve(Path program, double seconds) {
    CsdpSolver solver = new CsdpSolver();
    return solver.solve(
        PROBLEM, Options.of(solver, Map.of("program", program.toString(), "time-limit", seconds)));
  }
}
