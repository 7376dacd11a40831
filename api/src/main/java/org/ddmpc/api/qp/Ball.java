package org.ddmpc.api.qp;

import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;

/**
 * The constraint ‖C x + D θ‖ ≤ radius, in the Euclidean norm. C may have any rank.
 *
 * @param variables C
 * @param parameters D
 * @param radius finite, 0 or more
 */
public record Ball(Matrix variables, Matrix parameters, double radius) {
  /** Checks sizes and values. */
  public Ball {
    if (variables.rows() != parameters.rows()
        || !variables.isFinite()
        || !parameters.isFinite()
        || !(radius >= 0 && Double.isFinite(radius))) {
      throw new InvalidInputException(
          "a ball needs finite matrices with equally many rows, and a finite radius of 0 or more.");
    }
  }
}
