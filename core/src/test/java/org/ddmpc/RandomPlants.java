package org.ddmpc;

import java.util.Random;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.plant.StateSpace;
import org.ddmpc.internal.linalg.Algebra;

/** Seeded random plants. */
final class RandomPlants {
  private RandomPlants() {}

  static Matrix gaussian(Random random, int rows, int columns) {
    return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
  }

  /** Returns a plant whose largest pole has this magnitude. Half of them have feedthrough. */
  static Rig of(Random random, int states, int inputs, int outputs, double radius) {
    Matrix a = gaussian(random, states, states);
    return new Rig(
        new StateSpace(
            a.times(radius / Algebra.spectralRadius(a)),
            gaussian(random, states, inputs),
            gaussian(random, outputs, states),
            gaussian(random, outputs, inputs).times(random.nextBoolean() ? 0.5 : 0)));
  }

  /** Returns a positive definite weight that is not diagonal. */
  static Matrix weight(Random random, int size, double scale) {
    return Algebra.gram(gaussian(random, size, size)).plus(Matrix.identity(size)).times(scale);
  }
}
