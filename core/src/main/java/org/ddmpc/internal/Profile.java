package org.ddmpc.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ddmpc.api.Extension;
import org.ddmpc.api.Setpoint;

/**
 * What a design carries besides its numbers.
 *
 * @param channels the names of the inputs, then of the outputs
 * @param setpoint the one that its controllers start with
 * @param choices the predictor, terminal strategy and solvers
 */
public record Profile(
    List<String> channels,
    Optional<Setpoint> setpoint,
    Map<Class<? extends Extension>, Choice> choices) {
  /** Copies the collections. */
  public Profile {
    channels = List.copyOf(channels);
    choices = Map.copyOf(choices);
  }

  /** Returns the choice of one kind of extension. */
  public Choice choice(Class<? extends Extension> kind) {
    return Objects.requireNonNull(choices.get(kind));
  }
}
