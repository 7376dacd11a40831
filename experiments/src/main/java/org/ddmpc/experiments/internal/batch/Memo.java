package org.ddmpc.experiments.internal.batch;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Remembers the results of the last few keys, for any number of threads. */
final class Memo<K, V> {
  private final int capacity;
  private final Map<K, Cell<V>> cells = new LinkedHashMap<>(16, 0.75f, true);

  private static final class Cell<V> {
    private Optional<V> value = Optional.empty();

    synchronized V get(Supplier<V> compute) {
      if (value.isEmpty()) {
        value = Optional.of(compute.get());
      }
      return value.get();
    }
  }

  Memo(int capacity) {
    this.capacity = capacity;
  }

  /** Returns the result for a key. Threads that ask while it is computed wait for it. */
  V get(K key, Supplier<V> compute) {
    return cell(key).get(compute);
  }

  private synchronized Cell<V> cell(K key) {
    Cell<V> cell = cells.computeIfAbsent(key, absent -> new Cell<>());
    if (cells.size() > capacity) {
      cells.remove(cells.keySet().iterator().next());
    }
    return cell;
  }
}
