package org.ddmpc.experiments.internal.store;

import java.util.stream.IntStream;
import org.ddmpc.api.InvalidInputException;

/**
 * One of several equal shares of a study's runs.
 *
 * @param index counted from 0
 */
public record Shard(int index, int count) {
  /** All runs. */
  public static final Shard WHOLE = new Shard(0, 1);

  /** Reads I/N. */
  public static Shard parse(String text) {
    if (text.matches("\\d{1,6}/\\d{1,6}")) {
      int slash = text.indexOf('/');
      Shard shard =
          new Shard(
              Integer.parseInt(text.substring(0, slash)),
              Integer.parseInt(text.substring(slash + 1)));
      if (shard.index < shard.count) {
        return shard;
      }
    }
    throw new InvalidInputException(
        "--shard %s is not I/N with I from 0 to N - 1. Write 0/3, 1/3 and 2/3 for three shards."
            .formatted(text));
  }

  /** Returns the indices of this shard's runs, in a study with so many. */
  public IntStream runs(int planned) {
    return IntStream.iterate(index, run -> run < planned, run -> run + count);
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
