package org.ddmpc.experiments.internal.tree;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.experiments.internal.io.TextFiles;

/** Reads a YAML or JSON file into a tree. */
public final class Documents {
  private static final int MOST_CHARACTERS = 3_000_000;
  private static final int DEEPEST_NESTING = 32;

  private Documents() {}

  /**
   * Reads a file: as JSON if its name ends in {@code .json}, and else as YAML.
   *
   * @throws InvalidInputException if it cannot be read or is malformed
   */
  public static Node read(Path file) {
    StringBuilder text = new StringBuilder();
    try (Reader reader = TextFiles.open(file)) {
      char[] chunk = new char[8192];
      for (int count = reader.read(chunk); count >= 0; count = reader.read(chunk)) {
        if (text.append(chunk, 0, count).length() > MOST_CHARACTERS) {
          throw new InvalidInputException(
              "%s has more than %s characters, too many for a study. Keep recordings in a file of their own, named under data.file."
                  .formatted(file, MOST_CHARACTERS));
        }
      }
      String source = file.toString();
      return source.toLowerCase(Locale.ROOT).endsWith(".json")
          ? JsonTree.parse(text.toString(), source)
          : YamlTree.parse(text.toString(), line -> new Place(source, line));
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  static void checkDepth(int depth, Place place) {
    if (depth > DEEPEST_NESTING) {
      throw place.error(
          "values are nested more than %s deep. Check the brackets.".formatted(DEEPEST_NESTING));
    }
  }

  static void putOnce(Map<String, Node> entries, String key, Node value) {
    Node earlier = entries.putIfAbsent(key, value);
    if (earlier != null) {
      throw value
          .place()
          .error(
              "the key '%s' is given twice, first at %s. Remove one of them."
                  .formatted(key, earlier.place()));
    }
  }
}
