package org.ddmpc.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ddmpc.Guarantee;
import org.ddmpc.api.DesignException;
import org.ddmpc.api.Extension;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Options;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.design.ExtendedState;
import org.ddmpc.api.design.Prediction;
import org.ddmpc.api.internal.Words;
import org.ddmpc.api.qp.QpSolver;
import org.ddmpc.internal.Blueprint;
import org.ddmpc.internal.Choice;
import org.ddmpc.internal.Profile;
import org.ddmpc.internal.Registry;
import org.ddmpc.internal.Settings;
import org.ddmpc.internal.Sizes;
import org.ddmpc.internal.data.DataSummary;
import org.ddmpc.internal.data.FittedModel;
import org.ddmpc.internal.data.Ranks;
import org.ddmpc.internal.problem.MultiplierSearch;

/**
 * Reads a controller file. It believes the settings, the prediction and the summary of the data,
 * and nothing that follows from them: the model, the certificate, the terminal set and the QP are
 * all made again.
 */
public final class DesignReader {
  private final Entry file;
  private final List<String> inputs;
  private final List<String> outputs;

  /** Parses the text, and checks that it is a controller file of a known version. */
  public DesignReader(String json) {
    file = Entry.parse(json);
    if (!Format.NAME.equals(file.node().path("format").textValue())) {
      throw Entry.foreign();
    }
    int version = file.get("version").count();
    if (version > Format.VERSION) {
      throw new InvalidInputException(
          "the file has version %s, which is newer than this ddmpc reads (up to version %s). Update ddmpc, or design the controller again with this one."
              .formatted(version, Format.VERSION));
    }
    for (Map.Entry<String, JsonNode> entry : file.node().properties()) {
      String key = entry.getKey().replace('-', '_');
      if (!key.equals(entry.getKey()) && file.node().has(key)) {
        throw new InvalidInputException(
            "%s is the spelling of a study. In this file, write %s."
                .formatted(entry.getKey(), key));
      }
    }
    inputs = names(file.get("inputs"));
    outputs = names(file.get("outputs"));
    Sizes.channels(inputs.size(), outputs.size());
  }

  private static List<String> names(Entry list) {
    if (list.items().isEmpty()) {
      throw list.error("must name at least one channel");
    }
    return list.texts();
  }

  /** Returns the names, the setpoint and the choices. */
  public Profile profile() {
    Map<Class<? extends Extension>, Choice> choices = new HashMap<>();
    for (Map.Entry<String, Class<? extends Extension>> kind : Format.CHOICES) {
      Entry choice = file.get(kind.getKey());
      String name = choice.get("type").text();
      Map<String, Object> options = choice.get("options").plain();
      choices.put(kind.getValue(), choice.blame(() -> new Choice(name, options)));
    }
    return new Profile(
        Stream.concat(inputs.stream(), outputs.stream()).toList(),
        file.get("setpoint").optional().map(this::setpoint),
        choices);
  }

  private Setpoint setpoint(Entry entry) {
    double[] held =
        entry.get("u").optional().map(u -> u.vector(inputs.size())).orElse(new double[0]);
    double[] wanted =
        entry.get("y").optional().map(y -> y.vector(outputs.size())).orElse(new double[0]);
    return entry.blame(() -> Setpoint.of(held, wanted));
  }

  /** Fits the model, checks the certificate and assembles the problem. */
  public Blueprint blueprint(Registry registry, Profile profile) {
    Settings settings = SettingsJson.read(file, inputs.size(), outputs.size());
    ExtendedState layout = new ExtendedState(inputs.size(), outputs.size(), settings.lag());
    DataSummary summary = summary(file.get("data"), layout);
    Prediction prediction = prediction(file.get("prediction"), layout, settings.horizon());
    Choice qp = profile.choice(QpSolver.class);
    Options options = file.get("qp").blame(() -> registry.options(QpSolver.class, qp));
    QpSolver solver = registry.get(QpSolver.class, qp.name());
    FittedModel model = new FittedModel(summary, Ranks.of(summary), settings.importance());
    return Blueprint.checked(
        settings,
        model,
        prediction,
        TerminalJson.read(file, model),
        problem -> MultiplierSearch.prepare(problem, solver, options),
        file.get("warnings").texts(),
        file.get("data").get("doubts").texts());
  }

  private static DataSummary summary(Entry data, ExtendedState layout) {
    int channels = layout.inputs() + layout.outputs();
    double[] scales = data.get("scales").vector(channels);
    if (!Arrays.stream(scales).allMatch(scale -> scale > 1e-100)) {
      throw data.get("scales").error("must all be above 0");
    }
    int size = layout.size() + channels;
    return new DataSummary(
        layout,
        Matrix.columnVector(scales),
        data.get("factor").matrix(size, size),
        data.get("windows").count());
  }

  private static Prediction prediction(Entry entry, ExtendedState layout, int horizon) {
    Entry outputs = entry.get("outputs");
    int columns =
        Math.max(outputs.node().path(0).size(), layout.size() + layout.inputs() * horizon);
    Matrix penalty = entry.get("penalty").matrix(columns);
    return new Prediction(
        outputs.matrix(layout.outputs() * horizon, columns),
        penalty,
        entry.get("centre").matrix(penalty.rows(), layout.inputs() + layout.outputs()));
  }

  /** Refuses a file that claims more than was just found to hold. */
  public void requireClaims(boolean certified, Guarantee guarantee) {
    Guarantee.Scope scope = file.get("scope").word(Guarantee.Scope.values());
    boolean overclaimed = file.get("certified").flag() && !certified;
    if (overclaimed || scope.compareTo(guarantee.scope()) < 0) {
      throw new DesignException(
          "the certificate fails: the file claims %s, which its numbers do not bear out. %s Design the controller again."
              .formatted(
                  overclaimed ? "to be certified" : "the scope " + Words.of(scope),
                  guarantee.sentence()));
    }
  }
}
