package org.ddmpc.benchmarks;

/** What a step costs. Times are in microseconds. */
record Latency(double mean, double p50, double p99, double bytesPerStep, double yardstick) {}
