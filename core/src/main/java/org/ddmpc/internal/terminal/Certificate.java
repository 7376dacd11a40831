package org.ddmpc.internal.terminal;

import org.ddmpc.api.design.TerminalIngredients;
import org.ddmpc.internal.Settings;
import org.ddmpc.internal.data.FittedModel;

/** For which plants a terminal cost was shown to decrease. */
public enum Certificate {
  /** Every plant that explains exact data to within their rounding errors. */
  EXACT_DATA,
  /** Only the fitted model, because the data are inexact. */
  FIT_OF_INEXACT_DATA,
  /** Only the fitted model, because rounding errors in exact data leave too much open. */
  FIT_OF_WEAK_DATA;

  /** Returns whether the check covered every plant that the data allow. */
  public boolean certified() {
    return this == EXACT_DATA;
  }

  /**
   * Checks a terminal cost, without a solver and whoever designed it.
   *
   * @throws DesignException if it fails for the fitted model
   */
  public static Certificate check(
      FittedModel model, Settings settings, TerminalIngredients.Cost cost) {
    Decrease decrease = new Decrease(model, settings, cost);
    if (!model.exact()) {
      return FIT_OF_INEXACT_DATA;
    }
    return decrease.holdsDespite(model.roundingErrors()) ? EXACT_DATA : FIT_OF_WEAK_DATA;
  }
}
