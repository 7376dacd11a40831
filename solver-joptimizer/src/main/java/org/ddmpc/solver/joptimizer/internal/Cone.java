package org.ddmpc.solver.joptimizer.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A cone with the barrier −log det, whose elements are flat arrays. */
sealed interface Cone {
  /** Returns the barrier's degree ν: a centre at weight t is within ν / t of the optimum. */
  int size();

  /** Returns the element whose eigenvalues are all 1. */
  double[] identity();

  /** Returns log det, which is not finite unless the value is strictly inside. */
  double logDeterminant(double[] value);

  /** Returns a linear map of the cone onto itself that takes an inner value to the identity. */
  UnaryOperator<double[]> normaliser(double[] value);

  /** The vectors with no negative entry. */
  record Orthant(int size) implements Cone {
    @Override
    public double[] identity() {
      double[] ones = new double[size];
      Arrays.fill(ones, 1);
      return ones;
    }

    @Override
    public double logDeterminant(double[] value) {
      double sum = 0;
      for (double entry : value) {
        sum += Math.log(entry);
      }
      return sum;
    }

    @Override
    public UnaryOperator<double[]> normaliser(double[] value) {
      return term -> {
        double[] result = new double[size];
        Arrays.setAll(result, i -> term[i] / value[i]);
        return result;
      };
    }
  }

  /** The positive semidefinite matrices, row by row. */
  record Semidefinite(int size) implements Cone {
    @Override
    public double[] identity() {
      double[] identity = new double[size * size];
      for (int i = 0; i < size; i++) {
        identity[i * size + i] = 1;
      }
      return identity;
    }

    @Override
    public double logDeterminant(double[] value) {
      return factor(value).map(Cholesky::logDeterminant).orElse(Double.NaN);
    }

    /** Returns F ↦ L⁻¹ F L⁻ᵀ, where the value is L L'. */
    @Override
    public UnaryOperator<double[]> normaliser(double[] value) {
      Cholesky factor = factor(value).orElseThrow();
      return term -> {
        double[][] half = factor.solve((i, j) -> term[i * size + j]);
        double[][] full = factor.solve((i, j) -> half[j][i]);
        double[] result = new double[term.length];
        for (int i = 0; i < size; i++) {
          for (int j = 0; j < size; j++) {
            result[i * size + j] = (full[i][j] + full[j][i]) / 2;
          }
        }
        return result;
      };
    }

    private Optional<Cholesky> factor(double[] value) {
      return Cholesky.of(size, (i, j) -> value[i * size + j]);
    }
  }
}
