package org.ddmpc.experiments.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ddmpc.api.internal.Words;
import org.ddmpc.experiments.internal.stats.Estimate;

/** How figures and long names are written for a reader. */
public final class Text {
  private static final int LONGEST_NAME = 120;
  private static final int LONGEST_SENTENCE = 2000;

  private Text() {}

  /** Shortens a name, so that none can swell the page. */
  public static String name(String name) {
    return clipped(name, LONGEST_NAME);
  }

  /** Shortens a message, so that none can swell the page. */
  public static String sentence(String sentence) {
    return clipped(sentence, LONGEST_SENTENCE);
  }

  private static String clipped(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most)) + "...";
  }

  static String number(double value, int digits) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return Double.isNaN(value) ? "-" : Words.number(value, digits);
  }

  static String estimate(Estimate estimate, int digits) {
    String value = number(estimate.value(), digits);
    return Double.isNaN(estimate.low())
        ? value
        : "%s [%s, %s]"
            .formatted(value, number(estimate.low(), digits), number(estimate.high(), digits));
  }

  /** One failure among thousands must not round to 100%. */
  static String percent(double share) {
    return Words.number(100 * share, share > 0.999 ? 7 : 3) + "%";
  }

  static String point(List<String> keys, List<String> values) {
    return sentence(
        IntStream.range(0, keys.size())
            .mapToObj(k -> keys.get(k) + " = " + name(values.get(k)))
            .collect(Collectors.joining(", ")));
  }
}
