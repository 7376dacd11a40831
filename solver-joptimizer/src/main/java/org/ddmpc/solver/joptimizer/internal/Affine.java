package org.ddmpc.solver.joptimizer.internal;

/** The map z ↦ constant + Σ zᵢ termᵢ. Nobody changes the arrays that it is given. */
final class Affine {
  final double[] constant;
  final double[][] terms;

  Affine(double[] constant, double[][] terms) {
    this.constant = constant;
    this.terms = terms;
  }

  /** Returns z ↦ origin + z. */
  static Affine around(double[] origin) {
    return new Affine(origin, Vectors.axes(origin.length, origin.length));
  }

  double[] at(double[] point) {
    double[] value = along(point);
    Vectors.add(1, constant, value);
    return value;
  }

  /** Returns this map applied to the result of another. */
  Affine after(Affine inner, Budget budget) {
    return new Affine(at(inner.constant), budget.map(inner.terms, this::along));
  }

  private double[] along(double[] direction) {
    double[] sum = new double[constant.length];
    for (int i = 0; i < terms.length; i++) {
      Vectors.add(direction[i], terms[i], sum);
    }
    return sum;
  }
}
