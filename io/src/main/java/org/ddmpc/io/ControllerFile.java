package org.ddmpc.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ddmpc.Design;
import org.ddmpc.Extensions;
import org.ddmpc.api.DesignException;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.io.internal.AtomicFile;
import org.ddmpc.io.internal.TextFiles;

/**
 * Saves and loads the file of {@code ddmpc design}, {@code verify} and {@code control}.
 *
 * <pre>{@code
 * ControllerFile.save(design, Path.of("tank.json"));
 * Controller controller = ControllerFile.load(Path.of("tank.json")).controller();
 * }</pre>
 */
public final class ControllerFile {
  private static final long MOST_BYTES = 500_000_000;
  private static final Pattern MARK = Pattern.compile("\"format\"\\s*+:\\s*+\"ddmpc-controller\"");

  private ControllerFile() {}

  /**
   * Writes a design atomically, with any folders that are missing.
   *
   * @throws InvalidInputException if the path holds something other than a controller file or an
   *     empty file, or cannot be written
   */
  public static void save(Design design, Path file) {
    String json = design.toJson();
    try {
      Path target = file.toAbsolutePath();
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        requireReplaceable(file);
        target = file.toRealPath();
      }
      Path folder = target.resolveSibling(".");
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder.normalize());
      }
      AtomicFile.write(target, out -> out.write(json));
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write %s: %s. Choose another path.".formatted(file, TextFiles.reason(e)), e);
    }
  }

  private static void requireReplaceable(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException(
          "%s is %s. Name a file, such as controller.json."
              .formatted(file, Files.isDirectory(file) ? "a folder" : "no regular file"));
    }
    String text = Files.size(file) > MOST_BYTES ? "?" : read(file).strip();
    if (!text.isEmpty() && !(text.startsWith("{") && MARK.matcher(text).find())) {
      throw new InvalidInputException(
          file + " exists and is not a controller file. Choose another name, or remove it first.");
    }
  }

  /** Loads a design whose QP solver is among {@link Extensions#load()}. */
  public static Design load(Path file) {
    return load(file, Extensions.load());
  }

  /**
   * Loads a design, and checks its certificate afresh without solving an SDP.
   *
   * @throws InvalidInputException if the file cannot be read, is damaged or has a newer format
   * @throws DesignException if the certificate fails, or the file claims more than holds
   */
  public static Design load(Path file, Extensions extensions) {
    String json;
    try {
      json = read(file);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
    try {
      return Design.fromJson(json, extensions);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ": " + e.getMessage(), e);
    } catch (DesignException e) {
      throw new DesignException(file + ": " + e.getMessage(), e);
    }
  }

  private static String read(Path file) throws IOException {
    Optional<String> text =
        Files.size(file) > MOST_BYTES ? Optional.empty() : TextFiles.read(file, MOST_BYTES);
    return text.orElseThrow(
        () ->
            new InvalidInputException(
                file
                    + " is over 500 MB, the limit for a controller file. Check that it is the right"
                    + " file."));
  }
}
