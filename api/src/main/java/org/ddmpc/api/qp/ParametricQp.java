package org.ddmpc.api.qp;

import java.util.Optional;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A strictly convex quadratic program in x that depends on a parameter vector θ.
 *
 * <pre>
 * minimise    x'H x / 2 + (F θ)'x
 * subject to  lower ≤ A x + W θ ≤ upper,   and perhaps one {@link Ball}
 * </pre>
 *
 * <p>An infinite bound is no bound, and equal bounds make an equality. Rows may be zero, repeated
 * or dependent.
 */
public final class ParametricQp {
  private final Matrix hessian;
  private final Matrix gradient;
  private final Matrix constraints;
  private final Matrix shift;
  private final double[] lower;
  private final double[] upper;
  private final @Nullable Ball ball;

  private ParametricQp(
      Matrix hessian,
      Matrix gradient,
      Matrix constraints,
      Matrix shift,
      double[] lower,
      double[] upper,
      @Nullable Ball ball) {
    this.hessian = hessian;
    this.gradient = gradient;
    this.constraints = constraints;
    this.shift = shift;
    this.lower = lower.clone();
    this.upper = upper.clone();
    this.ball = ball;
    require(
        hessian.rows() > 0 && hessian.isSymmetric(), "the Hessian must be finite and symmetric");
    require(gradient.rows() == variables(), "the gradient needs a row for each variable");
    requireFit(constraints, shift);
    require(lower.length == rows() && upper.length == rows(), "each row needs its two bounds");
    require(
        hessian.isFinite() && gradient.isFinite() && constraints.isFinite() && shift.isFinite(),
        "all matrices must be finite");
    for (int i = 0; i < lower.length; i++) {
      require(
          lower[i] <= upper[i]
              && lower[i] < Double.POSITIVE_INFINITY
              && upper[i] > Double.NEGATIVE_INFINITY,
          "the bounds of a row must leave room for a finite value");
    }
    if (ball != null) {
      requireFit(ball.variables(), ball.parameters());
    }
  }

  /** Returns the problem with Hessian H and gradient F θ, and no constraint. */
  public static ParametricQp minimising(Matrix hessian, Matrix gradient) {
    return new ParametricQp(
        hessian,
        gradient,
        Matrix.zeros(0, hessian.rows()),
        Matrix.zeros(0, gradient.columns()),
        new double[0],
        new double[0],
        null);
  }

  /** Returns this problem with the rows lower ≤ A x + W θ ≤ upper in place of its own. */
  public ParametricQp subjectTo(Matrix constraints, Matrix shift, double[] lower, double[] upper) {
    return new ParametricQp(hessian, gradient, constraints, shift, lower, upper, ball);
  }

  /** Returns this problem with a ball constraint. */
  public ParametricQp within(Ball ball) {
    return new ParametricQp(hessian, gradient, constraints, shift, lower, upper, ball);
  }

  /** Returns the length of x. */
  public int variables() {
    return hessian.rows();
  }

  /** Returns the length of θ. */
  public int parameters() {
    return gradient.columns();
  }

  /** Returns the number of linear constraints. */
  public int rows() {
    return constraints.rows();
  }

  /** Returns H. */
  public Matrix hessian() {
    return hessian;
  }

  /** Returns F. */
  public Matrix gradient() {
    return gradient;
  }

  /** Returns A. */
  public Matrix constraints() {
    return constraints;
  }

  /** Returns W. */
  public Matrix shift() {
    return shift;
  }

  /** Returns a copy of the lower bounds. */
  public double[] lower() {
    return lower.clone();
  }

  /** Returns a copy of the upper bounds. */
  public double[] upper() {
    return upper.clone();
  }

  /** Returns the ball constraint, if there is one. */
  public Optional<Ball> ball() {
    return Optional.ofNullable(ball);
  }

  private void requireFit(Matrix onVariables, Matrix onParameters) {
    require(
        onVariables.columns() == variables()
            && onParameters.columns() == parameters()
            && onVariables.rows() == onParameters.rows(),
        "a constraint needs a column for each variable and for each parameter");
  }

  private static void require(boolean condition, String rule) {
    if (!condition) {
      throw new InvalidInputException("in a quadratic program, " + rule + ".");
    }
  }
}
