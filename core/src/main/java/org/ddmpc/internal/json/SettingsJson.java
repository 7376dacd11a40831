package org.ddmpc.internal.json;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ddmpc.api.Limits;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Setpoint;
import org.ddmpc.internal.Restrictions;
import org.ddmpc.internal.Settings;
import org.ddmpc.internal.Sizes;
import org.ddmpc.internal.Weights;

/** The keys that hold the {@link Settings}. */
final class SettingsJson {
  private SettingsJson() {}

  static void write(Settings settings, Tree file) {
    Restrictions limits = settings.limits();
    double[] rate = new double[settings.inputs()];
    Arrays.fill(rate, Double.POSITIVE_INFINITY);
    for (int row = 0; row < limits.rate().rows(); row++) {
      for (int i = 0; i < rate.length; i++) {
        if (limits.rate().normals().get(row, i) != 0) {
          rate[i] = limits.rate().upper(row);
        }
      }
    }
    file.put("operating_point", Tree.of(settings.origin()))
        .put("horizon", settings.horizon())
        .put("lag", settings.lag())
        .put("Q", settings.outputWeight())
        .put("R", settings.inputWeight())
        .put(
            "constraints",
            new Tree()
                .put("u", write(limits.inputs()).put("rate", rate))
                .put("y", write(limits.outputs()).putPositive("soft", limits.softWeight())))
        .putPositive("artificial_setpoint", settings.artificialWeight())
        .put("apply", settings.applied())
        .put("offset_free", settings.offsetFree());
  }

  private static Tree write(Limits limits) {
    return new Tree()
        .put("A", limits.normals())
        .put("lower", IntStream.range(0, limits.rows()).mapToDouble(limits::lower).toArray())
        .put("upper", IntStream.range(0, limits.rows()).mapToDouble(limits::upper).toArray());
  }

  static Settings read(Entry file, int inputs, int outputs) {
    Entry onInputs = file.get("constraints").get("u");
    Entry onOutputs = file.get("constraints").get("y");
    double[] rate = onInputs.get("rate").bounds(inputs, Double.POSITIVE_INFINITY);
    Entry origin = file.get("operating_point");
    return new Settings(
        Sizes.horizon(file.get("horizon").count(), inputs + outputs),
        Sizes.lag(file.get("lag").count(), inputs + outputs),
        Weights.checked("R", file.get("R").matrix(inputs, inputs), inputs, "input"),
        Weights.checked("Q", file.get("Q").matrix(outputs, outputs), outputs, "output"),
        new Restrictions(
            limits(onInputs, inputs),
            onInputs.blame(() -> Restrictions.rate(rate)),
            limits(onOutputs, outputs),
            onOutputs.get("soft").positiveOrAbsent()),
        file.get("artificial_setpoint").positiveOrAbsent(),
        file.get("apply").count(),
        file.get("offset_free").flag(),
        Setpoint.of(origin.get("u").vector(inputs), origin.get("y").vector(outputs)));
  }

  private static Limits limits(Entry entry, int channels) {
    Matrix normals = entry.get("A").matrix(channels);
    double[] lower = entry.get("lower").bounds(normals.rows(), Double.NEGATIVE_INFINITY);
    double[] upper = entry.get("upper").bounds(normals.rows(), Double.POSITIVE_INFINITY);
    return entry.blame(() -> Limits.between(normals, lower, upper));
  }
}
