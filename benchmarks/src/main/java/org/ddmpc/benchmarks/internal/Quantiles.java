package org.ddmpc.benchmarks.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Order statistics, which one slow moment cannot move. */
final class Quantiles {
  private Quantiles() {}

  /** Returns the least value that this share of all values does not exceed. */
  static double of(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[Math.max(0, (int) Math.ceil(share * sorted.length) - 1)];
  }

  static double median(DoubleStream values) {
    return of(values.toArray(), 0.5);
  }
}
