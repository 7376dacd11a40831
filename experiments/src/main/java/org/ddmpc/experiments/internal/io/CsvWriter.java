package org.ddmpc.experiments.internal.io;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes rows of CSV that mean the same in every locale, and in which text stays text. */
public final class CsvWriter {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  /** A spreadsheet evaluates a cell that starts with one of these. */
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final CSVPrinter printer;

  /** Writes to a stream that the caller closes. */
  public CsvWriter(Writer out) throws IOException {
    printer = new CSVPrinter(out, FORMAT);
  }

  /** Writes one row. NaN stands for "does not apply" and becomes an empty cell. */
  public void row(List<?> cells) throws IOException {
    for (Object cell : cells) {
      if (cell instanceof String text
          && !text.isEmpty()
          && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0) {
        printer.print("'" + text);
      } else {
        printer.print(cell instanceof Double number && number.isNaN() ? "" : cell);
      }
    }
    printer.println();
  }

  /** Returns a cell for text that may spell a number, so that a negative one gets no apostrophe. */
  public static Object numberOrText(String text) {
    return text.matches("-\\d+(\\.\\d+)?(e-?\\d{1,3})?") ? new BigDecimal(text) : text;
  }
}
