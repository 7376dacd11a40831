package org.ddmpc.io;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ddmpc.Controller;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Recording;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.internal.Words;
import org.jspecify.annotations.Nullable;

/**
 * The calls that MATLAB and Octave cannot make directly. Both hand Java a copy of an array, so
 * nothing can be written into one. Octave passes no matrix, and a vector of one only as a number.
 */
public final class Scripting {
  private Scripting() {}

  /**
   * Returns a recording of matrices with a row per sample, given as {@code u(:)} and {@code y(:)}.
   *
   * @throws InvalidInputException if the sizes do not fit or a value is not finite
   */
  public static Recording recording(double[] inputs, double[] outputs, int samples) {
    return Recording.ofChannels(
        columns(inputs, samples, "inputs"), columns(outputs, samples, "outputs"));
  }

  /**
   * Returns a setpoint. Each part is a number, a vector, or {@code []} to have it filled in.
   *
   * @throws InvalidInputException if both are empty or a value is not finite
   */
  public static Setpoint setpoint(@Nullable Object inputs, @Nullable Object outputs) {
    return Setpoint.of(vector(inputs, "setpoint's input"), vector(outputs, "setpoint's output"));
  }

  /**
   * Makes a {@link Controller#step} with numbers or vectors, and returns the next input. {@link
   * Controller#status} tells where it came from.
   */
  public static double[] step(
      Controller controller, @Nullable Object input, @Nullable Object output) {
    double[] next = vector(input, "input").clone();
    controller.step(next, vector(output, "output"), next);
    return next;
  }

  private static double[][] columns(double[] values, int samples, String name) {
    if (samples < 1 || values.length % samples != 0) {
      throw new InvalidInputException(
          "the %s have %s, which do not fill columns of %s samples. Give size(u, 1) as the number of samples."
              .formatted(name, Words.count(values.length, "value"), samples));
    }
    return IntStream.range(0, values.length / samples)
        .mapToObj(c -> Arrays.copyOfRange(values, c * samples, (c + 1) * samples))
        .toArray(double[][]::new);
  }

  private static double[] vector(@Nullable Object value, String name) {
    if (value == null) {
      return new double[0];
    }
    if (value instanceof Number number) {
      return new double[] {number.doubleValue()};
    }
    if (value instanceof double[] vector) {
      return vector;
    }
    throw new InvalidInputException(
        "the %s is no number and no vector. Convert it with double(x(:)).".formatted(name));
  }
}
