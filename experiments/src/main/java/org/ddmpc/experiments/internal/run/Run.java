package org.ddmpc.experiments.internal.run;

import java.util.Optional;
import org.ddmpc.api.DesignException;
import org.ddmpc.api.Recording;
import org.ddmpc.experiments.internal.data.Dataset;
import org.ddmpc.experiments.internal.study.ControllerSettings;
import org.ddmpc.experiments.internal.study.Study;

/**
 * One controller in one repeat: designed first, and simulated once all input is known to be valid.
 */
public final class Run {
  private final Study study;
  private final String controller;
  private final int repeat;
  private final Recording recording;
  private final double designMillis;
  private final Optional<Designed> designed;
  private final String failure;

  /**
   * Designs a controller from the data of one repeat. A design that fails is a result.
   *
   * @throws org.ddmpc.api.InvalidInputException if the design shows that the study is invalid
   */
  public Run(Study study, ControllerSettings settings, int repeat, Dataset data) {
    this.study = study;
    this.controller = settings.name();
    this.repeat = repeat;
    this.recording = data.recording();
    long start = System.nanoTime();
    Optional<Designed> found = Optional.empty();
    String reason = "";
    try {
      found =
          Optional.of(Designed.review(settings.design(recording), study.simulation().schedule()));
    } catch (DesignException e) {
      reason = data.origin() + ": " + e.getMessage();
    }
    this.designMillis = (double) (System.nanoTime() - start) / 1e6;
    this.designed = found;
    this.failure = reason;
  }

  /** Returns the name of the controller. */
  public String controller() {
    return controller;
  }

  /** Closes the loop, if there is a controller. */
  public RunResult simulate() {
    return simulate(new Probe() {});
  }

  /** Closes the loop, if there is a controller, and shows a probe what that controller sees. */
  public RunResult simulate(Probe probe) {
    Loop loop =
        designed
            .map(found -> new Simulator(study, found, recording, repeat, probe).run())
            .orElseGet(() -> Loop.notRun(failure));
    return new RunResult(controller, repeat, designed, designMillis, loop);
  }
}
