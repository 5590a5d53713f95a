package org.boxcup.cli.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.RunRecord;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;

/** The report as one HTML file that needs nothing else. The template escapes every value. */
final class Page {
  /** A browser is no place for more; the CSV has them all. */
  private static final int MOST_ROWS = 120;

  private record Image(String name, String title, String caption, String data) {}

  private record Value(String text, boolean number) {}

  private record Grid(
      String name,
      String caption,
      boolean open,
      List<Value> headers,
      List<List<Value>> rows,
      int size,
      boolean cut) {}

  private record Part(
      String anchor,
      Analysis.Subject subject,
      List<String> findings,
      List<Image> figures,
      List<Grid> tables) {}

  /** The first section that has an answer speaks for the study. */
  private record Lead(String question, String answer) {}

  private record Machine(String description, String versions, String commands) {}

  private record Model(
      String title,
      String seed,
      List<String> warnings,
      List<Lead> lead,
      List<Part> parts,
      List<Machine> machines,
      String study) {}

  private Page() {}

  /** Leaves out the figures that {@code drawings} lacks. */
  static void write(
      Results results,
      List<String> warnings,
      List<Analysis> analyses,
      Map<Figure, String> drawings,
      Writer output)
      throws IOException {
    List<Part> parts =
        analyses.stream()
            .map(analysis -> part(analysis, drawings))
            .filter(
                part ->
                    !part.findings().isEmpty()
                        || !part.figures().isEmpty()
                        || !part.tables().isEmpty())
            .toList();
    Model model =
        new Model(
            results.title(),
            Long.toString(results.seed()),
            warnings,
            parts.stream()
                .filter(part -> !part.findings().isEmpty())
                .limit(1)
                .map(part -> new Lead(part.subject().question(), part.findings().get(0)))
                .toList(),
            parts,
            machines(results.runs()),
            results.study());
    try (Reader template =
        new InputStreamReader(
            Objects.requireNonNull(Page.class.getResourceAsStream("report.mustache")),
            StandardCharsets.UTF_8)) {
      output.write(Mustache.compiler().compile(template).execute(model));
    }
  }

  private static Part part(Analysis analysis, Map<Figure, String> drawings) {
    List<Image> images = new ArrayList<>();
    for (Figure figure : analysis.figures()) {
      String svg = drawings.get(figure);
      if (svg != null) {
        images.add(
            new Image(
                figure.name(),
                figure.title(),
                figure.caption(),
                Base64.getEncoder()
                    .withoutPadding()
                    .encodeToString(svg.getBytes(StandardCharsets.UTF_8))));
      }
    }
    return new Part(
        analysis.subject().heading().toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", "-"),
        analysis.subject(),
        analysis.findings(),
        images,
        analysis.tables().stream()
            .map(table -> grid(table, analysis.summaries().contains(table)))
            .toList());
  }

  private static Grid grid(Table<?> table, boolean open) {
    List<Value> headers =
        IntStream.range(0, table.headers().size())
            .mapToObj(
                column ->
                    new Value(
                        table.headers().get(column).replace('_', ' '), table.isNumeric(column)))
            .toList();
    List<List<Value>> rows =
        IntStream.range(0, Math.min(MOST_ROWS, table.size()))
            .mapToObj(
                index ->
                    table.row(index).stream()
                        .map(cell -> new Value(cell.rounded(), cell.isNumber()))
                        .toList())
            .toList();
    return new Grid(
        table.name(), table.caption(), open, headers, rows, table.size(), table.size() > MOST_ROWS);
  }

  private static List<Machine> machines(List<RunRecord> runs) {
    return runs.stream()
        .filter(run -> run.jobs() > 0)
        .map(
            run ->
                new Machine(
                    run.processor()
                        + ", "
                        + Words.count(run.cores(), "core")
                        + ", "
                        + Cell.round(run.memoryBytes() / 0x1p30, 2)
                        + " GiB, "
                        + run.system(),
                    "Boxcup "
                        + run.boxcup()
                        + ", OR-Tools "
                        + run.ortools()
                        + ", "
                        + run.scip()
                        + ", Java "
                        + run.java(),
                    run.command().replaceAll("--shard[ =]\\d+/", "--shard I/")))
        .distinct()
        .toList();
  }
}
