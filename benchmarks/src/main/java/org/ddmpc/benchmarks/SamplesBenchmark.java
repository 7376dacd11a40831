package org.ddmpc.benchmarks;

import java.util.concurrent.TimeUnit;
import org.ddmpc.Design;
import org.ddmpc.DesignBuilder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Design and step time against the length of the four-tank's recording, in a heap of 512 MB. */
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class SamplesBenchmark extends ShortBenchmark {
  /** N. */
  @Param({"10000", "100000", "1000000"})
  public int samples;

  private DesignBuilder builder;
  private Replay replay;

  /** Records the data and one closed loop. */
  @Setup
  public void prepare() {
    Workload workload = Workload.fourTank();
    builder = workload.builder(workload.record(samples), 15);
    replay = workload.replay(builder.build());
  }

  /** One whole design. */
  @Benchmark
  public Design design() {
    return builder.build();
  }

  /** The mean step of the loop. */
  @Benchmark
  @OperationsPerInvocation(Workload.STEPS)
  @OutputTimeUnit(TimeUnit.MICROSECONDS)
  public void step() {
    replay.play();
  }
}
