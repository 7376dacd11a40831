package org.ddmpc.internal;

import java.util.List;
import java.util.function.Function;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Recording;
import org.ddmpc.api.design.PredictionProblem;
import org.ddmpc.api.design.TerminalProblem;
import org.ddmpc.api.sdp.Sdp;
import org.ddmpc.api.sdp.SdpSolution;
import org.ddmpc.internal.data.FittedModel;

/** What the predictor and the terminal strategy of one design are given. */
record DesignContext(
    Recording recording,
    FittedModel model,
    Settings settings,
    Function<Sdp, SdpSolution> solver,
    List<String> warnings)
    implements PredictionProblem, TerminalProblem {
  @Override
  public int horizon() {
    return settings.horizon();
  }

  @Override
  public Matrix inputWeight() {
    return settings.inputWeight();
  }

  @Override
  public Matrix stateWeight(double margin) {
    return settings.stateWeight(model, margin);
  }

  @Override
  public SdpSolution solve(Sdp problem) {
    return solver.apply(problem);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }
}
