package org.ddmpc.api.design;

import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;

/**
 * The layout of ξ = (u[t-l], …, u[t-1], y[t-l], …, y[t-1]).
 *
 * @param inputs m
 * @param outputs p
 * @param lag l
 */
public record ExtendedState(int inputs, int outputs, int lag) {
  /** Checks that all sizes are positive. */
  public ExtendedState {
    if (inputs < 1 || outputs < 1 || lag < 1) {
      throw new InvalidInputException("inputs, outputs and lag must each be 1 or more.");
    }
  }

  /** Returns the length of ξ. */
  public int size() {
    return (inputs + outputs) * lag;
  }

  /** Returns the channel of an entry of ξ, counting first the inputs and then the outputs. */
  public int channel(int index) {
    return index < inputs * lag ? index % inputs : inputs + (index - inputs * lag) % outputs;
  }

  /** Returns the matrix that picks u[t-1] from ξ. */
  public Matrix lastInput() {
    return Matrix.identity(size()).rowRange(inputs * (lag - 1), inputs * lag);
  }

  /** Returns T_y, which picks y[t-1] from ξ. */
  public Matrix lastOutput() {
    return Matrix.identity(size()).rowRange(size() - outputs, size());
  }

  /** Returns the matrix that turns a pair (u, y) into the ξ of holding it constant. */
  public Matrix holding() {
    return Matrix.of(size(), inputs + outputs, (i, j) -> channel(i) == j ? 1 : 0);
  }

  /** Shifts an input and an output into a state. Each column is treated on its own. */
  public Matrix shift(Matrix state, Matrix input, Matrix output) {
    int split = inputs * lag;
    return Matrix.stack(
        state.rowRange(inputs, split), input, state.rowRange(split + outputs, size()), output);
  }
}
