package org.ddmpc.experiments.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.ddmpc.DesignBuilder;
import org.ddmpc.Extensions;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Option;
import org.ddmpc.api.Recording;
import org.ddmpc.api.plant.StateSpace;
import org.ddmpc.experiments.internal.data.DataSource;
import org.ddmpc.experiments.internal.data.Rig;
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
      List.of(VERSION, PLANT, DATA, DEFAULTS, CONTROLLERS, SIMULATION, Sweep.KEY);
  private static final int MOST_RUNS = 1_000_000;

  private final Extensions extensions;

  /** The files read so far, so that a sweep reads and holds each once. */
  private final Map<List<Object>, DataSource> files = new HashMap<>();

  /** Creates a reader of studies that may name these extensions. */
  public StudyReader(Extensions extensions) {
    this.extensions = extensions;
  }

  /**
   * Reads a study and its data, and makes every check that needs no design.
   *
   * @throws InvalidInputException naming the file, line and key
   */
  public Experiment read(Path file, List<Edit> edits) {
    Node document = edited(Documents.read(file), edits);
    Field root = new Field("", document);
    checkVersion(root);
    Sweep sweep = Sweep.read(root.entry(Sweep.KEY.name()));
    List<List<Edit>> combinations = sweep.points();
    List<Experiment.Point> points = new ArrayList<>();
    Map<List<Object>, Integer> families = new HashMap<>();
    Node nothing = new Node.Scalar(document.place(), null);
    List<Edit> loopOnly =
        List.of(
            new Edit("plant.x0", nothing),
            new Edit("simulation", nothing),
            new Edit("sweep", nothing));
    for (List<Edit> combination : combinations) {
      Node variant = edited(document, combination);
      Study study = study(file, variant);
      if ((long) combinations.size() * study.simulation().repeats() * study.controllers().size()
          > MOST_RUNS) {
        throw root.error(
            "the study has more than %s runs, which is the limit. Lower repeats, or sweep fewer values."
                .formatted(MOST_RUNS));
      }
      List<Object> design =
          List.of(
              Objects.requireNonNull(edited(variant, loopOnly).plain()), study.simulation().seed());
      families.putIfAbsent(design, families.size());
      points.add(
          new Experiment.Point(
              combination.stream().map(edit -> Sweep.text(edit.value())).toList(),
              study,
              families.getOrDefault(design, 0)));
    }
    return new Experiment(document, List.copyOf(sweep.values().keySet()), points);
  }

  private static Node edited(Node document, List<Edit> edits) {
    Node result = document;
    for (Edit edit : edits) {
      result = edit.applyTo(result);
    }
    return result;
  }

  private DataSource data(Field section, Path file, Rig rig) {
    StateSpace sizes = rig.dynamics().linearised();
    List<Object> key = List.of(file, section.plain(), sizes.inputs(), sizes.outputs());
    DataSource known = files.get(key);
    DataSource source = known == null ? DataSection.read(section, file, rig) : known;
    if (source.recorded().isPresent()) {
      files.put(key, source);
    }
    return source;
  }

  private Study study(Path file, Node document) {
    Field root = new Field("", document);
    Section study = Section.of(root, KEYS);
    SimulatedPlant plant = SimulatedPlant.read(study.get(PLANT), extensions);
    Simulation simulation = Simulation.read(study.get(SIMULATION));
    DataSource data = data(study.get(DATA), file, plant.rig());
    Recording recording = data.load(simulation.random(0)).recording();
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
    Consumer<DesignBuilder> shared =
        OperatingPoints.ofData(study.get(DATA), plant.dynamics().linearised())
            .andThen(builder -> builder.plant(plant.dynamics(), plant.rig().operatingPoint()));
    return new Study(
        name, plant, data, controllers(study, recording, simulation, shared), simulation);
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
