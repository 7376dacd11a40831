package org.ddmpc.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Option;
import org.ddmpc.api.Options;
import org.ddmpc.api.plant.Plant;
import org.ddmpc.api.plant.PlantType;
import org.ddmpc.api.plant.StateSpace;
import org.junit.jupiter.api.Test;

/** What every {@link PlantType} must do. Extend it in a test class, with the provider to check. */
public abstract class PlantTypeContract {
  /** Small enough for a nonlinear plant to follow its linearisation. */
  private static final double SMALL = 1e-6;

  /** Creates the suite. */
  protected PlantTypeContract() {}

  /** Returns the provider under test. */
  protected abstract PlantType type();

  /** Returns options that describe a valid plant; none, unless overridden. */
  protected Map<String, ?> exampleOptions() {
    return Map.of();
  }

  private Plant plant() {
    return type().create(Options.of(type(), exampleOptions()));
  }

  @Test
  void isFoundByServiceLoader() {
    assertThat(ServiceLoader.load(PlantType.class)).anyMatch(type().getClass()::isInstance);
  }

  @Test
  void describesItselfAndItsOptions() {
    assertThat(type().name()).matches("[a-z0-9]+(-[a-z0-9]+)*");
    assertThat(type().description()).isNotBlank();
    assertThat(type().options())
        .allSatisfy(option -> assertThat(option.description()).isNotBlank());
    assertThat(type().options().stream().map(Option::name).toList())
        .as("option names, which share a section with the study's own keys")
        .doesNotHaveDuplicates()
        .noneMatch(List.of("type", "x0", "operating-point", "noise", "disturbance")::contains);
  }

  @Test
  void refusesMissingOptionsAsInvalidInput() {
    Throwable failure = catchThrowable(() -> type().create(Options.none()));
    assertThat(failure == null || failure instanceof InvalidInputException)
        .as("%s", failure)
        .isTrue();
  }

  @Test
  void restsAtTheOrigin() {
    Plant plant = plant();
    StateSpace model = plant.linearised();
    double[] state = new double[model.states()];
    double[] input = new double[model.inputs()];
    assertThat(plant.next(state, input)).containsExactly(state, within(1e-12));
    assertThat(plant.output(state, input))
        .containsExactly(new double[model.outputs()], within(1e-12));
  }

  @Test
  void followsItsLinearisationNearTheOrigin() {
    Plant plant = plant();
    StateSpace model = plant.linearised();
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double[] state = random.doubles(model.states(), -SMALL, SMALL).toArray();
      double[] input = random.doubles(model.inputs(), -SMALL, SMALL).toArray();
      assertThat(plant.next(state, input))
          .containsExactly(model.next(state, input), within(1e-3 * SMALL));
      assertThat(plant.output(state, input))
          .containsExactly(model.output(state, input), within(1e-3 * SMALL));
    }
  }

  @Test
  void keepsNoStateAndLeavesItsArgumentsAlone() {
    Plant plant = plant();
    Random random = new Random(2);
    double[] state = random.doubles(plant.linearised().states(), -0.01, 0.01).toArray();
    double[] input = random.doubles(plant.linearised().inputs(), -0.01, 0.01).toArray();
    double[] stateBefore = state.clone();
    double[] inputBefore = input.clone();
    double[] next = plant.next(state, input);
    double[] output = plant.output(state, input);
    assertThat(state).containsExactly(stateBefore);
    assertThat(input).containsExactly(inputBefore);
    assertThat(plant.next(state, input)).isNotSameAs(next).containsExactly(next);
    assertThat(plant.output(state, input)).isNotSameAs(output).containsExactly(output);
    assertThat(plant().next(state, input)).containsExactly(next);
  }
}
