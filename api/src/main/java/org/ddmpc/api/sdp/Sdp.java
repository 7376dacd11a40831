package org.ddmpc.api.sdp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ddmpc.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A semidefinite program: minimise c'x subject to one or more {@link Lmi}s. */
public final class Sdp {
  private final double[] objective;
  private final List<Lmi> blocks;
  private final double @Nullable [] start;

  private Sdp(double[] objective, List<Lmi> blocks, double @Nullable [] start) {
    this.objective = objective.clone();
    this.blocks = List.copyOf(blocks);
    this.start = start;
  }

  /** Returns the problem with objective c and these inequalities. */
  public static Sdp of(double[] objective, List<Lmi> blocks) {
    if (objective.length == 0
        || blocks.isEmpty()
        || !Arrays.stream(objective).allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "a semidefinite program needs a finite objective and at least one inequality.");
    }
    for (Lmi block : blocks) {
      if (block.entries().stream().anyMatch(entry -> entry.variable() >= objective.length)) {
        throw new InvalidInputException("an inequality uses a variable that the objective lacks.");
      }
    }
    return new Sdp(objective, blocks, null);
  }

  /** Returns this problem with a point believed to be strictly feasible. Solvers may ignore it. */
  public Sdp startingAt(double[] point) {
    if (point.length != objective.length) {
      throw new InvalidInputException("a start needs one value for each variable.");
    }
    return new Sdp(objective, blocks, point.clone());
  }

  /** Returns the length of x. */
  public int variables() {
    return objective.length;
  }

  /** Returns a copy of c. */
  public double[] objective() {
    return objective.clone();
  }

  /** Returns c'x. */
  public double objectiveAt(double[] point) {
    double sum = 0;
    for (int i = 0; i < objective.length; i++) {
      sum += objective[i] * point[i];
    }
    return sum;
  }

  /** Returns the inequalities. */
  public List<Lmi> blocks() {
    return blocks;
  }

  /** Returns a copy of the suggested start, if there is one. */
  public Optional<double[]> start() {
    return Optional.ofNullable(start).map(double[]::clone);
  }
}
