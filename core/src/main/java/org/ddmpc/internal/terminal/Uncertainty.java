package org.ddmpc.internal.terminal;

import java.util.Optional;
import org.ddmpc.api.DesignException;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.design.DataModel;
import org.ddmpc.internal.linalg.Algebra;

/** The plants that a noise bound allows: Θ + Δ with Δ Z Z'Δ' ⪯ bound·I − E E'. */
final class Uncertainty {
  private Uncertainty() {}

  /** Returns the least bound that the data do not contradict. */
  static double leastBound(DataModel model) {
    return Algebra.largestEigenvalue(model.residualGram());
  }

  /** Returns G with G G' = bound·I − E E', or nothing if the data contradict the bound. */
  static Optional<Matrix> errors(DataModel model, double bound) {
    if (model.basis().columns() < model.layout().size()) {
      throw new DesignException(
          "noise-bound cannot be used: the recorded states fill only part of their space, so the"
              + " data allow any plant outside it. Exact data need no noise-bound; remove it, or"
              + " lower lag, or drop an output that the others determine.");
    }
    Matrix gram = model.residualGram();
    return Algebra.findRoot(Matrix.identity(gram.rows()).times(bound).minus(gram))
        .map(Matrix::transpose);
  }

  /** Returns how errors in the output equation enter the next state ζ. */
  static Matrix entry(DataModel model, Matrix errors) {
    return model.projection().times(model.layout().lastOutput().transpose()).times(errors);
  }
}
