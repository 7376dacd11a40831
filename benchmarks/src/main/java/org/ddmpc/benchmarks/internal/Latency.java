package org.ddmpc.benchmarks.internal;

/** What a step costs. Times are in microseconds. */
record Latency(double mean, double p50, double p99, double bytesPerStep, double yardstick) {}
