package org.boxcup.cli.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.boxcup.cli.study.KnownOptima;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.ResultsFolder;
import org.boxcup.cli.study.Work;
import org.boxcup.cli.table.Table;

/** A results folder's tables, figures and page, from its stored rows alone. */
public final class Report {
  /** Turns a figure into SVG. */
  interface Painter {
    String svg(Figure figure) throws IOException;
  }

  private final ResultsFolder folder;
  private final Results results;
  private final List<Analysis> analyses;
  private final List<String> warnings;

  private Report(ResultsFolder folder) throws IOException {
    this.folder = folder;
    results = folder.read();
    warnings = new ArrayList<>(JobAnalysis.warnings(results));
    ContradictionAnalysis.warning(results).ifPresent(warnings::add);
    KnownOptima known = folder.knownOptima();
    Optima optima = new Optima(results, known);
    Analysis competition = CompetitionAnalysis.of(results, optima);
    List<Analysis> all =
        new ArrayList<>(
            List.of(
                OwnRelaxationAnalysis.of(results),
                WidthAnalysis.of(results),
                ClosureAnalysis.of(results, optima),
                PiecesAnalysis.of(results, optima),
                ScaleAnalysis.of(results),
                GroupingAnalysis.of(results),
                PredictorAnalysis.of(results),
                WorstCaseAnalysis.of(results),
                EffortAnalysis.of(results),
                OptimalityAnalysis.of(results, optima),
                BoundAnalysis.of(results, optima),
                GridAnalysis.of(results, optima),
                ContradictionAnalysis.of(results, known),
                BenchmarkAnalysis.of(folder.resolve("jmh.json")),
                JobAnalysis.of(results)));
    // The first section speaks for the study, which is about its competitors if it has any.
    all.add(
        results.rows().stream().anyMatch(row -> row.job().variant().hasCompetitor())
            ? 0
            : all.size() - 3,
        competition);
    analyses = List.copyOf(all);
  }

  public static Report write(ResultsFolder folder) throws IOException {
    // Not a method reference, which would load the graphics classes before any table is safe.
    return write(folder, figure -> Charts.svg(figure));
  }

  static Report write(ResultsFolder folder, Painter painter) throws IOException {
    folder.requireResults();
    return Work.holding(
        folder.lock(),
        () -> {
          Report report = new Report(folder);
          new ReportFiles(folder.resolve(""), report.analyses, report.warnings)
              .write(report.results, ResultsTable.of(report.results), painter);
          return report;
        });
  }

  public Path page() {
    return folder.resolve(ReportFiles.PAGE);
  }

  public int wrongRows() {
    return results.contradictions().size();
  }

  public List<String> warnings() {
    return warnings;
  }

  public List<String> findings() {
    return analyses.stream().flatMap(analysis -> analysis.findings().stream()).toList();
  }

  public List<Table<?>> summaries() {
    return analyses.stream().flatMap(analysis -> analysis.summaries().stream()).toList();
  }
}
