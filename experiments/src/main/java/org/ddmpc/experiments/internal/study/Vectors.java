package org.ddmpc.experiments.internal.study;

import org.ddmpc.api.internal.Words;
import org.ddmpc.experiments.internal.tree.Key;
import org.ddmpc.experiments.internal.tree.Section;

/** Keys that take a value for each of the plant's inputs, outputs or states. */
final class Vectors {
  private Vectors() {}

  /** Returns the values of a key, or zeros if it is left out. */
  static double[] sized(Section section, Key<double[]> key, int length, String noun) {
    double[] values = section.find(key).orElse(new double[length]);
    if (values.length != length) {
      throw section
          .field(key)
          .orElseThrow()
          .error(
              "%s has %s, but the plant has %s. Give one value per %s."
                  .formatted(
                      key.name(),
                      Words.count(values.length, "value"),
                      Words.count(length, noun),
                      noun));
    }
    return values;
  }
}
