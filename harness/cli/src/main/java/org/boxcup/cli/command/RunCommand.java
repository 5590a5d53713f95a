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

  @Option(
      names = "--rerun",
      description =
          "Measure the timed rows anew: those of another build or solver version, or else all.")
  boolean rerun;

  @Option(
      names = "--strict",
      description =
          "Exit with 1 if a row is wrong. A study with competitors or relaxations of its own always"
              + " does.")
  boolean strict;

  @Mixin ThreadsOption threads;

  @Override
  public int run(Invocation invocation) throws IOException {
    Study study = Study.read(file);
    study.warnings().forEach(warning -> invocation.console().tell("warning: " + warning));
    if (planOnly) {
      invocation
          .console()
          .tell(
              "the study has "
                  + new StudyRunner(study, new ResultsFolder(folder)).jobCount()
                  + " jobs");
      return ExitStatus.DONE;
    }
    StudyRunner.requirePrograms(study);
    StudyRunner runner = new StudyRunner(study, new ResultsFolder(folder));
    return run(
        invocation,
        rerun ? runner.rerunning() : runner,
        folder,
        shard,
        threads.count(),
        strict || study.hasOwnMethods());
  }

  static int run(
      Invocation invocation,
      StudyRunner runner,
      Path folder,
      Shard shard,
      int threads,
      boolean strict)
      throws IOException {
    Console console = invocation.console();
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
    int wrong;
    if (shard.equals(Shard.WHOLE)) {
      wrong = ReportCommand.report(folder, console).wrongRows();
    } else {
      wrong = strict ? new ResultsFolder(folder).read().contradictions().size() : 0;
      console.tell(
          "shard "
              + shard
              + " is done"
              + (failed > 0 ? ", with " + failed + " failed jobs" : "")
              + (wrong > 0 ? ", and " + wrong + " rows of the folder are wrong" : "")
              + "; 'boxcup report' merges the shards");
    }
    return failed > 0 || (strict && wrong > 0) ? ExitStatus.FAILED : ExitStatus.DONE;
  }
}
