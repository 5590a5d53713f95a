package org.boxcup.cli.command;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.boxcup.cli.study.Note;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.study.StudyRunner;
import org.boxcup.cli.study.Variant;
import org.jspecify.annotations.Nullable;

/** Shows a study's progress: a bar on a terminal, and an occasional line in a log. */
final class StudyProgress implements StudyRunner.Listener, AutoCloseable {
  private static final int BAR_LENGTH = 79;
  private static final int TERMINAL_INTERVAL_MILLISECONDS = 200;
  private static final int LOG_INTERVAL_MILLISECONDS = 10_000;

  private final Console console;
  private final Set<String> told = new HashSet<>();
  private @Nullable ProgressBar bar;

  StudyProgress(Console console) {
    this.console = console;
  }

  @Override
  public void waiting() {
    console.tell("another process is running these jobs; waiting for it");
  }

  @Override
  public synchronized void starting(int stored, int pending) {
    console.tell(pending + " jobs to run, " + stored + " already stored");
    if (pending > 0) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("jobs")
              .setInitialMax(pending)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(
                  console.isTerminal() ? TERMINAL_INTERVAL_MILLISECONDS : LOG_INTERVAL_MILLISECONDS)
              .setConsumer(new DelegatingProgressBarConsumer(console::status, BAR_LENGTH))
              .build();
    }
  }

  @Override
  public synchronized void stored(List<Row> rows) {
    for (Row row : rows) {
      Variant variant = row.job().variant();
      String who =
          variant.hasCompetitor()
              ? variant.competitor() + ": "
              : row.isByOwnMethod() ? variant.relaxationLabel() + ": " : "";
      String problem =
          row.instance()
              + ": "
              + who
              + (row.isWrong() ? "wrong" : row.status().label())
              + ": "
              + row.message()
              + (row.get(Note.LOG).isEmpty() ? "" : " (" + row.get(Note.LOG) + ")");
      if (!row.message().isEmpty() && told.add(problem)) {
        console.tell(problem);
      }
    }
    if (bar != null) {
      bar.stepBy(rows.size());
    }
  }

  @Override
  public synchronized void warn(String warning) {
    if (told.add(warning)) {
      console.tell("warning: " + warning);
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      console.status("");
    }
  }
}
