package org.ddmpc.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OptionsTest implements Extension {
  private static final Option<double[]> POLES =
      Option.vector("poles", "").withDefault(new double[] {1, 2});

  @Override
  public String name() {
    return "test";
  }

  @Override
  public String description() {
    return "";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(POLES);
  }

  @Test
  void noArrayIsSharedWithTheCaller() {
    Options.none().get(POLES)[0] = 9;
    assertThat(Options.none().get(POLES)).containsExactly(1, 2);
    double[] given = {3};
    Options options = Options.of(this, Map.of("poles", given));
    given[0] = 9;
    assertThat(options.get(POLES)).containsExactly(3);
  }

  @Test
  void nullIsInvalidInput() {
    assertThatThrownBy(() -> Options.of(this, Collections.singletonMap("poles", null)))
        .isInstanceOf(InvalidInputException.class);
  }
}
