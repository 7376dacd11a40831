package org.ddmpc.internal.json;

import java.util.List;
import java.util.Map;
import org.ddmpc.Design;
import org.ddmpc.Guarantee;
import org.ddmpc.api.Extension;
import org.ddmpc.api.design.Prediction;
import org.ddmpc.internal.Blueprint;
import org.ddmpc.internal.Choice;
import org.ddmpc.internal.Profile;
import org.ddmpc.internal.data.DataSummary;

/** Writes a controller file, starting with what a person looks for. */
public final class DesignWriter {
  private DesignWriter() {}

  /** Returns the text for a design and its two parts. */
  public static String write(Design design, Blueprint blueprint, Profile profile) {
    List<String> names = profile.channels();
    Guarantee guarantee = design.guarantee();
    Tree file =
        new Tree()
            .put("format", Format.NAME)
            .put("version", Format.VERSION)
            .put("inputs", names.subList(0, design.inputs()))
            .put("outputs", names.subList(design.inputs(), names.size()))
            .put("certified", design.certified())
            .put("scope", guarantee.scope())
            .put("guarantee", guarantee.sentence())
            .put("gamma", design.gamma().orElse(Double.NaN))
            .put(
                "beta",
                profile
                    .setpoint()
                    .map(first -> design.review(first).beta().orElse(Double.NaN))
                    .orElse(null))
            .put("warnings", design.warnings())
            .put("setpoint", profile.setpoint().map(Tree::of).orElse(null));
    SettingsJson.write(blueprint.settings(), file);
    for (Map.Entry<String, Class<? extends Extension>> kind : Format.CHOICES) {
      Choice choice = profile.choice(kind.getValue());
      file.put(
          kind.getKey(), new Tree().put("type", choice.name()).put("options", choice.options()));
    }
    TerminalJson.write(blueprint, file);
    DataSummary data = blueprint.model().summary();
    Prediction prediction = blueprint.prediction();
    return file.put(
            "data",
            new Tree()
                .put("windows", data.windows())
                .put("scales", data.scales().column(0))
                .put("factor", data.factor())
                .put("doubts", blueprint.doubts()))
        .put(
            "prediction",
            new Tree()
                .put("outputs", prediction.outputs())
                .put("penalty", prediction.penalty())
                .put("centre", prediction.centre()))
        .text();
  }
}
