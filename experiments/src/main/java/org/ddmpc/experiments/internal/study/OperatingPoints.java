package org.ddmpc.experiments.internal.study;

import java.util.List;
import java.util.function.Consumer;
import org.ddmpc.DesignBuilder;
import org.ddmpc.api.Option;
import org.ddmpc.api.Recording;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.plant.StateSpace;
import org.ddmpc.experiments.internal.tree.Field;
import org.ddmpc.experiments.internal.tree.Key;
import org.ddmpc.experiments.internal.tree.Section;
import org.ddmpc.experiments.internal.tree.Shape;

/** The key {@code operating-point}, of the plant and of the data. */
final class OperatingPoints {
  private static final Key<double[]> INPUTS = Key.of(Option.vector("u", "The inputs at rest."));
  private static final Key<double[]> OUTPUTS = Key.of(Option.vector("y", "The outputs at rest."));
  private static final List<Key<?>> KEYS = List.of(INPUTS, OUTPUTS);
  static final Key<Field> OF_PLANT =
      Key.of(
          "operating-point",
          "The point {u, y} from which the plant describes deviations; zero if left out.",
          Shape.keys(KEYS));
  static final Key<Field> OF_DATA =
      Key.of(
          "operating-point",
          "The equilibrium {u, y} around which the data were recorded, or auto; zero if left out.",
          Shape.keys(KEYS).or(Shape.words(List.of("auto"))));

  private OperatingPoints() {}

  static Setpoint ofPlant(Section plant, StateSpace sizes) {
    return plant
        .find(OF_PLANT)
        .map(field -> read(field, sizes.inputs(), sizes.outputs()))
        .orElse(Setpoint.of(new double[sizes.inputs()], new double[sizes.outputs()]));
  }

  /** Returns what the data section asks of every design. */
  static Consumer<DesignBuilder> ofData(Field data, Recording sizes) {
    Field field = data.entry(OF_DATA.name());
    if (field == null || field.isNull()) {
      return builder -> {};
    }
    if (field.plain() instanceof String word) {
      if (!word.equalsIgnoreCase("auto")) {
        throw field.error(
            "'%s' is no operating point. Write auto, or {u: [...], y: [...]}.".formatted(word));
      }
      return DesignBuilder::estimateOperatingPoint;
    }
    Setpoint point = read(field, sizes.inputs(), sizes.outputs());
    return builder -> builder.operatingPoint(point);
  }

  private static Setpoint read(Field field, int inputCount, int outputCount) {
    Section section = Section.of(field, KEYS);
    double[] inputs = Vectors.sized(section, INPUTS, inputCount, "input");
    double[] outputs = Vectors.sized(section, OUTPUTS, outputCount, "output");
    return field.blame(() -> Setpoint.of(inputs, outputs));
  }
}
