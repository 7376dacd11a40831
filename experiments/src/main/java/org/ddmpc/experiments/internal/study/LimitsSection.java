package org.ddmpc.experiments.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ddmpc.DesignBuilder;
import org.ddmpc.api.Limits;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Option;
import org.ddmpc.api.internal.Words;
import org.ddmpc.experiments.internal.tree.Field;
import org.ddmpc.experiments.internal.tree.Key;
import org.ddmpc.experiments.internal.tree.Section;
import org.ddmpc.experiments.internal.tree.Shape;

/** Limits on the inputs or on the outputs: a box, a polytope, or both at once. */
final class LimitsSection {
  private static final Shape BOUND = Shape.NUMBER.orNull().orList();
  private static final Key<Field> MIN =
      Key.of("min", "The least value: one for all channels, or a list with null for none.", BOUND);
  private static final Key<Field> MAX =
      Key.of(
          "max", "The greatest value: one for all channels, or a list with null for none.", BOUND);
  private static final Key<Matrix> NORMALS =
      Key.of(Option.matrix("A", "The matrix of the polytope A v <= b, a column per channel."));
  private static final Key<double[]> BOUNDS =
      Key.of(Option.vector("b", "The bounds of the polytope A v <= b, one per row of A."));
  private static final Key<Field> RATE =
      Key.of(
          "rate",
          "The largest change per step: one for all inputs, or a list with null for none.",
          BOUND);
  private static final Key<Double> SOFT =
      Key.of(Option.positive("soft", "The weight of the squared violation; hard if left out."));
  private static final List<Key<?>> INPUT_KEYS = List.of(MIN, MAX, NORMALS, BOUNDS, RATE);
  private static final List<Key<?>> OUTPUT_KEYS = List.of(MIN, MAX, NORMALS, BOUNDS, SOFT);
  static final Shape OF_INPUTS = Shape.keys(INPUT_KEYS);
  static final Shape OF_OUTPUTS = Shape.keys(OUTPUT_KEYS);

  private LimitsSection() {}

  static void limitInputs(Field field, int inputs, DesignBuilder builder) {
    Section section = Section.of(field, INPUT_KEYS);
    Limits limits = read(section, inputs, "input");
    double[] rate = side(section.find(RATE), Double.POSITIVE_INFINITY, inputs, "input");
    field.blame(() -> builder.inputLimits(limits).inputRate(rate));
  }

  static void limitOutputs(Field field, int outputs, DesignBuilder builder) {
    Section section = Section.of(field, OUTPUT_KEYS);
    builder.outputLimits(read(section, outputs, "output"));
    section.find(SOFT).ifPresent(builder::softOutputLimits);
  }

  /** Reads limits on so many channels, which errors call by the noun. */
  private static Limits read(Section section, int channels, String noun) {
    Field field = section.whole();
    double[] min = side(section.find(MIN), Double.NEGATIVE_INFINITY, channels, noun);
    double[] max = side(section.find(MAX), Double.POSITIVE_INFINITY, channels, noun);
    Limits box = field.blame(() -> Limits.box(min, max));
    if (section.field(NORMALS).isEmpty() && section.field(BOUNDS).isEmpty()) {
      return box;
    }
    Matrix normals = section.get(NORMALS);
    double[] bounds = section.get(BOUNDS);
    if (normals.columns() != channels) {
      throw section
          .field(NORMALS)
          .orElseThrow()
          .error(
              "A has %s, but the data have %s. Give it one column per %s."
                  .formatted(
                      Words.count(normals.columns(), "column"), Words.count(channels, noun), noun));
    }
    return field.blame(() -> box.and(Limits.polytope(normals, bounds)));
  }

  private static double[] side(Optional<Field> given, double none, int channels, String noun) {
    double[] values = new double[channels];
    if (given.isEmpty() || !given.get().isList()) {
      Arrays.fill(values, given.map(field -> bound(field, none)).orElse(none));
      return values;
    }
    List<Field> items = given.get().items();
    if (items.size() != channels) {
      throw given
          .get()
          .error(
              "this has %s, but the data have %s. Give one value per %s, with null for no limit, or one number for all."
                  .formatted(
                      Words.count(items.size(), "value"), Words.count(channels, noun), noun));
    }
    Arrays.setAll(values, i -> bound(items.get(i), none));
    return values;
  }

  private static double bound(Field field, double none) {
    if (field.isNull()) {
      return none;
    }
    if (field.plain() instanceof Number number) {
      return number.doubleValue();
    }
    throw field.error(
        "'%s' is not a number. Write a limit without quotes, such as -1.5, or null for none."
            .formatted(field.text()));
  }
}
