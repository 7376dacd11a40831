package org.ddmpc.experiments.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.ddmpc.DesignBuilder;
import org.ddmpc.Extensions;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Option;
import org.ddmpc.api.Recording;
import org.ddmpc.experiments.internal.data.DataSource;
import org.ddmpc.experiments.internal.tree.Documents;
import org.ddmpc.experiments.internal.tree.Edit;
import org.ddmpc.experiments.internal.tree.Field;
import org.ddmpc.experiments.internal.tree.Key;
import org.ddmpc.experiments.internal.tree.Node;
import org.ddmpc.experiments.internal.tree.Section;

/**
 * Turns a study file into a {@link Study}, or says everything that is wrong with its controllers.
 */
public final class StudyReader {
  private static final int NEWEST_VERSION = 1;

  private static final Key<Integer> VERSION =
      Key.of(Option.count("version", "The version of the study format.").withDefault(1));
  private static final Key<Field> PLANT =
      Key.of("plant", "The plant to simulate, such as {type: four-tank}.");
  private static final Key<Field> DATA =
      Key.of("data", "The recording, such as {file: log.csv, inputs: [u1], outputs: [y1]}.");
  private static final Key<Field> DEFAULTS =
      Key.of("defaults", "Controller keys that hold unless a controller has its own.");
  private static final Key<Field> CONTROLLERS =
      Key.of("controllers", "The controllers to compare, each under its name.");
  private static final Key<Field> SIMULATION =
      Key.of("simulation", "The closed loop, such as {steps: 100, setpoint: {y: [1]}}.");
  private static final List<Key<?>> KEYS =
      List.of(VERSION, PLANT, DATA, DEFAULTS, CONTROLLERS, SIMULATION);

  private final Extensions extensions;

  /** Creates a reader of studies that may name these extensions. */
  public StudyReader(Extensions extensions) {
    this.extensions = extensions;
  }

  /**
   * Reads a study and its data, and makes every check that needs no design.
   *
   * @throws InvalidInputException naming the file, line and key
   */
  public Study read(Path file, List<Edit> edits) {
    Node document = Documents.read(file);
    for (Edit edit : edits) {
      document = edit.applyTo(document);
    }
    Field root = new Field("", document);
    checkVersion(root);
    Section study = Section.of(root, KEYS);
    SimulatedPlant plant = SimulatedPlant.read(study.get(PLANT), extensions);
    Simulation simulation = Simulation.read(study.get(SIMULATION));
    DataSource data = DataSection.read(study.get(DATA), file, plant.rig());
    Recording recording = data.load(simulation.random(0)).recording();
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
    Consumer<DesignBuilder> shared =
        OperatingPoints.ofData(study.get(DATA), plant.dynamics().linearised())
            .andThen(builder -> builder.plant(plant.dynamics(), plant.rig().operatingPoint()));
    return new Study(
        name, document, plant, data, controllers(study, recording, simulation, shared), simulation);
  }

  /** Comes before all else, because a newer format will also have keys that are unknown here. */
  private static void checkVersion(Field root) {
    Field version = root.entry(VERSION.name());
    if (version != null && !version.isNull() && VERSION.reader().apply(version) > NEWEST_VERSION) {
      throw version.error(
          "the study has version %s, but this ddmpc reads up to version %s. Update ddmpc."
              .formatted(version.text(), NEWEST_VERSION));
    }
  }

  private List<ControllerSettings> controllers(
      Section study, Recording recording, Simulation simulation, Consumer<DesignBuilder> common) {
    Field nothing = new Field(DEFAULTS.name(), new Node.Scalar(study.whole().node().place(), null));
    Field shared = study.find(DEFAULTS).orElse(nothing);
    Section defaults = ControllerSettings.defaults(shared, recording, extensions);
    Map<String, Field> named =
        study
            .find(CONTROLLERS)
            .map(Field::entries)
            .filter(entries -> !entries.isEmpty())
            .orElse(Map.of("default", shared));
    List<ControllerSettings> controllers = new ArrayList<>();
    Set<String> problems = new LinkedHashSet<>();
    Set<String> folded = new HashSet<>();
    named.forEach(
        (name, field) -> {
          try {
            // Each name becomes a folder, and on Windows and macOS letter case does not tell
            // folders apart.
            if (name.isBlank() || !folded.add(name.toLowerCase(Locale.ROOT))) {
              throw field.error(
                  "this name is empty, or differs from another only in letter case. Rename the"
                      + " controller.");
            }
            ControllerSettings controller =
                new ControllerSettings(name, field, defaults, extensions, common);
            controller.check(recording, simulation);
            controllers.add(controller);
          } catch (InvalidInputException e) {
            problems.add(String.valueOf(e.getMessage()));
          }
        });
    if (!problems.isEmpty()) {
      throw new InvalidInputException(String.join("\n", problems));
    }
    return List.copyOf(controllers);
  }
}
