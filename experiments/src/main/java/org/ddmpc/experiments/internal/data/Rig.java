package org.ddmpc.experiments.internal.data;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.plant.Plant;

/**
 * A simulated plant with all that a real one adds to its dynamics.
 *
 * @param outputNoise a column with the bound of the uniform noise on each measurement
 * @param processNoise the same for each state
 * @param disturbances what is added to the inputs and outputs, by the step at which it begins
 */
public record Rig(
    Plant dynamics,
    Setpoint operatingPoint,
    Matrix outputNoise,
    Matrix processNoise,
    NavigableMap<Integer, Setpoint> disturbances) {
  /** Starts the plant in a state, with the noise that belongs to one purpose. */
  public RunningPlant start(double[] state, RandomStreams random, String purpose) {
    return new RunningPlant(
        this,
        state,
        random.stream(purpose + "-output-noise"),
        random.stream(purpose + "-process-noise"));
  }

  Rig withoutDisturbances() {
    return new Rig(dynamics, operatingPoint, outputNoise, processNoise, new TreeMap<>());
  }
}
