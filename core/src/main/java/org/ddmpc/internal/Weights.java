package org.ddmpc.internal;

import java.util.stream.IntStream;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.internal.Words;
import org.ddmpc.internal.linalg.Algebra;

/** Checks of the weights Q and R. */
public final class Weights {
  private Weights() {}

  /** Expands one value to a multiple of the identity, and several to a diagonal. */
  public static Matrix expand(double[] diagonal, int channels) {
    return diagonal.length == 1
        ? Matrix.identity(channels).times(diagonal[0])
        : Matrix.diagonal(diagonal);
  }

  /**
   * Returns a weight that fits its channels and is positive definite.
   *
   * @throws InvalidInputException if it is not
   */
  public static Matrix checked(String name, Matrix weight, int channels, String noun) {
    if (weight.rows() != channels || weight.columns() != channels) {
      throw new InvalidInputException(
          "%s is %s, but the data have %s. Give one number, a list of %s or a %s x %s matrix."
              .formatted(
                  name, weight.shape(), Words.count(channels, noun), channels, channels, channels));
    }
    if (!(weight.maxAbs() < 1e100) || !weight.isSymmetric()) {
      throw new InvalidInputException(
          name + " is not finite and symmetric. Give a symmetric, positive definite matrix.");
    }
    if (!definite(weight)) {
      throw new InvalidInputException(
          ("%s is not positive definite: its least eigenvalue is %s. Give every %s a weight above"
                  + " 0, however small.")
              .formatted(name, Words.number(Algebra.eigenvalues(weight)[0]), noun));
    }
    return Algebra.symmetrised(weight);
  }

  /** Each pivot is judged against its own diagonal entry, so the units do not matter. */
  private static boolean definite(Matrix weight) {
    return Algebra.findRoot(weight)
        .filter(
            root ->
                IntStream.range(0, root.rows())
                    .allMatch(i -> root.get(i, i) > 1e-7 * Math.sqrt(weight.get(i, i))))
        .isPresent();
  }
}
