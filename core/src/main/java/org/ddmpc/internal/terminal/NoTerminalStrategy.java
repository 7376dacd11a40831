package org.ddmpc.internal.terminal;

import org.ddmpc.api.Options;
import org.ddmpc.api.design.TerminalIngredients;
import org.ddmpc.api.design.TerminalProblem;
import org.ddmpc.api.design.TerminalStrategy;

/** Leaves the end of the plan free, as plain DeePC does. */
public final class NoTerminalStrategy implements TerminalStrategy {
  /** For {@link java.util.ServiceLoader}. */
  public NoTerminalStrategy() {}

  @Override
  public String name() {
    return "none";
  }

  @Override
  public String description() {
    return "No terminal cost or constraint, and no guarantee.";
  }

  @Override
  public TerminalIngredients design(TerminalProblem problem, Options options) {
    return new TerminalIngredients.None();
  }
}
