package org.ddmpc.benchmarks.internal;

import java.util.Random;
import org.openjdk.jmh.annotations.CompilerControl;

/** The unit that makes machines comparable: a square matrix times a vector, in a plain loop. */
final class Yardstick {
  /** Enough products in one call that the cost of the call vanishes. */
  static final int BATCH = 64;

  private final int size;
  private final double[] matrix;
  private final double[] vector;
  private final double[] product;

  Yardstick(int size) {
    Random random = new Random(1);
    this.size = size;
    matrix = random.doubles((long) size * size, -1, 1).toArray();
    vector = random.doubles(size, -1, 1).toArray();
    product = new double[size];
  }

  void batch() {
    for (int i = 0; i < BATCH; i++) {
      multiply();
    }
  }

  /** Not inlined, so that the compiler cannot merge the products of a batch. */
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private void multiply() {
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int column = 0; column < size; column++) {
        sum += matrix[row * size + column] * vector[column];
      }
      product[row] = sum;
    }
  }
}
