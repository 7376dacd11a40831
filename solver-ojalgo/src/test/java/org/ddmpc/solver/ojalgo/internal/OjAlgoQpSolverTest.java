package org.ddmpc.solver.ojalgo.internal;

import org.ddmpc.api.qp.QpSolver;
import org.ddmpc.testkit.QpSolverContract;

class OjAlgoQpSolverTest extends QpSolverContract {
  @Override
  protected QpSolver solver() {
    return new OjAlgoQpSolver();
  }
}
