package org.ddmpc.solver.dense.internal.qp;

/** Loops over raw arrays, shaped so that the JIT compiler vectorises or pipelines them. */
final class Vectors {
  private Vectors() {}

  /** Returns the inner product of the first entries. Two sums halve the chain of additions. */
  static double dot(double[] a, double[] b, int length) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i < length - 1; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return i < length ? even + odd + a[i] * b[i] : even + odd;
  }

  /** Returns the sum of |a_i b_i| over the length of a. */
  static double absoluteDot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] * b[i]);
    }
    return sum;
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a, a.length));
  }

  static double maxAbs(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  static void addMultiple(double[] target, double factor, double[] source, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Sets target = start + Σ weights[j] columns[j], four columns to a pass over memory. */
  static void combine(
      double[] target, double[] start, double[][] columns, double[] weights, int count) {
    double[] from = start;
    int j = 0;
    for (; j + 4 <= count; j += 4) {
      addFour(target, from, columns, weights, j);
      from = target;
    }
    if (j == 0) {
      System.arraycopy(start, 0, target, 0, target.length);
    }
    for (; j < count; j++) {
      addMultiple(target, weights[j], columns[j], target.length);
    }
  }

  private static void addFour(
      double[] target, double[] from, double[][] columns, double[] weights, int first) {
    double[] a = columns[first];
    double[] b = columns[first + 1];
    double[] c = columns[first + 2];
    double[] d = columns[first + 3];
    double wa = weights[first];
    double wb = weights[first + 1];
    double wc = weights[first + 2];
    double wd = weights[first + 3];
    for (int i = 0; i < target.length; i++) {
      target[i] = from[i] + (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }
}
