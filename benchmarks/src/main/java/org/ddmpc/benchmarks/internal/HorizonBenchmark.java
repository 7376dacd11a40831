package org.ddmpc.benchmarks.internal;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Design and step time against the horizon, on the four-tank. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class HorizonBenchmark extends GrowthBenchmark {
  /** L. */
  @Param({"15", "30", "60"})
  public int horizon;

  /** The QP back end. */
  @Param("dense")
  public String qp;

  /** Records the data and one closed loop. */
  @Setup
  public void prepare() {
    Workload workload = Workload.fourTank();
    pose(workload, workload.builder(workload.record(1000), horizon).qp(qp));
  }
}
