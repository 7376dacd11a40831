package org.ddmpc.benchmarks.internal;

import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Design and step time against the length of the four-tank's recording, in a heap of 512 MB. */
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
public class SamplesBenchmark extends GrowthBenchmark {
  /** N. */
  @Param({"10000", "100000", "1000000"})
  public int samples;

  /** Records the data and one closed loop. */
  @Setup
  public void prepare() {
    Workload workload = Workload.fourTank();
    pose(workload, workload.builder(workload.record(samples), 15));
  }
}
