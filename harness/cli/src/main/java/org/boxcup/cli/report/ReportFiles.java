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
import org.boxcup.cli.study.Results;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Csv;
import org.boxcup.cli.table.Latex;
import org.boxcup.cli.table.Markdown;
import org.boxcup.cli.table.Table;
import org.boxcup.format.internal.SafeFiles;

/** Writes the tables, figures and page of some analyses into a folder. */
final class ReportFiles {
  static final String PAGE = "report.html";

  /** Lists the files of the last report, so that those of an earlier study can go and no others. */
  static final String INVENTORY = ".report-files";

  private static final Pattern OWN_FILE =
      Pattern.compile("(tables|figures)/[a-z0-9-]+\\.(csv|md|tex|svg)");
  private static final int LONGEST_STEM = 60;

  private final Path folder;
  private final List<Analysis> analyses;
  private final List<String> warnings;
  private final Set<String> written = new TreeSet<>();

  /** Adds to the warnings if a figure cannot be drawn. */
  ReportFiles(Path folder, List<Analysis> analyses, List<String> warnings) {
    this.folder = folder;
    this.warnings = warnings;
    Set<String> stems = new HashSet<>();
    this.analyses =
        analyses.stream()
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

  /**
   * Writes them all.
   *
   * @param data a table that is too wide for a page or a paper, and is written as CSV alone
   */
  void write(Results results, Table<?> data, Report.Painter painter) throws IOException {
    writeFile("tables/" + data.name() + ".csv", output -> Csv.write(data, output));
    writeTables();
    Map<Figure, String> drawings = writeFigures(painter);
    SafeFiles.write(
        folder.resolve(PAGE), output -> Page.write(results, warnings, analyses, drawings, output));
    removeStaleFiles();
  }

  private void writeTables() throws IOException {
    for (Table<?> table :
        analyses.stream().flatMap(analysis -> analysis.tables().stream()).toList()) {
      writeFile("tables/" + table.name() + ".csv", output -> Csv.write(table, output));
      writeFile("tables/" + table.name() + ".md", output -> Markdown.write(table, output));
      writeFile("tables/" + table.name() + ".tex", output -> Latex.write(table, output));
    }
  }

  private Map<Figure, String> writeFigures(Report.Painter painter) throws IOException {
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
