package org.ddmpc.experiments.internal.store;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.experiments.internal.data.Dataset;
import org.ddmpc.experiments.internal.io.AtomicFile;
import org.ddmpc.experiments.internal.io.Build;
import org.ddmpc.experiments.internal.io.Json;
import org.ddmpc.experiments.internal.study.Study;
import org.ddmpc.experiments.internal.tree.Documents;
import org.jspecify.annotations.Nullable;

/** manifest.json: what made the results, and the mark that a folder is ours. */
final class Manifest {
  /** The version of all files in a folder of results. */
  static final int VERSION = 1;

  private static final String FORMAT = "ddmpc-results";

  private Manifest() {}

  static AtomicFile.Content of(Study study, Dataset data, List<String> runs) {
    Map<String, @Nullable Object> manifest = new LinkedHashMap<>();
    manifest.put("format", FORMAT);
    manifest.put("version", VERSION);
    manifest.put("ddmpc", Build.version("ddmpc"));
    manifest.put("java", Runtime.version().toString());
    manifest.put("name", study.name());
    manifest.put("study", study.document().plain());
    manifest.put("sha256", new TreeMap<>(data.checksums()));
    manifest.put("runs", runs);
    return Json.file(manifest);
  }

  /**
   * Returns the runs that a manifest lists, and nothing if the file is not one of ours.
   *
   * @throws InvalidInputException if a newer ddmpc wrote it
   */
  static Optional<List<String>> runs(Path file) {
    Object document;
    try {
      document = Documents.read(file).plain();
    } catch (InvalidInputException e) {
      return Optional.empty();
    }
    if (!(document instanceof Map<?, ?> manifest) || !FORMAT.equals(manifest.get("format"))) {
      return Optional.empty();
    }
    if (manifest.get("version") instanceof Long version && version > VERSION) {
      throw new InvalidInputException(
          "%s has version %s, but this ddmpc writes version %s. Update ddmpc, or choose another folder with --out."
              .formatted(file, version, VERSION));
    }
    return manifest.get("runs") instanceof List<?> runs
        ? Optional.of(runs.stream().map(String::valueOf).toList())
        : Optional.empty();
  }
}
