package org.ddmpc.experiments.internal.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.internal.Words;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** A MAT file of version 5, which is what MATLAB's -v6 and -v7 write. */
final class MatFormat implements DataFormat {
  /** A variable with one channel picked: u(2), u[2], or as in MATLAB u(:,2) and u(2,:). */
  private static final Pattern PICKED =
      Pattern.compile("(.+?) *[(\\[] *(?:: *, *)?([0-9]{1,9})(?: *, *:)? *[)\\]]");

  @Override
  public boolean accepts(Path file, String start) {
    return start.startsWith("\0\1IM", 124) || start.startsWith("\1\0MI", 124);
  }

  @Override
  public Log read(Path file, List<Column> columns) throws IOException {
    try (Source source = Sources.openStreamingFile(file.toFile())) {
      MatLimits.check(file);
      try (MatFile content = Mat5.newReader(source).disableSubsystemProcessing().readMat()) {
        Map<String, Matrix> variables = new LinkedHashMap<>();
        content
            .getEntries()
            .forEach(entry -> collect(entry.getName(), entry.getValue(), variables));
        return log(file, variables, columns);
      }
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InvalidInputException(
          file + " is a damaged MAT file. Save it again with save(name, '-v7').", e);
    }
  }

  private static void collect(String name, Array value, Map<String, Matrix> variables) {
    if (value instanceof Struct struct && struct.getNumElements() == 1) {
      struct
          .getFieldNames()
          .forEach(field -> collect(name + "." + field, struct.get(field), variables));
    } else if (value instanceof Matrix matrix
        && !name.isEmpty()
        && matrix.getNumDimensions() == 2
        && !matrix.isComplex()
        && length(matrix) > 1
        && width(matrix) > 0) {
      variables.put(name, matrix);
    }
  }

  private static Log log(Path file, Map<String, Matrix> variables, List<Column> columns) {
    if (variables.isEmpty()) {
      throw new InvalidInputException(
          file
              + " holds no real vector or matrix. Save the signals as plain arrays, not as a table,"
              + " timeseries, iddata or cell.");
    }
    List<Log.Signal> signals = new ArrayList<>();
    for (int c = 0; c < columns.size(); c++) {
      Column column = columns.get(c);
      Matcher picked = PICKED.matcher(column.name().strip());
      String name =
          variable(file, variables, column, picked.matches() ? picked.group(1) : column.name());
      Matrix matrix = Objects.requireNonNull(variables.get(name));
      int[] channels = IntStream.range(0, width(matrix)).toArray();
      if (column.numbered() || picked.matches()) {
        Column number =
            new Column(
                column.numbered() ? column.name() : picked.group(2), true, column.location());
        channels =
            new int[] {
              number.indexIn(Collections.nCopies(width(matrix), ""), name + " in " + file)
            };
      }
      if (c > 0 && length(matrix) != signals.get(0).samples().length) {
        throw column.error(
            "%s in %s has %s, but %s has %s. Choose signals of one experiment."
                .formatted(
                    name,
                    file,
                    Words.count(length(matrix), "sample"),
                    signals.get(0).name(),
                    signals.get(0).samples().length));
      }
      FileLimits.rows(file, length(matrix), signals.size() + channels.length);
      for (int channel : channels) {
        signals.add(signal(c, name, matrix, channel));
      }
    }
    return new Log(
        signals, time(variables, signals), sample -> "sample " + (sample + 1), List.of());
  }

  private static String variable(
      Path file, Map<String, Matrix> variables, Column column, String wanted) {
    List<String> names = List.copyOf(variables.keySet());
    if (column.numbered()) {
      if (names.size() > 1) {
        throw column.error(
            "%s holds several variables, so a number is not enough. Name one of: %s."
                .formatted(file, String.join(", ", names)));
      }
      return names.get(0);
    }
    int[] found = Names.find(wanted, names);
    if (found.length != 1) {
      throw column.error(file + ": " + Words.unknown("variable", wanted, names));
    }
    return names.get(found[0]);
  }

  /** Returns the vector called time that lies beside the first signal and is as long. */
  private static Optional<Log.Signal> time(
      Map<String, Matrix> variables, List<Log.Signal> signals) {
    Log.Signal first = signals.get(0);
    String struct = first.name().substring(0, first.name().lastIndexOf('.') + 1);
    return variables.entrySet().stream()
        .filter(
            each ->
                each.getKey().startsWith(struct)
                    && Names.isTime(each.getKey().substring(struct.length())))
        .filter(
            each ->
                width(each.getValue()) == 1 && length(each.getValue()) == first.samples().length)
        .filter(each -> signals.stream().noneMatch(signal -> signal.name().equals(each.getKey())))
        .findFirst()
        .map(each -> signal(-1, each.getKey(), each.getValue(), 0));
  }

  private static Log.Signal signal(int choice, String variable, Matrix matrix, int channel) {
    boolean tall = matrix.getNumRows() >= matrix.getNumCols();
    double[] samples = new double[length(matrix)];
    for (int t = 0; t < samples.length; t++) {
      double value = tall ? matrix.getDouble(t, channel) : matrix.getDouble(channel, t);
      samples[t] = Double.isFinite(value) ? value : Double.NaN;
    }
    String name = width(matrix) == 1 ? variable : "%s(%s)".formatted(variable, channel + 1);
    return new Log.Signal(choice, name, name, samples);
  }

  /** A usable recording has more samples than channels, so the longer side is time. */
  private static int length(Matrix matrix) {
    return Math.max(matrix.getNumRows(), matrix.getNumCols());
  }

  private static int width(Matrix matrix) {
    return Math.min(matrix.getNumRows(), matrix.getNumCols());
  }
}
