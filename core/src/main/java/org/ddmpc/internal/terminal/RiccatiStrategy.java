package org.ddmpc.internal.terminal;

import java.util.List;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Option;
import org.ddmpc.api.Options;
import org.ddmpc.api.design.TerminalIngredients;
import org.ddmpc.api.design.TerminalProblem;
import org.ddmpc.api.design.TerminalStrategy;

/** Designs the terminal cost from the Riccati equation of the fitted model. */
public final class RiccatiStrategy implements TerminalStrategy {
  /** For {@link java.util.ServiceLoader}. */
  public RiccatiStrategy() {}

  @Override
  public String name() {
    return "riccati";
  }

  @Override
  public String description() {
    return "Terminal cost from the Riccati equation of the fitted model. Needs no SDP solver.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(CostOptions.GAIN, CostOptions.SET, CostOptions.MARGIN);
  }

  @Override
  public TerminalIngredients design(TerminalProblem problem, Options options) {
    Regulator balanced = Riccati.balance(CostOptions.regulator(problem, options));
    return balanced.terminalCost(
        problem,
        Matrix.identity(balanced.states()),
        Riccati.gain(balanced),
        options.get(CostOptions.SET),
        0);
  }
}
