package org.ddmpc.experiments.internal.data;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.internal.Words;
import org.ddmpc.experiments.internal.io.TextFiles;

/** Comma-separated text with an optional header. Only the chosen columns are kept in memory. */
final class CsvFormat implements DataFormat {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setIgnoreSurroundingSpaces(true).setTrim(true).get();
  private static final int SAMPLE_CHARACTERS = 1024;
  private static final int LONGEST_SHOWN = 40;

  /** Beyond this a recording refuses a value. */
  private static final double LARGEST = 1e100;

  @Override
  public boolean accepts(Path file) throws IOException {
    try (Reader text = TextFiles.open(file)) {
      char[] sample = new char[SAMPLE_CHARACTERS];
      int count = Math.max(0, text.read(sample));
      return new String(sample, 0, count).indexOf('\0') < 0;
    }
  }

  @Override
  public List<Signal> read(Path file, List<Column> columns) throws IOException {
    try (CSVParser parser = FORMAT.parse(TextFiles.open(file))) {
      return new Reading(file, parser).signals(columns);
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException malformed) {
        throw new InvalidInputException(
            "%s is not valid CSV: %s. Check the quotes there."
                .formatted(file, malformed.getMessage()),
            e);
      }
      throw e.getCause();
    }
  }

  /** Returns NaN for all but a decimal number; Java alone would also read "1f" and "0x1p3". */
  private static double number(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if ("0123456789.-+eE".indexOf(cell.charAt(i)) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(cell);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The number of cells, without the empty ones that a trailing comma leaves. */
  private static int width(CSVRecord row) {
    int width = row.size();
    while (width > 0 && row.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** One pass over one file. */
  private record Reading(Path file, CSVParser parser) {
    List<Signal> signals(List<Column> columns) {
      Iterator<CSVRecord> rows = parser.iterator();
      CSVRecord first = firstRow(rows);
      List<String> header = first.toList().subList(0, width(first));
      int[] indices = columns.stream().mapToInt(column -> column.indexIn(header, file)).toArray();
      boolean named =
          !columns.stream().allMatch(Column::numbered)
              || Arrays.stream(indices).allMatch(i -> Double.isNaN(number(header.get(i))));
      List<DoubleStream.Builder> samples = new ArrayList<>();
      columns.forEach(column -> samples.add(DoubleStream.builder()));
      if (!named) {
        append(first, header.size(), indices, samples);
      }
      long gap = 0;
      while (rows.hasNext()) {
        CSVRecord row = rows.next();
        if (width(row) == 0) {
          gap = gap == 0 ? parser.getCurrentLineNumber() : gap;
        } else if (gap > 0) {
          throw error(
              gap,
              "this row has no values. Remove it if no sample is missing here, or else keep only"
                  + " the rows on one side of it.");
        } else {
          append(row, header.size(), indices, samples);
        }
      }
      List<Signal> signals = new ArrayList<>();
      for (int index : indices) {
        // Each buffer is dropped once it is copied, so that memory peaks at one column extra.
        signals.add(
            new Signal(index, named ? header.get(index) : "", samples.remove(0).build().toArray()));
      }
      return signals;
    }

    private CSVRecord firstRow(Iterator<CSVRecord> rows) {
      while (rows.hasNext()) {
        CSVRecord row = rows.next();
        if (width(row) == 1) {
          throw error(
              parser.getCurrentLineNumber(),
              "the first row has only one column. Separate columns with commas, and remove any"
                  + " title above the header.");
        }
        if (width(row) > 1) {
          return row;
        }
      }
      throw new InvalidInputException(file + " is empty. Give it a header and a row per sample.");
    }

    private void append(
        CSVRecord row, int columns, int[] indices, List<DoubleStream.Builder> samples) {
      if (width(row) > columns || row.size() < columns) {
        throw error(
            parser.getCurrentLineNumber(),
            "this row has %s, but the first has %s. Give every row the same columns, and write decimals with a point."
                .formatted(Words.count(row.size(), "column"), columns));
      }
      for (int c = 0; c < indices.length; c++) {
        String cell = row.get(indices[c]);
        double value = number(cell);
        if (!(Math.abs(value) < LARGEST)) {
          String shown =
              cell.length() > LONGEST_SHOWN ? cell.substring(0, LONGEST_SHOWN) + "..." : cell;
          throw error(
              parser.getCurrentLineNumber(),
              "column %s %s. Give every sample a finite number, such as -1.5 or 2e-3."
                  .formatted(
                      indices[c] + 1, cell.isEmpty() ? "is empty" : "holds '" + shown + "'"));
        }
        samples.get(c).add(value);
      }
    }

    private InvalidInputException error(long line, String message) {
      return new InvalidInputException("%s, line %s: %s".formatted(file, line, message));
    }
  }
}
