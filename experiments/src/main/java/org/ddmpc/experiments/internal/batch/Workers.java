package org.ddmpc.experiments.internal.batch;

import java.io.IOException;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.ddmpc.experiments.internal.store.ResultFolder;

/** Threads that take runs in order until none is left, or one cannot be stored. */
public final class Workers {
  private Workers() {}

  /** Makes and stores the runs with these indices, and ticks after each. */
  public static void run(Batch batch, int[] indices, ResultFolder folder, int jobs, Runnable tick)
      throws IOException {
    AtomicInteger next = new AtomicInteger();
    Callable<Boolean> worker =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < indices.length; i = next.getAndIncrement()) {
              batch.run(indices[i], folder);
              tick.run();
            }
            return true;
          } finally {
            next.set(indices.length);
          }
        };
    int threads = Math.max(1, Math.min(jobs, indices.length));
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<Boolean> finished : pool.invokeAll(Collections.nCopies(threads, worker))) {
        finished.get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } finally {
      pool.shutdown();
    }
  }
}
