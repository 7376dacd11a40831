package org.ddmpc.benchmarks;

import java.util.concurrent.TimeUnit;
import org.ddmpc.Design;
import org.ddmpc.DesignBuilder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Design and step time against the number of channels, on random plants of lag 2. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class ChannelsBenchmark extends ShortBenchmark {
  /** The number of inputs, and of outputs. */
  @Param({"1", "2", "4"})
  public int channels;

  /** The QP back end. */
  @Param("dense")
  public String qp;

  private DesignBuilder builder;
  private Replay replay;

  /** Records the data and one closed loop. */
  @Setup
  public void prepare() {
    Workload workload = Workload.random(channels, 2);
    builder = workload.builder(workload.record(1000), 15).qp(qp);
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
