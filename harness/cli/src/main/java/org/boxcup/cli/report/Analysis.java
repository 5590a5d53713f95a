package org.boxcup.cli.report;

import java.util.List;
import java.util.stream.Stream;
import org.boxcup.cli.table.Table;

/**
 * One subject of a report.
 *
 * @param findings plain sentences that the data bear out
 * @param summaries short tables, which the terminal shows too
 * @param details tables with a row for each instance or run
 */
record Analysis(
    String heading,
    List<String> findings,
    List<Figure> figures,
    List<Table<?>> summaries,
    List<Table<?>> details) {
  Analysis {
    figures = figures.stream().filter(figure -> !figure.series().isEmpty()).toList();
    summaries = summaries.stream().filter(table -> table.size() > 0).toList();
    details = details.stream().filter(table -> table.size() > 0).toList();
  }

  List<Table<?>> tables() {
    return Stream.concat(summaries.stream(), details.stream()).toList();
  }
}
