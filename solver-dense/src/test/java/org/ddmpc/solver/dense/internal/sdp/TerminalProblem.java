package org.ddmpc.solver.dense.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.sdp.Lmi;
import org.ddmpc.api.sdp.Sdp;

/**
 * A balanced terminal-cost LMI in X, M, Γ and perhaps τ, built backwards from its answer.
 *
 * <p>With the closed loop L = A + BK, the choices L'L + K'K + W = I and B'L + K = 0 make P = I
 * solve the Riccati equation. So without noise the optimum is X = Γ = I, and trace Γ = n.
 */
final class TerminalProblem {
  private final int states;
  private final int inputs;
  private final Matrix dynamics;
  private final Matrix weights;
  private final double noise;

  /** The singular values of W^½ fall from 1 to 1e-5. There must be more states than inputs. */
  TerminalProblem(int states, int inputs, double slowestPole, double noise, long seed) {
    this.states = states;
    this.inputs = inputs;
    this.noise = noise;
    Random random = new Random(seed);
    // State 0 is a slow mode of its own; a random rotation mixes the others.
    double[] roots = new double[states];
    Arrays.setAll(roots, i -> 0.999 * Math.pow(1e-5, (i - 1.0) / Math.max(1, states - 2)));
    roots[0] = Math.sqrt(1 - slowestPole * slowestPole);
    Matrix mixing = Matrix.blockDiagonal(Matrix.identity(1), orthogonal(states - 1, random));
    Matrix turn = orthogonal(states, random);
    // H = (I + BB')^½ L has H'H = L'L + K'K for K = −B'L. Here B is diagonal with a zero first row.
    Matrix reach = Matrix.of(states, inputs, (i, j) -> i == j + 1 ? 0.5 + random.nextDouble() : 0);
    Matrix stretch = reach.times(reach.transpose());
    Matrix loop =
        Matrix.of(
            states,
            states,
            (i, j) ->
                mixing.get(i, j) * Math.sqrt((1 - roots[j] * roots[j]) / (1 + stretch.get(i, i))));
    Matrix open = loop.plus(stretch.times(loop));
    dynamics = turn.transpose().times(Matrix.beside(open.times(turn), reach));
    weights =
        Matrix.blockDiagonal(Matrix.diagonal(roots).congruence(turn), Matrix.identity(inputs));
  }

  Sdp sdp() {
    int triangle = states * (states + 1) / 2;
    int count = 2 * triangle + inputs * states + (noise > 0 ? 1 : 0);
    double[] objective = new double[count];
    for (int i = 0; i < states; i++) {
      objective[triangle + place(i, i)] = 1;
    }
    return Sdp.of(objective, List.of(lmi(count, this::decrease), lmi(count, this::bound)));
  }

  /** Returns X. */
  Matrix shape(double[] point) {
    return Matrix.of(states, states, (i, j) -> point[place(i, j)]);
  }

  private Matrix bound(double[] point) {
    int offset = states * (states + 1) / 2;
    Matrix gamma = Matrix.of(states, states, (i, j) -> point[offset + place(i, j)]);
    Matrix identity = Matrix.identity(states);
    return Matrix.stack(Matrix.beside(gamma, identity), Matrix.beside(identity, shape(point)));
  }

  /** Returns the block in the order: successor, cost, noise if any, state. */
  private Matrix decrease(double[] point) {
    int offset = states * (states + 1);
    Matrix shape = shape(point);
    Matrix both =
        Matrix.stack(shape, Matrix.of(inputs, states, (i, j) -> point[offset + i * states + j]));
    Matrix identity = Matrix.identity(states + inputs);
    Matrix column = Matrix.stack(dynamics.times(both), weights.times(both));
    Matrix corner = Matrix.blockDiagonal(shape, identity);
    if (noise > 0) {
      double tau = point[point.length - 1];
      column = Matrix.stack(column, both.times(noise));
      corner =
          Matrix.blockDiagonal(
              shape.minus(Matrix.identity(states).times(tau)), identity, identity.times(tau));
    }
    return Matrix.stack(Matrix.beside(corner, column), Matrix.beside(column.transpose(), shape));
  }

  private static int place(int i, int j) {
    return Math.max(i, j) * (Math.max(i, j) + 1) / 2 + Math.min(i, j);
  }

  private static Lmi lmi(int count, Function<double[], Matrix> affine) {
    Matrix constant = affine.apply(new double[count]);
    List<Lmi.Entry> entries = new ArrayList<>();
    for (int variable = Lmi.CONSTANT; variable < count; variable++) {
      Matrix coefficient = constant;
      if (variable != Lmi.CONSTANT) {
        double[] unit = new double[count];
        unit[variable] = 1;
        coefficient = affine.apply(unit).minus(constant);
      }
      for (int i = 0; i < constant.rows(); i++) {
        for (int j = i; j < constant.rows(); j++) {
          if (coefficient.get(i, j) != 0) {
            entries.add(new Lmi.Entry(variable, i, j, coefficient.get(i, j)));
          }
        }
      }
    }
    return new Lmi(constant.rows(), entries);
  }

  private static Matrix orthogonal(int size, Random random) {
    Matrix product = Matrix.identity(size);
    for (int k = 0; k < size; k++) {
      Matrix normal = Matrix.of(size, 1, (i, j) -> random.nextGaussian());
      Matrix outer = normal.times(normal.transpose());
      product = product.minus(product.times(outer).times(2 / outer.trace()));
    }
    return product;
  }
}
