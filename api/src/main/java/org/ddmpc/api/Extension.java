package org.ddmpc.api;

import java.util.List;

/**
 * A named, pluggable part: a QP solver, SDP solver, predictor, terminal strategy or plant.
 *
 * <p>An extension is found by {@link java.util.ServiceLoader}, so it needs a public constructor
 * without arguments. One instance serves all threads and keeps no state.
 */
public interface Extension {
  /** Returns the name by which a study selects this extension, in lower case with hyphens. */
  String name();

  /** Returns one sentence on what this extension does. */
  String description();

  /** Returns the options that this extension reads. Any other key is refused on its behalf. */
  default List<Option<?>> options() {
    return List.of();
  }
}
