package org.ddmpc.internal.data;

import org.ddmpc.api.DesignException;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Recording;
import org.ddmpc.internal.linalg.Algebra;
import org.ddmpc.internal.linalg.Svd;

/** How persistently exciting the inputs of a recording are. */
public final class Excitation {
  /** The least singular value that counts, as a share of the largest. */
  private static final double THRESHOLD_EXACT = 1e-10;

  /** Higher for inexact data, where rounding alone would make one sine wave look rich. */
  private static final double THRESHOLD_INEXACT = 1e-6;

  private static final double CLEARLY_CONDITIONED = 1e4;

  private final Recording recording;
  private final double[] scales;
  private final double threshold;

  /** Prepares to judge a recording. */
  public Excitation(Recording recording, boolean exact) {
    this.recording = recording;
    this.scales = Hankel.scales(recording);
    this.threshold = exact ? THRESHOLD_EXACT : THRESHOLD_INEXACT;
  }

  /** Returns whether the Hankel matrix of the inputs with this depth has full row rank. */
  public boolean reaches(int order) {
    Hankel hankel = Hankel.ofInputs(recording, scales, order);
    if (hankel.columns() < hankel.rows()) {
      return false;
    }
    // More columns never lower the rank, so the start of a long recording usually settles it.
    int start = 3 * hankel.rows();
    return clearlyFullRank(hankel.factor(start)) || fullRank(hankel.factor());
  }

  /** Frobenius norms bound the condition number from above, for less work than an SVD. */
  private static boolean clearlyFullRank(Matrix factor) {
    return Algebra.frobenius(factor) * Algebra.frobenius(Algebra.invertLower(factor))
        < CLEARLY_CONDITIONED;
  }

  private boolean fullRank(Matrix factor) {
    Svd svd = Svd.of(factor);
    return svd.rankAbove(threshold * svd.norm()) == factor.rows();
  }

  /** Returns the order of excitation, or the cap if it is higher. */
  public int order(int cap) {
    int reached = 0;
    int missed = cap + 1;
    while (missed - reached > 1) {
      int middle = (reached + missed) / 2;
      if (reaches(middle)) {
        reached = middle;
      } else {
        missed = middle;
      }
    }
    return reached;
  }

  /**
   * Requires the order that fitting some steps at once needs.
   *
   * @throws DesignException if it is not reached
   */
  public void require(int horizon, int fittedSteps, int lag, int plantOrder) {
    int needed = fittedSteps + lag + plantOrder;
    if (reaches(needed)) {
      return;
    }
    int reached = order(needed - 1);
    int longest = reached - lag - plantOrder;
    String alternative = "";
    if (longest >= 1) {
      alternative = ", or set horizon to " + longest + " or less";
    }
    int samples = (recording.inputs() + 1) * needed - 1;
    throw new DesignException(
        ("the inputs are persistently exciting of order %s, but horizon %s with lag %s needs %s."
                + " Record at least %s samples with a richer input%s.")
            .formatted(reached, horizon, lag, needed, samples, alternative));
  }
}
