package org.ddmpc;

import java.util.List;
import java.util.OptionalDouble;
import org.ddmpc.api.Setpoint;
import org.ddmpc.internal.Claims;
import org.ddmpc.internal.setpoint.SetpointFinding;

/** What a design makes of one setpoint. */
public final class SetpointReview {
  private final SetpointFinding finding;
  private final Claims claims;

  SetpointReview(SetpointFinding finding, Claims claims) {
    this.finding = finding;
    this.claims = claims;
  }

  /** Returns the inputs and outputs that the controller aims for. */
  public Setpoint completed() {
    return finding.completed();
  }

  /** Returns what the user should know, such as that the setpoint is no equilibrium. */
  public List<String> warnings() {
    return finding.warnings();
  }

  /** Returns the level β of the terminal set, if that is a bounded ellipsoid. */
  public OptionalDouble beta() {
    return finding.beta();
  }

  /** Returns what is known about the loop with this setpoint. */
  public Guarantee guarantee() {
    return claims.guarantee(finding.obstacles());
  }
}
