package org.ddmpc.experiments.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ddmpc.Extensions;
import org.ddmpc.api.DesignException;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.experiments.internal.data.Dataset;
import org.ddmpc.experiments.internal.io.TextFiles;
import org.ddmpc.experiments.internal.report.Report;
import org.ddmpc.experiments.internal.run.Run;
import org.ddmpc.experiments.internal.run.RunResult;
import org.ddmpc.experiments.internal.store.ResultFolder;
import org.ddmpc.experiments.internal.study.ControllerSettings;
import org.ddmpc.experiments.internal.study.Study;
import org.ddmpc.experiments.internal.study.StudyReader;
import org.ddmpc.experiments.internal.tree.Edit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code ddmpc run}. */
@Command(
    name = "run",
    description =
        "Design a study's controllers, simulate them, print a comparison and write results.",
    footer = {
      "",
      "Example: ddmpc run experiments/studies/four-tank.yaml --only direct --set"
          + " defaults.horizon=20"
    })
public final class RunCommand implements Subcommand {
  @Parameters(paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
  Path file = Path.of("");

  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where results go. Default: results/ and the study's name.")
  @Nullable Path out;

  @CommandLine.Option(
      names = "--only",
      paramLabel = "NAME",
      description = "Run only this controller. May be repeated.")
  List<String> only = new ArrayList<>();

  @CommandLine.Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Replace one key of the study, given as a dotted path, with a YAML value.")
  List<String> assignments = new ArrayList<>();

  @Override
  public void run(Extensions extensions, Terminal terminal) {
    Study study =
        new StudyReader(extensions).read(file, assignments.stream().map(Edit::parse).toList());
    List<ControllerSettings> controllers = study.select(only);
    Path path = out == null ? Path.of("results", study.name()) : out;
    try {
      run(study, controllers, ResultFolder.claim(path), terminal);
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write results to %s: %s. Choose another folder with --out."
              .formatted(path, TextFiles.reason(e)),
          e);
    }
  }

  private static void run(
      Study study, List<ControllerSettings> controllers, ResultFolder folder, Terminal terminal)
      throws IOException {
    int repeat = 0;
    Dataset data = study.data().load(study.simulation().random(repeat));
    data.warnings().forEach(terminal::warning);
    // A design can still reveal invalid input, so all are made before the folder is touched.
    List<Run> runs =
        controllers.stream().map(settings -> new Run(study, settings, repeat, data)).toList();
    folder.begin(study, data, runs.stream().map(Run::controller).toList());
    List<RunResult> results = new ArrayList<>();
    for (Run run : runs) {
      RunResult result = run.simulate();
      folder.store(result, data);
      results.add(result);
    }
    Path report = folder.finish(results, Report.of(study, data, results));
    RunPrinter.print(results, terminal);
    terminal.note("Report: " + report);
    if (results.stream().allMatch(result -> result.designed().isEmpty())) {
      throw new DesignException("no controller could be designed.");
    }
  }
}
