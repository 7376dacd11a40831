package org.ddmpc.experiments.internal.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One kind of data file. {@link DataFile} lists those that are tried. */
interface DataFormat {
  /** Returns whether a file is of this kind, given its first bytes as Latin-1 text. */
  boolean accepts(Path file, String start) throws IOException;

  /** Reads the chosen columns, in the order given. */
  Log read(Path file, List<Column> columns) throws IOException;
}
