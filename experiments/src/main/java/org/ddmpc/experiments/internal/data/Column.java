package org.ddmpc.experiments.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.internal.Words;

/**
 * The user's choice of a column.
 *
 * @param name its name in the header, or its number as text
 * @param numbered whether it is chosen by number, counted from 1
 * @param location where the choice is written, to begin an error with
 */
public record Column(String name, boolean numbered, String location) {
  /** Returns the index of this column in a header. An exact match wins over one in another case. */
  int indexIn(List<String> header, Path file) {
    if (numbered) {
      long number = Long.parseLong(name);
      if (number < 1 || number > header.size()) {
        throw error(
            "%s has no column %s. Give a number from 1 to %s."
                .formatted(file, number, header.size()));
      }
      return (int) number - 1;
    }
    int[] found = matches(header, name.strip()::equals);
    if (found.length == 0) {
      found = matches(header, name.strip()::equalsIgnoreCase);
    }
    if (found.length == 0) {
      throw error(file + ": " + Words.unknown("column", name, header));
    }
    if (found.length > 1) {
      throw error(
          "columns %s and %s of %s are both called '%s'. Choose one by its number."
              .formatted(found[0] + 1, found[1] + 1, file, name));
    }
    return found[0];
  }

  InvalidInputException error(String message) {
    return new InvalidInputException(location + ": " + message);
  }

  private static int[] matches(List<String> header, Predicate<String> test) {
    return IntStream.range(0, header.size()).filter(i -> test.test(header.get(i))).toArray();
  }
}
