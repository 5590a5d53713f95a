package org.boxcup.cli.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.boxcup.cli.study.KnownOptima;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.ResultsFolder;
import org.boxcup.cli.study.Work;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Csv;
import org.boxcup.cli.table.Latex;
import org.boxcup.cli.table.Markdown;
import org.boxcup.cli.table.Table;
import org.boxcup.format.internal.SafeFiles;

/** Writes a results folder's tables, figures and page, from its stored rows alone. */
public final class Report {
  /** Lists the files of the last report, so that those of an earlier study can go and no others. */
  private static final String INVENTORY = ".report-files";

  private static final Pattern OWN_FILE =
      Pattern.compile("(tables|figures)/[a-z0-9-]+\\.(csv|md|tex|svg)");
  private static final int LONGEST_STEM = 60;

  /** Turns a figure into SVG. */
  interface Painter {
    String svg(Figure figure) throws IOException;
  }

  private final ResultsFolder folder;
  private final Results results;
  private final List<Analysis> analyses;
  private final List<String> warnings;
  private final Set<String> written = new TreeSet<>();

  private Report(ResultsFolder folder) throws IOException {
    this.folder = folder;
    results = folder.read();
    warnings = new ArrayList<>(JobAnalysis.warnings(results));
    KnownOptima known = folder.knownOptima();
    Optima optima = new Optima(results, known);
    ContradictionAnalysis contradictions = new ContradictionAnalysis(results, known);
    contradictions.warning().ifPresent(warnings::add);
    Set<String> stems = new HashSet<>();
    analyses =
        Stream.of(
                WidthAnalysis.of(results),
                ClosureAnalysis.of(results, optima),
                ScaleAnalysis.of(results),
                GroupingAnalysis.of(results),
                PredictorAnalysis.of(results),
                WorstCaseAnalysis.of(results),
                EffortAnalysis.of(results),
                OptimalityAnalysis.of(results, optima),
                BoundAnalysis.of(results, optima),
                contradictions.analysis(),
                BenchmarkAnalysis.of(folder.resolve("jmh.json")),
                JobAnalysis.of(results))
            .map(
                analysis ->
                    new Analysis(
                        analysis.subject(),
                        analysis.findings(),
                        analysis.figures().stream()
                            .map(figure -> figure.named(fileStem(figure.name(), stems)))
                            .toList(),
                        analysis.summaries(),
                        analysis.details()))
            .toList();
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
          report.writeTables();
          Map<Figure, String> drawings = report.writeFigures(painter);
          SafeFiles.write(
              report.page(),
              output ->
                  Page.write(report.results, report.warnings, report.analyses, drawings, output));
          report.removeStaleFiles();
          return report;
        });
  }

  public Path page() {
    return folder.resolve("report.html");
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

  private void writeTables() throws IOException {
    for (Table<?> table :
        analyses.stream().flatMap(analysis -> analysis.tables().stream()).toList()) {
      writeFile("tables/" + table.name() + ".csv", output -> Csv.write(table, output));
      writeFile("tables/" + table.name() + ".md", output -> Markdown.write(table, output));
      writeFile("tables/" + table.name() + ".tex", output -> Latex.write(table, output));
    }
  }

  private Map<Figure, String> writeFigures(Painter painter) throws IOException {
    Map<Figure, String> drawings = new HashMap<>();
    List<Throwable> failures = new ArrayList<>();
    for (Figure figure :
        analyses.stream().flatMap(analysis -> analysis.figures().stream()).toList()) {
      writeFile("figures/" + figure.name() + ".csv", output -> Csv.write(figure.data(), output));
      String svg;
      try {
        svg = painter.svg(figure);
      } catch (IOException | RuntimeException | LinkageError | InternalError failure) {
        // A JRE without fonts or without the desktop module throws errors, not exceptions.
        failures.add(failure);
        continue;
      }
      drawings.put(figure, svg);
      writeFile("figures/" + figure.name() + ".svg", output -> output.write(svg));
    }
    if (!failures.isEmpty()) {
      warnings.add(
          Words.count(failures.size(), "figure")
              + " could not be drawn ("
              + Cell.of(failures.get(0).toString()).rounded()
              + "). Their data are in figures/; install fontconfig and a font, then run 'boxcup"
              + " report' again.");
    }
    return drawings;
  }

  private void writeFile(String name, SafeFiles.Content content) throws IOException {
    SafeFiles.write(folder.resolve(name), content);
    written.add(name);
  }

  private void removeStaleFiles() throws IOException {
    Path inventory = folder.resolve(INVENTORY);
    for (String name :
        Files.exists(inventory) ? Files.readAllLines(inventory) : List.<String>of()) {
      if (OWN_FILE.matcher(name).matches() && !written.contains(name)) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
    SafeFiles.write(inventory, output -> output.write(String.join("\n", written) + "\n"));
  }

  /** A distinct name that every file system takes, whatever a scenario is called. */
  private static String fileStem(String name, Set<String> taken) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("-$", "");
    String stem = plain.substring(0, Math.min(plain.length(), LONGEST_STEM));
    String candidate = stem;
    for (int number = 2; !taken.add(candidate); number++) {
      candidate = stem + "-" + number;
    }
    return candidate;
  }
}
