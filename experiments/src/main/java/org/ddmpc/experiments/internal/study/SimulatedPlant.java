package org.ddmpc.experiments.internal.study;

import java.util.List;
import org.ddmpc.Extensions;
import org.ddmpc.api.Option;
import org.ddmpc.api.Options;
import org.ddmpc.api.internal.Words;
import org.ddmpc.api.plant.Plant;
import org.ddmpc.api.plant.PlantType;
import org.ddmpc.experiments.internal.tree.Field;
import org.ddmpc.experiments.internal.tree.Key;

/** The {@code plant} section: the dynamics on which the loop is closed, and where they start. */
public final class SimulatedPlant {
  private static final Key<double[]> INITIAL_STATE =
      Key.of(Option.vector("x0", "The initial state; zero if left out."));

  private final Plant dynamics;
  private final double[] initialState;

  private SimulatedPlant(Plant dynamics, double[] initialState) {
    this.dynamics = dynamics;
    this.initialState = initialState;
  }

  static SimulatedPlant read(Field field, Extensions extensions) {
    Choice<PlantType> choice =
        Choice.read(field, PlantType.class, extensions, List.of(INITIAL_STATE));
    PlantType type = choice.extension();
    Plant dynamics = field.blame(() -> type.create(Options.of(type, choice.options())));
    int states = dynamics.linearised().states();
    double[] initialState = choice.section().find(INITIAL_STATE).orElse(new double[states]);
    if (initialState.length != states) {
      throw choice
          .section()
          .field(INITIAL_STATE)
          .orElseThrow()
          .error(
              "x0 has %s, but the plant has %s. Give one value per state."
                  .formatted(
                      Words.count(initialState.length, "value"), Words.count(states, "state")));
    }
    return new SimulatedPlant(dynamics, initialState);
  }

  /** Returns the plant. */
  public Plant dynamics() {
    return dynamics;
  }

  /** Returns a copy of the state before the warm-up. */
  public double[] initialState() {
    return initialState.clone();
  }
}
