package org.ddmpc.experiments.internal.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One kind of data file. {@link DataFile} lists those that are tried. */
interface DataFormat {
  /**
   * One column of a file.
   *
   * @param index its position in the file, from 0
   * @param name what the file calls it, and empty if nothing
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and too large to copy.
  record Signal(int index, String name, double[] samples) {}

  /** Returns whether a file is of this kind. */
  boolean accepts(Path file) throws IOException;

  /** Reads the chosen columns, in the order given. */
  List<Signal> read(Path file, List<Column> columns) throws IOException;
}
