package org.ddmpc.internal.terminal;

import org.ddmpc.api.Matrix;
import org.ddmpc.api.design.DataModel;
import org.ddmpc.internal.linalg.Algebra;
import org.ddmpc.internal.linalg.TriangularFactor;

/** The size of a terminal cost: γ² = trace(P + T_y'Q T_y), over the states ξ that occur. */
public final class Gamma {
  private Gamma() {}

  /** Returns γ, given P + T_y'Q T_y in the coordinates ζ. */
  public static double of(DataModel model, Matrix costToGo) {
    return Math.sqrt(costToGo.congruence(axes(model)).trace());
  }

  /** Returns, in the coordinates ζ, axes that are orthonormal in the user's units. */
  static Matrix axes(DataModel model) {
    return Algebra.invertUpper(TriangularFactor.of(model.basis()));
  }
}
