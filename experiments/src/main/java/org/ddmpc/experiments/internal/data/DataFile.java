package org.ddmpc.experiments.internal.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Recording;
import org.ddmpc.experiments.internal.io.Checksums;
import org.ddmpc.experiments.internal.io.TextFiles;

/** Reads a recording from a file, in the first format that accepts it. */
public final class DataFile {
  private static final List<DataFormat> FORMATS = List.of(new CsvFormat());

  private DataFile() {}

  /**
   * Reads the chosen columns of separate experiments, and keeps samples 0, every, … of each.
   *
   * @param origins what results call each file, wherever the program was started
   * @throws InvalidInputException if a file does not hold the columns
   */
  public static Dataset read(
      List<Path> files,
      List<String> origins,
      List<Column> inputs,
      List<Column> outputs,
      int every) {
    List<Recording> parts = new ArrayList<>();
    Map<String, String> checksums = new LinkedHashMap<>();
    List<String> names = List.of();
    for (int f = 0; f < files.size(); f++) {
      Dataset part = read(files.get(f), origins.get(f), inputs, outputs, every);
      parts.add(part.recording());
      checksums.putAll(part.checksums());
      names = f == 0 ? part.channels() : names;
    }
    return new Dataset(Recording.join(parts), names, String.join(", ", origins), checksums);
  }

  private static double[] thinned(double[] samples, int every) {
    double[] kept = new double[(samples.length - 1) / every + 1];
    Arrays.setAll(kept, t -> samples[t * every]);
    return kept;
  }

  /**
   * Reads the chosen columns.
   *
   * @param origin what results call the file, wherever the program was started
   * @throws InvalidInputException if the file does not hold them
   */
  private static Dataset read(
      Path file, String origin, List<Column> inputs, List<Column> outputs, int every) {
    List<Column> columns = Stream.concat(inputs.stream(), outputs.stream()).toList();
    try {
      List<DataFormat.Signal> signals = formatOf(file).read(file, columns);
      if (signals.get(0).samples().length == 0) {
        throw new InvalidInputException(
            file + " has a header but no samples. Add a row per sample.");
      }
      Set<Integer> used = new HashSet<>();
      List<String> names = new ArrayList<>();
      for (int c = 0; c < signals.size(); c++) {
        DataFormat.Signal signal = signals.get(c);
        if (!used.add(signal.index())) {
          throw columns
              .get(c)
              .error(
                  "column %s of %s is chosen twice. Give each input and output its own."
                      .formatted(signal.index() + 1, file));
        }
        names.add(signal.name().isEmpty() ? Dataset.defaultName(c, inputs.size()) : signal.name());
      }
      double[][] channels =
          signals.stream().map(signal -> thinned(signal.samples(), every)).toArray(double[][]::new);
      return new Dataset(
          Dataset.recordingOf(channels, inputs.size()),
          List.copyOf(names),
          origin,
          Map.of(origin, Checksums.of(file)));
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private static DataFormat formatOf(Path file) throws IOException {
    for (DataFormat format : FORMATS) {
      if (format.accepts(file)) {
        return format;
      }
    }
    throw new InvalidInputException(file + " is not a text file. Save the recording as CSV.");
  }
}
