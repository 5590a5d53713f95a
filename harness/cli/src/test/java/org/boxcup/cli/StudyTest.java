package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class StudyTest {
  private static final String STUDY =
      """
      seed = 3
      relaxations = ["hull", "best"]
      measurements = ["width", "bound", "optimum"]
      directions = 200

      [[scenario]]
      generator = "dense"
      count = 3

      [[scenario]]
      name = "mine"
      files = "models/*.pip"
      """;

  @TempDir Path folder;

  private Run run(String study, String out, Object... options) throws IOException {
    if (!Files.exists(folder.resolve("models"))) {
      Files.copy(Run.DENSE, Files.createDirectory(folder.resolve("models")).resolve("one.pip"));
    }
    Path file = Files.writeString(folder.resolve("study.toml"), study);
    return Run.of(
        Stream.concat(Stream.of("run", file, "--out", folder.resolve(out)), Stream.of(options))
            .toArray());
  }

  private Map<String, String> tables(String out) throws IOException {
    return Run.tables(folder.resolve(out));
  }

  private List<Path> journals(String out) throws IOException {
    Path rows = folder.resolve(out).resolve("rows");
    if (!Files.exists(rows)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(rows)) {
      return files.toList();
    }
  }

  private long storedLines(String out) throws IOException {
    long lines = 0;
    for (Path journal : journals(out)) {
      lines += Math.max(0, Files.readString(journal).lines().count() - 1);
    }
    return lines;
  }

  @Test
  void killedShardedConcurrentAndPlainRunsGiveIdenticalTables()
      throws IOException, InterruptedException {
    String study = STUDY.replace("count = 3", "count = 30");
    run(study, "plain", "--threads", 1).succeeds();
    Path file = folder.resolve("study.toml");

    for (int linesBeforeKill : List.of(0, 1, 40, 90)) {
      Process process =
          Run.process(
                  List.of("-Djava.io.tmpdir=" + folder),
                  "run",
                  file,
                  "--out",
                  folder.resolve("killed"))
              .start();
      while (process.isAlive()
          && (!Files.exists(folder.resolve("killed")) || storedLines("killed") < linesBeforeKill)) {
        Thread.sleep(2);
      }
      process.destroyForcibly().waitFor();
    }
    assertThat(run(study, "killed").succeeds().errors()).doesNotContain(" 0 already stored");
    assertThat(tables("killed")).isEqualTo(tables("plain")).containsKey("widths.csv");

    run(study, "sharded", "--shard", "3/3").succeeds();
    run(study, "sharded", "--shard", "1/3").succeeds();
    assertThat(Run.of("report", folder.resolve("sharded")).succeeds().errors())
        .contains("incomplete", "in shard 2/3.");
    run(study, "sharded", "--shard", "2/3").succeeds();
    assertThat(Run.of("report", folder.resolve("sharded")).succeeds().errors())
        .doesNotContain("incomplete");
    assertThat(tables("sharded")).isEqualTo(tables("plain"));

    Process first = Run.process(List.of(), "run", file, "--out", folder.resolve("twice")).start();
    Process second = Run.process(List.of(), "run", file, "--out", folder.resolve("twice")).start();
    Run.finish(first).succeeds();
    Run.finish(second).succeeds();
    assertThat(tables("twice")).isEqualTo(tables("plain"));
    assertThat(storedLines("twice")).isEqualTo(storedLines("plain"));
  }

  @Test
  void aTornOrEditedRowRunsAgain() throws IOException {
    run(STUDY, "out", "--threads", 1).succeeds();
    Map<String, String> whole = tables("out");
    Path journal = journals("out").get(0);
    String text = Files.readString(journal);
    Files.writeString(journal, text.substring(0, text.length() - 5).replaceFirst(",200,", ",201,"));
    assertThat(Run.of("report", folder.resolve("out")).errors())
        .contains("2 of 20 jobs have not run", "2 stored lines failed");
    assertThat(run(STUDY, "out").errors()).contains("2 jobs to run, 18 already stored");
    assertThat(tables("out")).isEqualTo(whole);
  }

  @Test
  void onlyNewOrChangedJobsRunAndOldRowsAreNeverMixedIn() throws IOException {
    run(STUDY, "out").succeeds();
    String grown = STUDY.replace("\"best\"]", "\"best\", \"worst\"]");
    assertThat(run(grown, "out").errors()).contains("8 jobs to run, 20 already stored");
    grown = grown.replace("count = 3", "count = 4");
    assertThat(run(grown, "out").errors()).contains("7 jobs to run, 28 already stored");
    run(grown, "grown").succeeds();
    assertThat(tables("out")).isEqualTo(tables("grown"));

    Files.writeString(
        folder.resolve("models/one.pip"), Files.readString(Run.DENSE).replace("x1 x2 x3", "x1 x2"));
    assertThat(run(grown, "out").errors()).contains("7 jobs to run");
    assertThat(run(grown.replace("200", "300"), "out").errors()).contains("15 jobs to run");
    String reseeded = grown.replace("seed = 3", "seed = 4").replace(", \"bound\", \"optimum\"", "");
    assertThat(run(reseeded, "out").errors()).contains("15 jobs to run, 0 already stored");
    run(reseeded, "reseeded").succeeds();
    assertThat(tables("out")).isEqualTo(tables("reseeded"));
  }

  @Test
  void aStudysWidthIsTheCommandsWidth() throws IOException {
    run(STUDY, "out").succeeds();
    Map<String, String> direct =
        Run.of("width", Run.DENSE, "--seed", 3, "--directions", 200, "--format", "csv")
            .csv()
            .get(1);
    assertThat(Run.table(folder.resolve("out"), "widths").get(7))
        .containsEntry("instance", "models/one.pip")
        .containsEntry("width", direct.get("width"))
        .containsEntry("gap", direct.get("gap"));
  }

  @Test
  void badInstancesAndTimeLimitsBecomeCountedRows() throws IOException {
    run(STUDY, "out", "--plan-only").succeeds();
    Files.writeString(folder.resolve("models/bad.pip"), "min x y (z) end");
    Run run = run("time_limit = { width = 1e-9 }\n" + STUDY, "out").succeeds();
    assertThat(run.output().replaceAll("\\s+", " "))
        .contains("8 ended as time-limit and 5 ended as refused");
    assertThat(Run.table(folder.resolve("out"), "unsolved"))
        .anyMatch(row -> row.get("message").startsWith("line 1, column 9"));
  }

  @Test
  void boundsWithoutOptimaAreComparedWithEachOther() throws IOException {
    Path instance =
        Run.ROOT.resolve("harness/core/src/test/resources/reference/instances/dense-2.pip");
    run("measurements = 'bound'\n[[scenario]]\nfiles = '" + instance + "'", "out").succeeds();
    Map<String, String> best = Run.table(folder.resolve("out"), "bounds-summary").get(1);
    assertThat(best).containsEntry("relaxation", "best").containsEntry("tightest", "0");
    assertThat(Double.parseDouble(best.get("mean_distance")))
        .isCloseTo(1 - 60.4710658824 / 67.5019046987, within(1e-9));
  }

  @Test
  void nothingOfTheUsersIsOverwritten() throws IOException {
    Path own =
        Files.writeString(
            Files.createDirectory(folder.resolve("out")).resolve("report.html"), "mine");
    run(STUDY, "out").isRefused("report.html would be overwritten");
    assertThat(own).hasContent("mine");
    Path notes = Files.move(own, folder.resolve("out/notes.txt"));
    run(STUDY, "out").succeeds();
    Path table = Files.writeString(folder.resolve("out/tables/my-own.csv"), "mine");
    Run.of("report", folder.resolve("out")).succeeds();
    assertThat(List.of(notes, table)).allSatisfy(file -> assertThat(file).hasContent("mine"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "directions = 200 | direction = 200 | line 4: unknown key 'direction'; choose from title,"
            + " seed",
        "count = 3 | cuont = 3 | line 8: unknown key 'cuont'; choose from name, files, generator,"
            + " count",
        "\"best\" | \"bset\" | line 2: relaxations: unknown name 'bset'; choose from hull",
        "count = 3 | count = 2.5 | line 8: count: found 2.5; expected a whole number",
        "count = 3 | bounds = { min = 5, max = 1 } | line 8: min:",
        "count = 3 | time_limit = { widht = 1 } | line 8: unknown key 'widht'",
        "count = 3 | methods = 'milp' | line 8: methods: only the measurement effort",
        "*.pip | *.pop | line 12: files: no file matches",
        "\"mine\" | \"dense\" | line 11: name: two scenarios",
        "\"mine\" | mine | line 11, column 8"
      })
  void aMistakeIsFoundBeforeAnyWork(String right, String wrong, String message) throws IOException {
    run(STUDY.replace(right, wrong), "out").isRefused("study.toml: " + message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aStudyReadsInAnyEncodingAndCase() throws IOException {
    run(STUDY, "out").succeeds();
    Path other =
        Files.write(
            folder.resolve("other.toml"),
            STUDY
                .replace("seed", "Seed")
                .replace("hull", "HULL")
                .replace("\n", "\r\n")
                .getBytes(StandardCharsets.UTF_16));
    assertThat(Run.of("run", other, "--out", folder.resolve("out")).succeeds().errors())
        .contains("0 jobs to run, 20 already stored");
  }

  @Test
  void reproduceAgreesInKindWithTheProtocol() throws IOException {
    Path out = folder.resolve("out");
    assertThat(Run.of("reproduce", "--directions", 400, "--out", out).succeeds().errors())
        .contains("100%", "1080/1080");
    assertThat(Run.table(out, "widths"))
        .hasSize(4 * 30 * 4)
        .first()
        .satisfies(
            row ->
                assertThat(row)
                    .containsKeys(
                        "scenario",
                        "instance",
                        "relaxation",
                        "directions",
                        "width",
                        "std_error",
                        "gap",
                        "gap_std_error"));
    List<Map<String, String>> summary = Run.table(out, "summary");
    double[] independent = {0.034, 0.013, 0.008};
    for (int index = 0; index < 3; index++) {
      assertThat(summary.get(index)).containsEntry("order_on_average", "yes");
      assertThat(Double.parseDouble(summary.get(index).get("worst")))
          .isCloseTo(independent[index], withinPercentage(35));
    }
    assertThat(
            Files.readAllLines(Run.ROOT.resolve("instances/reproduce-full.toml")).stream()
                .skip(1)
                .map(line -> line.replace("100000", "400")))
        .containsExactlyElementsOf(
            Files.readAllLines(out.resolve("study.toml")).stream().skip(1).toList());
  }
}
