package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import org.boxcup.cli.study.ResultsFolder;
import org.boxcup.cli.study.Shard;
import org.boxcup.cli.study.Study;
import org.boxcup.cli.study.StudyRunner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    sortOptions = false,
    description = "Run the jobs of a study that its results folder lacks, then write the report.",
    footer = {"", "Example:", "  boxcup run instances/example.toml --out runs/example"})
final class RunCommand implements Action {
  @Parameters(paramLabel = "STUDY.toml", description = "The study; docs/studies.md lists its keys.")
  Path file = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The results folder. The same command resumes an unfinished run.")
  Path folder = Path.of("");

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only part I, from 1 to N, and leave the report to 'boxcup report'.")
  Shard shard = Shard.WHOLE;

  @Option(
      names = "--plan-only",
      description = "Check the study file and write its plan, but read no model and run nothing.")
  boolean planOnly;

  @Mixin ThreadsOption threads;

  @Override
  public int run(Invocation invocation) throws IOException {
    Study study = Study.read(file);
    if (planOnly) {
      invocation
          .console()
          .tell(
              "the study has "
                  + new StudyRunner(study, new ResultsFolder(folder)).jobCount()
                  + " jobs");
      return ExitStatus.DONE;
    }
    return run(invocation, study, folder, shard, threads.count());
  }

  static int run(Invocation invocation, Study study, Path folder, Shard shard, int threads)
      throws IOException {
    Console console = invocation.console();
    StudyRunner runner = new StudyRunner(study, new ResultsFolder(folder));
    int failed;
    // The solvers are stopped before the JVM exits, which would pull their libraries from under
    // them.
    try (Interruption interruption = new Interruption()) {
      try (StudyProgress progress = new StudyProgress(console)) {
        failed =
            runner.run(
                shard, threads, invocation.commandLine(), progress, interruption::isRequested);
      }
      if (interruption.isRequested()) {
        console.tell("stopped; the finished jobs are stored, and the same command does the rest");
        return ExitStatus.INTERRUPTED;
      }
    }
    if (shard.equals(Shard.WHOLE)) {
      ReportCommand.report(folder, console);
    } else {
      console.tell(
          "shard "
              + shard
              + " is done"
              + (failed > 0 ? ", with " + failed + " failed jobs" : "")
              + "; 'boxcup report' merges the shards");
    }
    return failed > 0 ? ExitStatus.FAILED : ExitStatus.DONE;
  }
}
