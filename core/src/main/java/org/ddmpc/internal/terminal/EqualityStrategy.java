package org.ddmpc.internal.terminal;

import org.ddmpc.api.Options;
import org.ddmpc.api.design.TerminalIngredients;
import org.ddmpc.api.design.TerminalProblem;
import org.ddmpc.api.design.TerminalStrategy;

/** Ends every plan at the setpoint. */
public final class EqualityStrategy implements TerminalStrategy {
  /** For {@link java.util.ServiceLoader}. */
  public EqualityStrategy() {}

  @Override
  public String name() {
    return "equality";
  }

  @Override
  public String description() {
    return "The plan must end at the setpoint. Needs no design, but a long horizon.";
  }

  @Override
  public TerminalIngredients design(TerminalProblem problem, Options options) {
    return new TerminalIngredients.Equality();
  }
}
