package org.ddmpc.api.plant;

/**
 * The dynamics of a simulated plant, in deviations from an equilibrium. It keeps no state: the
 * simulation owns that, and adds the operating point, noise and disturbances.
 */
public interface Plant {
  /** Returns the linear model at the equilibrium, which also gives the plant's sizes. */
  StateSpace linearised();

  /** Returns the output in this state, while this input is applied. */
  double[] output(double[] state, double[] input);

  /** Returns the state one sample later. */
  double[] next(double[] state, double[] input);
}
