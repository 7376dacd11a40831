package org.ddmpc.io.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a UTF-8 file so that a reader finds the old content or the new, never a part. */
public final class AtomicFile {
  private static final String SUFFIX = ".ddmpc-partial";

  private AtomicFile() {}

  /** The text of a file, streamed. */
  @FunctionalInterface
  public interface Content {
    /** Writes the text, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;
  }

  /** Creates or replaces a file. */
  public static void write(Path file, Content content) throws IOException {
    Path partial =
        file.resolveSibling(
            "." + file.getFileName() + "." + ProcessHandle.current().pid() + SUFFIX);
    try {
      try (Writer out =
          new BufferedWriter(
              new OutputStreamWriter(Files.newOutputStream(partial), StandardCharsets.UTF_8))) {
        content.writeTo(out);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Returns whether a file is what a killed process left of a write. */
  public static boolean isPartial(Path file) {
    return file.toString().endsWith(SUFFIX);
  }
}
