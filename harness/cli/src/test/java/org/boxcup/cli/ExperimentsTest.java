package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Known optima, repeated runs, and the comparison of two folders. */
@Tag("slow")
class ExperimentsTest {
  private static final String STUDY =
      """
      measurements = ['bound', 'optimum']
      relaxations = ['hull', 'worst']
      [[scenario]]
      files = '*.pip'
      """;

  @TempDir Path folder;
  private Studies studies;

  @BeforeEach
  void writeModels() throws IOException {
    studies = new Studies(folder);
    studies.write("a.pip", "min -x y z bounds x <= 1 y <= 2 z <= 3 end");
    studies.write("b.pip", "max x y - z bounds x <= 2 y <= 2 z <= 1 end");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "=opt= a -6;=best= b 3;=bestdual= b 9;=unkn= c | 0",
        "=OPT=\ta\t-7 | 3",
        "=opt= a -5 | 1",
        "=best= b 4.5 | 3",
        "=best= a -5;=opt= a -6;=inf= b | 1"
      })
  void aSoluFileIsHeldAgainstTheRowsAndFailsOnlyAStrictRun(String lines, int wrong)
      throws IOException {
    studies.write("known.solu", lines.replace(";", "\r\n"));
    studies.run("optima = 'known.solu'\n" + STUDY).succeeds();

    assertThat(studies.rows("check", "wrong")).hasSize(wrong);
    assertThat(studies.run("optima = 'known.solu'\n" + STUDY, "--strict").status())
        .isEqualTo(Math.min(1, wrong));
  }

  @Test
  void rowsOfAnotherBuildAreNamedAndMeasuredAnewOnRequest() throws IOException {
    Path released = Run.ROOT.resolve("harness/cli/src/test/resources/release-b6866cd");
    Run.copy(released, studies.out());
    Path study = released.resolve("study.toml");
    assertThat(Run.of("run", study, "--out", studies.out()).succeeds().errors())
        .contains("0 jobs to run", "another build", "--rerun");
    long timed =
        studies.table("results").stream()
            .filter(row -> !row.get("measurement").equals("width"))
            .count();

    assertThat(Run.of("run", study, "--out", studies.out(), "--rerun").succeeds().errors())
        .contains(timed + " jobs to run", timed + " jobs ran more than once");
    assertThat(studies.table("results"))
        .allMatch(row -> row.get("build").isEmpty() == row.get("measurement").equals("width"));
    assertThat(studies.table("repeated"))
        .hasSize((int) timed)
        .allMatch(row -> row.get("build").isEmpty());
    assertThat(Run.of("run", study, "--out", studies.out()).succeeds().errors())
        .doesNotContain("another build");
    assertThat(Run.of("compare", released, studies.out(), "--format", "csv").csv())
        .isNotEmpty()
        .allMatch(row -> row.get("changed").equals("0") && row.get("contradictions").equals("0"));
  }

  @Test
  void aComparisonFindsRatiosChangesAndContradictions() throws IOException {
    studies.run(STUDY).succeeds();
    Path after = folder.resolve("after");
    Run.copy(studies.out(), after);
    try (Stream<Path> journals = Files.list(after.resolve("rows"))) {
      Path journal = journals.findFirst().orElseThrow();
      Files.write(journal, doctored(Files.readAllLines(journal)));
    }
    Run run =
        Run.of("compare", studies.out(), after, "--format", "csv", "--out", folder.resolve("page"));

    assertThat(run.status()).isOne();
    assertThat(Run.parseCsv(run.output()))
        .allMatch(
            row -> Double.parseDouble(row.get("time_ratio")) > 1 && row.get("pairs").equals("2"))
        .extracting(
            row ->
                row.get("relaxation") + " " + row.get("changed") + " " + row.get("contradictions"))
        .containsExactly("hull 1 1", "worst 1 0", "rlt 0 0");
    assertThat(Run.table(folder.resolve("page"), "changed"))
        .extracting(row -> row.get("value_after"))
        .containsExactly("-5", "-8");
    assertThat(folder.resolve("page/report.html")).content().contains("Contradictions: 1");
    Run.of("compare", studies.out(), after, "--out", after).isRefused("would overwrite");
  }

  /**
   * Every job takes 100 s. On a.pip the hull's bound cuts off the optimum, and worst's is only
   * weaker.
   */
  private static List<String> doctored(List<String> lines) {
    List<String> header = List.of(lines.get(0).split(",", -1));
    return Stream.concat(
            lines.stream().limit(1),
            lines.stream()
                .skip(1)
                .map(
                    line -> {
                      String[] fields = line.substring(0, line.lastIndexOf(',')).split(",", -1);
                      fields[header.indexOf("seconds")] = "100";
                      if (line.contains("a.pip,bound")) {
                        fields[header.indexOf("bound")] = line.contains("hull") ? "-5" : "-8";
                      }
                      CRC32 checksum = new CRC32();
                      checksum.update(String.join(",", fields).getBytes(StandardCharsets.UTF_8));
                      return String.join(",", fields)
                          + ",c"
                          + HexFormat.of().toHexDigits((int) checksum.getValue());
                    }))
        .toList();
  }

  @Test
  void aMethodThatUsesNoRelaxationRunsOnceAndASummarySaysWhereNoneRan() throws IOException {
    Run run =
        studies
            .run(
                "methods = ['eliminate', 'auto']\n"
                    + STUDY.replace("['bound', 'optimum']", "'effort'"))
            .succeeds();

    assertThat(studies.rows("method", "eliminate"))
        .hasSize(2)
        .allMatch(row -> row.get("relaxation").isEmpty());
    assertThat(run.output().replaceAll("\\s+", " "))
        .contains("every run ended before it came to its relaxation");
  }

  @Test
  void theWorstCasesStayOutOfTheHeadlineAndGetNoIntervals() throws IOException {
    Run run =
        studies
            .run(
                """
                directions = 50
                [[scenario]]
                generator = 'dense'
                count = 4
                [[scenario]]
                generator = 'worst-case'
                count = 7\
                """)
            .succeeds();

    assertThat(run.output().replaceAll("\\s+", " "))
        .containsPattern(
            "On average best .* of 4 instances. - On the constructed worst cases, .* of 7"
                + " instances");
    assertThat(studies.table("gaps"))
        .allMatch(
            row -> row.get("half_interval").isEmpty() == row.get("scenario").equals("worst-case"));
    assertThat(studies.table("fit"))
        .hasSize(8)
        .allMatch(
            row -> row.get("r_squared_low").isEmpty() == row.get("scenario").equals("worst-case"));
  }
}
