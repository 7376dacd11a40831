package org.ddmpc.experiments.internal.stats;

/** A median with its 95% interval, whose ends are NaN if there are fewer than two values. */
public record Estimate(double value, double low, double high) {}
