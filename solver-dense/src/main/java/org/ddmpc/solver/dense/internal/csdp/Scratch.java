package org.ddmpc.solver.dense.internal.csdp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A private temporary folder and the one process that works in it. Neither outlives the JVM. */
final class Scratch implements AutoCloseable {
  private final Path folder;
  private final Thread onExit = new Thread(this::discard);
  private volatile @Nullable Process process;

  Scratch() throws IOException {
    folder = Files.createTempDirectory("ddmpc-csdp");
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  Process start(String... command) throws IOException {
    Process started =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    process = started;
    return started;
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException expected) {
      // The JVM is already exiting, and the hook finds nothing left to do.
    }
  }

  private synchronized void discard() {
    Process started = process;
    if (started != null && started.isAlive()) {
      started.descendants().forEach(ProcessHandle::destroyForcibly);
      started.destroyForcibly().onExit().join();
    }
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
