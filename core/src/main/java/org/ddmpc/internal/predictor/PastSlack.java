package org.ddmpc.internal.predictor;

import org.ddmpc.api.Matrix;
import org.ddmpc.api.design.DataModel;
import org.ddmpc.api.design.ExtendedState;
import org.ddmpc.internal.linalg.Algebra;

/**
 * The slacks on the past outputs that leave a state which the data can produce: they add forced·ξ +
 * free·w to ξ, for any w.
 */
record PastSlack(Matrix forced, Matrix free) {
  static PastSlack none(ExtendedState layout) {
    return new PastSlack(
        Matrix.zeros(layout.size(), layout.size()), Matrix.zeros(layout.size(), 0));
  }

  static PastSlack of(DataModel model) {
    ExtendedState layout = model.layout();
    double[] scales = layout.holding().times(model.scales());
    double[] inverse = Algebra.reciprocals(scales);
    Matrix onOutputs =
        Matrix.diagonal(scales).columnRange(layout.inputs() * layout.lag(), layout.size());
    // The slack σ must satisfy outside·(ξ + onOutputs·σ) = 0.
    Matrix outside =
        Algebra.complement(model.basis().scaleRows(inverse)).transpose().scaleColumns(inverse);
    Matrix reach = outside.times(onOutputs).transpose();
    return new PastSlack(
        onOutputs.times(Algebra.leftInverse(reach).transpose()).times(outside).times(-1),
        onOutputs.times(Algebra.complement(reach)));
  }
}
