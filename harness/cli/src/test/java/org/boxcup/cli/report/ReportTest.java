package org.boxcup.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.boxcup.cli.Run;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.ResultsFolder;
import org.boxcup.cli.study.Row;
import org.boxcup.geometry.Box;
import org.boxcup.relax.Relaxation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ReportTest {
  private static final Path FIXTURE = Run.ROOT.resolve("harness/cli/src/test/resources/format-1");

  @TempDir Path folder;
  private Path results;

  @org.junit.jupiter.api.BeforeEach
  void copyFixture() throws IOException {
    results = folder.resolve("results");
    Run.copy(FIXTURE, results);
  }

  @Test
  void aFolderOfFormatOneOpensWhole() throws IOException {
    assertThat(Run.of("report", results).succeeds().errors()).hasLineCount(1);
    List<Map<String, String>> stored;
    try (Stream<Path> journals = Files.list(FIXTURE.resolve("rows"))) {
      stored = Run.parseCsv(Files.readString(journals.findFirst().orElseThrow()));
    }
    assertThat(
            Run.table(results, "jobs").stream()
                .mapToInt(row -> Integer.parseInt(row.get("jobs")))
                .sum())
        .isEqualTo(stored.size());
    assertThat(Run.table(results, "widths"))
        .extracting(row -> row.get("width"))
        .containsExactlyInAnyOrderElementsOf(
            stored.stream()
                .filter(row -> row.get("measurement").equals("width"))
                .map(row -> row.get("width"))
                .toList());
    assertThat(Run.tables(results))
        .containsKeys(
            "effort-relaxations.csv",
            "effort-branching.md",
            "effort-pairings.tex",
            "worst-case.csv",
            "benchmarks.csv");
  }

  @Test
  void aStudyOfFormatOneResumesWithNothingToDo() {
    assertThat(Run.of("run", results.resolve("study.toml"), "--out", results).succeeds().errors())
        .contains(" 0 jobs to run");
  }

  @ParameterizedTest
  @CsvSource({
    "release-03d939a, 31, 418.6694379943758",
    "release-b6866cd, 44, 463.06267429048705",
    "release-45d5fe9, 47, 456.84382630335955"
  })
  void aFolderOfEachReleaseOpensWholeAndResumes(String fixture, int jobs, String width)
      throws IOException {
    Path released = folder.resolve("released");
    Run.copy(FIXTURE.resolveSibling(fixture), released);
    assertThat(Run.of("run", released.resolve("study.toml"), "--out", released).succeeds().errors())
        .contains(" 0 jobs to run, " + jobs + " already stored");
    assertThat(
            Run.table(released, "jobs").stream()
                .mapToInt(row -> Integer.parseInt(row.get("jobs")))
                .sum())
        .isEqualTo(jobs);
    assertThat(Run.table(released, "widths")).extracting(row -> row.get("width")).contains(width);
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    Path manifest = results.resolve("manifest.json");
    Files.writeString(
        manifest,
        Files.readString(manifest).replace("\"format_version\" : 1", "\"format_version\" : 2"));
    Run.of("report", results).isRefused("format version 2", "newer release");
  }

  @Test
  void namesStayText() throws IOException {
    Run.of("report", results).succeeds();
    assertThat(Files.readString(results.resolve("report.html")))
        .contains("&lt;b&gt;x")
        .doesNotContain("<b>", "<script", "http://", "https://");
    assertThat(Run.table(results, "summary"))
        .extracting(row -> row.get("scenario"))
        .contains("<b>x", "'=1+1", "[a_b% & {ü}\\ 中");
    assertThat(Files.readString(results.resolve("tables/summary.md")))
        .contains("\\<b\\>x", "a\\_b%");
    assertThat(Files.readString(results.resolve("tables/summary.tex")))
        .contains("\\textless{}b\\textgreater{}x", "a\\_b\\% \\&");
  }

  @Test
  void theLatexTablesCompile() throws IOException, InterruptedException {
    assumeTrue(
        System.getenv("CI") != null || Files.exists(Path.of("/usr/bin/pdflatex")),
        "pdflatex is not installed");
    Run.of("report", results).succeeds();
    String inputs =
        Run.tables(results).keySet().stream()
            .filter(name -> name.endsWith(".tex"))
            .map(name -> "\\input{tables/" + name + "}\\par\n")
            .collect(Collectors.joining());
    Files.writeString(
        results.resolve("paper.tex"),
        "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n"
            + inputs
            + "\\end{document}\n");
    Run.finish(
            new ProcessBuilder("pdflatex", "-interaction=batchmode", "-halt-on-error", "paper.tex")
                .directory(results.toFile())
                .start())
        .succeeds();
    assertThat(results.resolve("paper.pdf")).isNotEmptyFile();
  }

  @Test
  void aFailureToDrawLosesNoResult() throws IOException {
    Report.write(new ResultsFolder(results));
    Map<String, String> tables = Run.tables(results);
    assertThat(results.resolve("figures/gaps.svg")).content().contains("<svg", "<path");
    Report report =
        Report.write(
            new ResultsFolder(results),
            figure -> {
              throw new UnsatisfiedLinkError("no libfontmanager");
            });
    assertThat(report.warnings()).singleElement().asString().contains("could not be drawn");
    assertThat(Run.tables(results)).isEqualTo(tables);
    assertThat(results.resolve("figures/gaps.csv")).isNotEmptyFile();
    assertThat(report.page()).content().contains("class=\"lead\"", "<table>");
  }

  @Test
  void anOptimumStoredWithoutAProofRestsOnTheSolver() throws IOException {
    Run.of("report", results).succeeds();
    assertThat(Run.table(results, "optima"))
        .filteredOn(row -> row.get("status").equals("optimal"))
        .extracting(row -> row.get("proof"))
        .containsOnly("solver");
  }

  @Test
  void everySectionIsListedAfterTheQuestion() throws IOException {
    String page = Files.readString(Report.write(new ResultsFolder(results)).page());
    Function<String, List<String>> names =
        pattern ->
            Pattern.compile(pattern).matcher(page).results().map(match -> match.group(1)).toList();
    assertThat(names.apply("href=\"#([^\"]+)"))
        .hasSizeGreaterThan(5)
        .isEqualTo(names.apply("<h2 id=\"([^\"]+)"));
    assertThat(page)
        .containsSubsequence("<h1>", "narrowest relaxation?", "wider than the hull", "<nav");
  }

  @Test
  void inASliceTheProductLiesInTheHullAndTheHullInEachGrouping() {
    List<Figure.Series> series = Slice.figure(Box.of(-1, 4, 0, 3, 3, 5)).series();
    List<Figure.Mark> hull = series.get(0).marks();
    List<Figure.Mark> product = series.get(4).marks();
    for (int step = 0; step < product.size(); step++) {
      int back = hull.size() - 1 - step;
      assertThat(product.get(step).y())
          .isBetween(hull.get(step).y() - 1e-9, hull.get(back).y() + 1e-9);
      for (Figure.Series grouping : series.subList(1, 4)) {
        assertThat(grouping.marks().get(step).y()).isLessThan(hull.get(step).y() + 1e-9);
        assertThat(grouping.marks().get(back).y()).isGreaterThan(hull.get(back).y() - 1e-9);
      }
    }
    assertThat(series.get(1).marks()).isNotEqualTo(hull);
  }

  @Test
  void statisticsMatchHandCalculations() {
    Statistics.Fit fit = Statistics.fit(new double[] {1, 2, 3, 4}, new double[] {1, 3, 2, 6});
    assertThat(new double[] {fit.slope(), fit.intercept(), fit.rSquared(), fit.rankCorrelation()})
        .containsExactly(new double[] {1.4, -0.5, 0.7, 0.8}, within(1e-12));
    // Student's t for two degrees of freedom is 4.303.
    assertThat(Statistics.halfInterval(new double[] {1, 2, 3}))
        .isCloseTo(4.303 / Math.sqrt(3), within(1e-3));
    assertThat(Statistics.shiftedGeometricMean(DoubleStream.of(0, 30), 10))
        .isCloseTo(10, within(1e-12));
  }

  @Test
  void aProfileCountsTiesAsWinsAndUnsolvedRunsAsNever() throws IOException {
    List<Row> rows =
        new ResultsFolder(results)
            .read().rows(Measurement.WIDTH).stream()
                .filter(row -> row.scenario().equals("<b>x"))
                .toList();
    Map<Relaxation, List<Figure.Mark>> profiles =
        PerformanceProfile.of(
            rows,
            Row::relaxation,
            row -> row.relaxation() == Relaxation.WORST && row.instance().endsWith("0") ? 3 : 1);
    assertThat(profiles.get(Relaxation.WORST))
        .containsExactly(new Figure.Mark(1, 2.0 / 3), new Figure.Mark(3, 1));
    assertThat(profiles.get(Relaxation.BEST))
        .containsExactly(new Figure.Mark(1, 1), new Figure.Mark(3, 1));
    List<Row> stopped =
        new ResultsFolder(results)
            .read().rows(Measurement.EFFORT).stream()
                .filter(row -> row.scenario().equals("stopped"))
                .toList();
    assertThat(PerformanceProfile.of(stopped, Row::relaxation, row -> 1).get(Relaxation.WORST))
        .containsExactly(new Figure.Mark(1, 0));
  }

  @Test
  void aCompetitorsRowsFromBeforePinningAreNamed() throws IOException {
    Path released = folder.resolve("released");
    Run.copy(FIXTURE.resolveSibling("release-45d5fe9"), released);
    Run.of("report", released).succeeds();
    assertThat(released.resolve("report.html")).content().contains("without pinning them to cores");
  }
}
