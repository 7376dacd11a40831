package org.ddmpc.experiments.internal.tree;

import java.util.Optional;
import java.util.function.Function;
import org.ddmpc.api.Option;

/**
 * The one declaration of a key in a study file.
 *
 * @param description what to write there, as a sentence
 * @param reader turns the field into a value, or raises the field's error
 * @param defaultValue what holds when the key is left out
 * @param <T> the type of the value
 */
public record Key<T>(
    String name, String description, Function<Field, T> reader, Optional<T> defaultValue) {
  /** Declares a key in the way that extensions declare their options. */
  public static <T> Key<T> of(Option<T> option) {
    return new Key<>(
        option.name(), option.description(), field -> field.read(option), option.defaultValue());
  }

  /** Declares a key whose meaning depends on other keys, so that its section reads it. */
  public static Key<Field> of(String name, String description) {
    return new Key<>(name, description, field -> field, Optional.empty());
  }
}
