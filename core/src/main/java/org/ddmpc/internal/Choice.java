package org.ddmpc.internal;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * An extension that the user chose.
 *
 * @param name its name
 * @param options the options given to it, under the keys that a study file uses
 */
public record Choice(String name, Map<String, ?> options) {
  /** Copies the options. */
  public Choice {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }
}
