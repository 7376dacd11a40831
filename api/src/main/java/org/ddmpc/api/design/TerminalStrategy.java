package org.ddmpc.api.design;

import org.ddmpc.api.Extension;
import org.ddmpc.api.Options;

/**
 * Designs what happens after the horizon. A strategy does not certify itself: ddmpc checks every
 * terminal cost by eigenvalues, and never uses one that fails.
 */
public interface TerminalStrategy extends Extension {
  /**
   * Designs the terminal ingredients.
   *
   * @throws org.ddmpc.api.DesignException if there are none
   */
  TerminalIngredients design(TerminalProblem problem, Options options);
}
