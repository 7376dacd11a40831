package org.ddmpc.experiments.internal.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.ddmpc.io.internal.TextFiles;
import org.jspecify.annotations.Nullable;

/** Delimited text, in any usual encoding and with any usual separator. */
final class TextFormat implements DataFormat {
  private static final int SAMPLE_CHARACTERS = 1024;

  @Override
  public boolean accepts(Path file, String start) throws IOException {
    try (Reader text = TextFiles.open(file)) {
      char[] sample = new char[SAMPLE_CHARACTERS];
      int count = Math.max(0, text.read(sample));
      return new String(sample, 0, count).indexOf('\0') < 0;
    }
  }

  @Override
  public Log read(Path file, List<Column> columns) throws IOException {
    // Counting lines is many times faster than reading them, so too long a file is refused at once.
    if (Files.size(file) > FileLimits.VALUES / Math.max(5, columns.size())) {
      FileLimits.rows(file, countLines(file) - FileLimits.HEAD_ROWS, columns.size());
    }
    try (Reader text = TextFiles.open(file)) {
      Lines lines = new Lines(text, file);
      List<Lines.Line> head = head(lines);
      Dialect dialect = Dialect.of(head.stream().map(Lines.Line::text).toList());
      Iterator<Row> rows =
          new Iterator<>() {
            private final Iterator<Lines.Line> first = head.iterator();
            private Lines.@Nullable Line next = first.hasNext() ? first.next() : null;

            @Override
            public boolean hasNext() {
              return next != null;
            }

            @Override
            public Row next() {
              Row row = dialect.row(Objects.requireNonNull(next));
              FileLimits.columns(file, row.line(), row.cells().size());
              next = first.hasNext() ? first.next() : lines.next();
              return row;
            }
          };
      return new Table(rows, columns, file.toString()).read(dialect.customaryMark());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static List<Lines.Line> head(Lines lines) {
    List<Lines.Line> head = new ArrayList<>();
    long characters = 0;
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      head.add(line);
      characters += line.text().length();
      if (head.size() == FileLimits.HEAD_ROWS || characters > FileLimits.LINE_CHARACTERS) {
        break;
      }
    }
    return head;
  }

  private static long countLines(Path file) throws IOException {
    long feeds = 0;
    long returns = 0;
    byte[] buffer = new byte[1 << 16];
    try (InputStream bytes = Files.newInputStream(file)) {
      for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
        for (int i = 0; i < count; i++) {
          feeds += buffer[i] == '\n' ? 1 : 0;
          returns += buffer[i] == '\r' ? 1 : 0;
        }
      }
    }
    return feeds > 0 ? feeds : returns;
  }
}
