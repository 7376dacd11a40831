package org.ddmpc.solver.joptimizer.internal;

import cern.colt.matrix.DoubleMatrix1D;
import cern.colt.matrix.DoubleMatrix2D;
import cern.colt.matrix.impl.DenseDoubleMatrix1D;
import cern.colt.matrix.impl.DenseDoubleMatrix2D;
import com.joptimizer.functions.BarrierFunction;
import java.util.Arrays;

/**
 * The barrier of a {@link Region} for JOptimizer's {@code BarrierMethod}. It stands in for the
 * library's own {@code SDPLogarithmicBarrier}, which is far slower and knows nothing of blocks.
 */
final class RegionBarrier implements BarrierFunction {
  private final Region region;
  private final int variables;
  private final Budget budget;

  // JOptimizer asks for the gradient and the Hessian at one point, and they share most work.
  private double[] origin = new double[0];
  private Region normalised;

  private double weight = 1;

  RegionBarrier(Region region, int variables, Budget budget) {
    this.region = region;
    this.variables = variables;
    this.budget = budget;
    normalised = region;
  }

  /** Returns the weight t that JOptimizer has moved on to. */
  double weight() {
    return weight;
  }

  @Override
  public double value(DoubleMatrix1D point) {
    budget.checkTime();
    return region.barrier(point.toArray());
  }

  @Override
  public DoubleMatrix1D gradient(DoubleMatrix1D point) {
    return new DenseDoubleMatrix1D(around(point.toArray()).gradient(variables));
  }

  @Override
  public DoubleMatrix2D hessian(DoubleMatrix1D point) {
    budget.countStep();
    return new DenseDoubleMatrix2D(around(point.toArray()).hessian(variables, budget));
  }

  private Region around(double[] point) {
    if (!Arrays.equals(point, origin)) {
      normalised = region.normalisedAt(point, budget);
      origin = point;
    }
    return normalised;
  }

  @Override
  public int getDim() {
    return variables;
  }

  @Override
  public double getDualityGap(double t) {
    weight = t;
    return region.degree() / t;
  }

  @Override
  public BarrierFunction createPhase1BarrierFunction() {
    return new RegionBarrier(region.each(Constraint::withSlack), variables + 1, budget);
  }

  @Override
  public double calculatePhase1InitialFeasiblePoint(DoubleMatrix1D point, double tolerance) {
    return PhaseOne.slackFor(region, point.toArray());
  }
}
