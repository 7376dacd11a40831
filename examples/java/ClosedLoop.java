import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.ddmpc.Controller;
import org.ddmpc.Design;
import org.ddmpc.api.Setpoint;
import org.ddmpc.io.ControllerFile;

/** Records a plant, designs a controller from the recording, saves it, and closes the loop. */
public final class ClosedLoop {
  private double position;
  private double velocity;

  private ClosedLoop() {}

  /** A mass on a spring stands in for the rig: apply a force, and measure the position. */
  private double[] applyAndMeasure(double[] force) {
    double measured = position;
    position = 0.98 * measured + 0.1 * velocity + 0.005 * force[0];
    velocity = -0.3 * measured + 0.9 * velocity + 0.1 * force[0];
    return new double[] {measured};
  }

  /** Takes the path at which to save the controller. */
  public static void main(String[] arguments) {
    ClosedLoop rig = new ClosedLoop();
    Random random = new Random(1);
    double[][] u = new double[100][];
    double[][] y = new double[100][];
    for (int t = 0; t < u.length; t++) {
      u[t] = new double[] {2 * random.nextDouble() - 1};
      y[t] = rig.applyAndMeasure(u[t]);
    }

    Design design =
        Design.from(u, y).horizon(20).lag(2).inputWeight(0.01).inputLimits(-2, 2).build();
    System.out.println(design.guarantee().sentence());
    Path file = Path.of(arguments.length > 0 ? arguments[0] : "spring.json");
    ControllerFile.save(design, file);

    Controller controller = ControllerFile.load(file).controller();
    controller.setpoint(Setpoint.ofOutputs(0.4));
    double[] input = {0};
    double[] output = {0};
    for (int t = 0; t < 100; t++) {
      output = rig.applyAndMeasure(input);
      controller.step(input, output, input);
    }
    System.out.printf(Locale.ROOT, "y = %.4f, status %s%n", output[0], controller.status());
    if (Math.abs(output[0] - 0.4) > 1e-4) {
      throw new IllegalStateException("The loop did not reach its setpoint.");
    }
  }
}
