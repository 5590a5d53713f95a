package org.boxcup.cli.command;

import java.util.Locale;
import java.util.function.Consumer;
import org.boxcup.cli.table.Cell;
import org.boxcup.search.Progress;

/** Shows how one solve goes, on standard error. */
final class SolveLog implements Consumer<Progress> {
  private final Console console;
  private final boolean keepsLines;
  private double best = Double.NaN;
  private long nextSecond = 1;

  /**
   * @param keepsLines whether each better point gets a line that stays. Otherwise a terminal shows
   *     only the latest state.
   */
  SolveLog(Console console, boolean keepsLines) {
    this.console = console;
    this.keepsLines = keepsLines;
  }

  @Override
  public void accept(Progress progress) {
    boolean better = Double.isFinite(progress.incumbent()) && progress.incumbent() != best;
    best = progress.incumbent();
    long second = progress.time().toSeconds();
    String state =
        progress.nodes()
            + " nodes, "
            + progress.open()
            + " open, best "
            + (Double.isFinite(best) ? Cell.round(best, keepsLines ? 12 : 8) : "none")
            + ", bound "
            + Cell.round(progress.bound(), keepsLines ? 12 : 8);
    if (keepsLines && (better || second >= nextSecond)) {
      console
          .errors()
          .printf(
              Locale.ROOT,
              "%s %.3f s, %s%n",
              better ? "*" : " ",
              progress.time().toNanos() / 1e9,
              state);
      console.errors().flush();
    } else if (second >= nextSecond) {
      console.progress(progress.time(), state);
    }
    if (second >= nextSecond) {
      // The intervals of a log grow, so that an hour takes about eighty lines.
      nextSecond = second + 1 + (keepsLines ? second / 12 : 0);
    }
  }
}
