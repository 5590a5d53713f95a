package org.boxcup.cli.report;

import java.util.List;
import java.util.stream.Stream;
import org.boxcup.cli.table.Table;

/**
 * One subject of a report.
 *
 * @param findings plain sentences that the data bear out, the answer to the question first
 * @param summaries short tables, which the terminal shows too
 * @param details tables with a row for each instance or run
 */
record Analysis(
    Subject subject,
    List<String> findings,
    List<Figure> figures,
    List<Table<?>> summaries,
    List<Table<?>> details) {
  /** What a section asks, and a line on what its measure means. */
  record Subject(String heading, String question, String meaning) {}

  Analysis {
    figures = figures.stream().filter(figure -> !figure.series().isEmpty()).toList();
    summaries = summaries.stream().filter(table -> table.size() > 0).toList();
    details = details.stream().filter(table -> table.size() > 0).toList();
  }

  List<Table<?>> tables() {
    return Stream.concat(summaries.stream(), details.stream()).toList();
  }
}
