package org.ddmpc.experiments.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.experiments.internal.data.Dataset;
import org.ddmpc.experiments.internal.io.AtomicFile;
import org.ddmpc.experiments.internal.run.RunResult;
import org.ddmpc.experiments.internal.study.Study;

/**
 * A folder of results. It must be new, empty or marked by our manifest, and only files that an
 * earlier run wrote are ever replaced or removed.
 */
public final class ResultFolder {
  private static final String MANIFEST = "manifest.json";
  private static final String SUMMARY = "summary.csv";
  private static final String TIMING = "timing.csv";
  private static final String REPORT = "report.html";
  private static final String RUNS = "runs";
  private static final String TRAJECTORY = "trajectory.csv";
  private static final String DESIGN = "design.json";

  private final Path folder;
  private final List<String> earlierRuns;

  private ResultFolder(Path folder, List<String> earlierRuns) {
    this.folder = folder;
    this.earlierRuns = earlierRuns;
  }

  /**
   * Checks that results may go into a folder, and changes nothing yet.
   *
   * @throws InvalidInputException if it holds someone else's files
   */
  public static ResultFolder claim(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InvalidInputException(folder + " is a file. Give --out a new or empty folder.");
    }
    Optional<Path> occupant =
        list(folder).stream().filter(file -> !AtomicFile.isPartial(file)).findFirst();
    if (occupant.isEmpty()) {
      return new ResultFolder(folder, List.of());
    }
    return new ResultFolder(
        folder,
        Manifest.runs(folder.resolve(MANIFEST))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "%s holds files that are not ddmpc's results, such as %s. Give --out a new or empty folder."
                            .formatted(folder, occupant.get().getFileName()))));
  }

  /**
   * Removes earlier results. The manifest goes in first, so that a killed run leaves a folder of
   * ours.
   */
  public void begin(Study study, Dataset data, List<String> controllers) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    remove(folder, Set.of(SUMMARY, TIMING, REPORT));
    for (Path run : list(folder.resolve(RUNS))) {
      if (earlierRuns.contains(String.valueOf(run.getFileName()))
          && Files.isDirectory(run, LinkOption.NOFOLLOW_LINKS)) {
        remove(run, Set.of(TRAJECTORY, DESIGN));
        if (list(run).isEmpty()) {
          Files.delete(run);
        }
      }
    }
    AtomicFile.write(
        folder.resolve(MANIFEST),
        Manifest.of(study, data, controllers.stream().map(RunNames::of).toList()));
  }

  /** Stores the design and trajectory of a run. A failed design has neither. */
  public void store(RunResult result, Dataset data) throws IOException {
    if (result.designed().isPresent()) {
      Path run =
          Files.createDirectories(folder.resolve(RUNS).resolve(RunNames.of(result.controller())));
      AtomicFile.write(run.resolve(DESIGN), ResultFiles.design(result, result.designed().get()));
      AtomicFile.write(
          run.resolve(TRAJECTORY),
          ResultFiles.trajectory(result.loop().trajectory(), data.channels()));
    }
  }

  /** Writes the files that cover all runs, and returns where the report is. */
  public Path finish(List<RunResult> results, AtomicFile.Content report) throws IOException {
    AtomicFile.write(folder.resolve(SUMMARY), ResultFiles.summary(results));
    AtomicFile.write(folder.resolve(TIMING), ResultFiles.timing(results));
    AtomicFile.write(folder.resolve(REPORT), report);
    return folder.resolve(REPORT);
  }

  private static void remove(Path parent, Set<String> names) throws IOException {
    for (Path file : list(parent)) {
      if (names.contains(String.valueOf(file.getFileName())) || AtomicFile.isPartial(file)) {
        Files.delete(file);
      }
    }
  }

  private static List<Path> list(Path parent) throws IOException {
    if (!Files.isDirectory(parent)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(parent)) {
      return files.sorted().toList();
    }
  }
}
