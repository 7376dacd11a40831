package org.ddmpc.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CommandLineTest {
  @Test
  void listShowsEveryKindWithItsOptions() {
    assertThat(Invocation.of("list").succeeds().out())
        .contains(
            "four-tank",
            "state-space",
            "hankel",
            "lambda-alpha",
            "lmi",
            "free | zero",
            "dense",
            "ojalgo",
            "SDP");
  }

  @Test
  void helpAndVersionAreResults() {
    assertThat(Invocation.of("--help").succeeds().out()).contains("run", "list");
    assertThat(Invocation.of("run", "--help").succeeds().out())
        .contains("--only", "--set", "--debug");
    assertThat(Invocation.of("--version").succeeds().out()).containsPattern("ddmpc \\d+\\.\\d+");
  }

  @Test
  void misuseIsInvalidInput() {
    Invocation.of().fails(2, "Usage");
    Invocation.of("runn").fails(2, "runn", "ddmpc run");
    Invocation.of("run").fails(2, "STUDY", "ddmpc run --help");
    Invocation.of("run", Invocation.ROOT + "/experiments/studies/four-tank.yaml", "--only", "dirct")
        .fails(2, "Did you mean 'direct'?");
  }

  @Test
  void debugAddsTheStackTraceBeforeOrAfterTheCommand() {
    assertThat(Invocation.of("--debug", "run", "absent.yaml").err()).contains("\tat org.ddmpc");
    assertThat(Invocation.of("run", "absent.yaml", "--debug").err()).contains("\tat org.ddmpc");
  }
}
