package org.ddmpc.api.plant;

import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;

/**
 * The discrete-time plant x⁺ = A x + B u, y = C x + D u.
 *
 * @param a A, states by states
 * @param b B, states by inputs
 * @param c C, outputs by states
 * @param d D, outputs by inputs
 */
public record StateSpace(Matrix a, Matrix b, Matrix c, Matrix d) implements Plant {
  /** Checks that the sizes fit. */
  public StateSpace {
    require("A", a, a.rows(), a.rows(), "a row and a column per state");
    require("B", b, a.rows(), Math.max(1, b.columns()), "a row per state and a column per input");
    require("C", c, Math.max(1, c.rows()), a.rows(), "a row per output and a column per state");
    require("D", d, c.rows(), b.columns(), "a row per output and a column per input");
  }

  private static void require(String name, Matrix matrix, int rows, int columns, String rule) {
    if (matrix.rows() != rows || matrix.columns() != columns) {
      throw new InvalidInputException(
          "%s is %s, but must be %s x %s. Give it %s."
              .formatted(name, matrix.shape(), rows, columns, rule));
    }
    if (!matrix.isFinite()) {
      throw new InvalidInputException(name + " has an entry that is not finite. Correct it.");
    }
  }

  /** Returns the number of states. */
  public int states() {
    return a.rows();
  }

  /** Returns the number of inputs. */
  public int inputs() {
    return b.columns();
  }

  /** Returns the number of outputs. */
  public int outputs() {
    return c.rows();
  }

  @Override
  public StateSpace linearised() {
    return this;
  }

  @Override
  public double[] output(double[] state, double[] input) {
    return combine(c, state, d, input);
  }

  @Override
  public double[] next(double[] state, double[] input) {
    return combine(a, state, b, input);
  }

  private static double[] combine(Matrix onState, double[] state, Matrix onInput, double[] input) {
    double[] result = new double[onState.rows()];
    for (int i = 0; i < result.length; i++) {
      for (int j = 0; j < state.length; j++) {
        result[i] += onState.get(i, j) * state[j];
      }
      for (int j = 0; j < input.length; j++) {
        result[i] += onInput.get(i, j) * input[j];
      }
    }
    return result;
  }
}
