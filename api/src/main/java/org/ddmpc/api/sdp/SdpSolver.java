package org.ddmpc.api.sdp;

import org.ddmpc.api.Extension;
import org.ddmpc.api.Options;

/** A back end for the semidefinite programs of terminal designs. */
public interface SdpSolver extends Extension {
  /**
   * Solves a problem. Numerical trouble is a status, not an exception.
   *
   * @throws org.ddmpc.api.InvalidInputException if this solver cannot run on this machine
   */
  SdpSolution solve(Sdp problem, Options options);
}
