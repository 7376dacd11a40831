package org.ddmpc.api.qp;

import org.ddmpc.api.Extension;
import org.ddmpc.api.Options;

/** A back end for the quadratic program that a controller solves at every step. */
public interface QpSolver extends Extension {
  /**
   * Does all the work that does not depend on the parameters.
   *
   * @throws org.ddmpc.api.InvalidInputException if the Hessian is not positive definite and this
   *     solver needs that
   */
  QpWorkspace prepare(ParametricQp problem, Options options);

  /**
   * Returns whether this solver handles a {@link Ball}. One that does not is never given one: the
   * controller then searches the ball's multiplier and hands over plain QPs.
   */
  default boolean handlesBall() {
    return false;
  }
}
