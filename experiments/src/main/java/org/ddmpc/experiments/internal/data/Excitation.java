package org.ddmpc.experiments.internal.data;

import java.util.random.RandomGenerator;

/** The random inputs with which data are generated. Samples and channels are independent. */
public enum Excitation {
  /** Uniform within ± amplitude. */
  UNIFORM,
  /** Normal, with the amplitude as standard deviation. */
  GAUSSIAN,
  /** Pseudo-random binary: + or − amplitude. */
  PRBS;

  /** Returns one sample for an amplitude of 1. */
  double draw(RandomGenerator random) {
    return switch (this) {
      case UNIFORM -> 2 * random.nextDouble() - 1;
      case GAUSSIAN -> random.nextGaussian();
      case PRBS -> random.nextBoolean() ? 1 : -1;
    };
  }
}
