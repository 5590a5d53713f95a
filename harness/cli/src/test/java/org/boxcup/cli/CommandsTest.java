package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.boxcup.cli.ampl.SolFile;
import org.boxcup.search.Method;
import org.boxcup.search.Solution;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private static final Path REFERENCE =
      Run.ROOT.resolve("harness/core/src/test/resources/reference");

  @TempDir Path folder;

  @Test
  void volumeMatchesTheReferenceFileExactly() {
    List<Map<String, String>> rows =
        Run.of("volume", "--boxes", REFERENCE.resolve("volumes.csv"), "--exact", "--format", "csv")
            .csv();
    assertThat(rows)
        .hasSizeGreaterThan(90)
        .allSatisfy(
            row ->
                Stream.of("hull", "last1", "last2", "last3")
                    .forEach(
                        column ->
                            assertThat(row.get(column)).isEqualTo(row.get("input_" + column))));
  }

  @Test
  void volumeSaysWhatToMultiplyFirstAndTakesNegativeIntervals() {
    assertThat(Run.of("volume", "-1:0", "-6:-2", "-1:0", "--exact").succeeds().output())
        .contains(
            "14/3", "Multiply x1 and x3 first, and x2 last", "14.3% more", "split x1 at -0.5");
    assertThat(Run.of("volume", "1:4", "2:5", "3:6", "--inequalities", "--format", "csv").csv())
        .hasSize(12 + 3 * 8);
    assertThat(Run.of("volume", "1:4", "2:5", "3:6", "--vertices", "--format", "csv").csv())
        .hasSize(8 + 3 * 12);
    assertThat(Run.of("volume", "2:2", "2:5", "3:6").succeeds().output())
        .contains("any pair")
        .doesNotContain("NaN");
  }

  @Test
  void generatedProgramsFlowIntoBound() {
    String program = Run.of("generate", "--scenario", "Dense", "--seed", 1).succeeds().output();
    assertThat(Run.DENSE).hasContent(program);
    assertThat(Run.withInput(program, "bound", "-", "--format", "csv").csv())
        .extracting(
            row -> row.get("instance") + " " + row.get("relaxation") + " " + row.get("status"))
        .containsExactly(
            "stdin hull optimal",
            "stdin best optimal",
            "stdin middle optimal",
            "stdin worst optimal");
  }

  @Test
  void generateOverwritesNoOtherFile() throws IOException {
    Run.of("generate", "--scenario", "sparse", "--seed", 1, "--count", 2, "--out", folder)
        .succeeds();
    String first = Files.readString(folder.resolve("sparse-1.pip"));
    Run.of("generate", "--scenario", "sparse", "--seed", 2, "--count", 2, "--out", folder)
        .isRefused("sparse-0.pip exists");
    assertThat(folder.resolve("sparse-1.pip")).hasContent(first);
  }

  @Test
  void jsonAndCsvCarryTheSameFullPrecision() throws IOException {
    Path file = REFERENCE.resolve("instances/dense-2.pip");
    double inCsv =
        Double.parseDouble(
            Run.of("bound", file, "--relaxation", "best", "--format", "csv")
                .csv()
                .get(0)
                .get("bound"));
    assertThat(inCsv).isCloseTo(60.4710658824, within(1e-9));
    assertThat(
            new ObjectMapper()
                .readTree(
                    Run.of("bound", file, "--relaxation", "best", "--format", "json").output())
                .at("/0/bound")
                .doubleValue())
        .isEqualTo(inCsv);
  }

  @Test
  void widthAndSolveHaveTheContractsColumns() {
    assertThat(Run.of("width", Run.DENSE, "--directions", 50, "--format", "csv").csv().get(0))
        .containsKeys("instance", "relaxation", "directions", "width", "std_error", "seconds");
    Map<String, String> row =
        Run.withInput(
                "max x y z - 3 x bounds x <= 2 y <= 2 -1 <= z <= 2 end",
                "solve",
                "-",
                "--format",
                "csv")
            .csv()
            .get(0);
    assertThat(row)
        .containsKeys("instance", "relaxation", "bound", "nodes", "seconds")
        .containsAllEntriesOf(
            Map.of(
                "method",
                "corners",
                "proof",
                "certified",
                "status",
                "optimal",
                "objective",
                "2",
                "point",
                "x=2 y=2 z=2"));
  }

  @Test
  void solveShowsItsViolationAndWhatEachPartDid() {
    Run run =
        Run.withInput(
            "min x + y st c: x y >= 2 bounds x <= 3 y <= 3 end",
            "solve",
            "-",
            "--statistics",
            "--threads",
            "2",
            "--format",
            "csv");
    Map<String, String> row = run.csv().get(0);
    double[] point =
        Stream.of(row.get("point").split(" "))
            .mapToDouble(pair -> Double.parseDouble(pair.substring(2)))
            .toArray();
    assertThat(Double.parseDouble(row.get("violation")))
        .isCloseTo(Math.max(0, -Math.fma(point[0], point[1], -2)), within(1e-20));
    assertThat(run.errors())
        .containsPattern("method +spatial +[1-9]")
        .containsPattern("heuristic +\\S+ +[1-9]");
  }

  @Test
  void adviceRecommendsTuningWhereItPaysAndTheRewriteHasItsBound() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("unit.pip"),
            Run.of("generate", "--scenario", "unit", "--seed", 1, "--variables", 14, "--terms", 40)
                .output());
    assertThat(Run.of("advise", model).succeeds().output())
        .containsPattern("by-volume +optimal")
        .containsPattern("limit +optimal")
        .contains("--binary-ends", "--relaxation tuned");
    Path rewritten = folder.resolve("tuned.lp");
    Run.of(
            "rewrite",
            model,
            "--relaxation",
            "tuned",
            "--binary-ends",
            "--time-limit",
            600,
            "--out",
            rewritten)
        .succeeds();
    assertThat(Files.readString(rewritten)).contains("Generals");
    assertThat(
            Double.parseDouble(
                Run.of("bound", rewritten, "--relaxation", "best", "--format", "csv")
                    .csv()
                    .get(0)
                    .get("bound")))
        .isCloseTo(
            Double.parseDouble(
                Run.of("bound", model, "--relaxation", "tuned", "--format", "csv")
                    .csv()
                    .get(0)
                    .get("bound")),
            within(1e-6));
    assertThat(
            Run.withInput(
                    "min x^4 y^3 bounds x <= 1 y <= 1 end",
                    "rewrite",
                    "-",
                    "--relaxation",
                    "rlt",
                    "--row-budget",
                    5,
                    "--out",
                    rewritten)
                .succeeds()
                .errors())
        .contains("left out the bound factors of x^4*y^3");
  }

  @Test
  void adviceEndsWithARewriteThatDelivers() throws IOException {
    Path model =
        Files.copy(Run.ROOT.resolve("instances/hand-split.lp"), folder.resolve("it's split.lp"));
    assertThat(Run.of("advise", model).succeeds().output())
        .containsIgnoringWhitespaces("-20 against -60 as written")
        .endsWith("split.lp' --relaxation best --out 'it'\\''s split-best.lp'\n");
    Run.of("rewrite", model, "--relaxation", "best", "--out", folder.resolve("best.lp")).succeeds();
    assertThat(
            Double.parseDouble(
                Run.of(
                        "bound",
                        folder.resolve("best.lp"),
                        "--relaxation",
                        "as-written",
                        "--format",
                        "csv")
                    .csv()
                    .get(0)
                    .get("bound")))
        .isCloseTo(-20, within(1e-9));
    Run.of("rewrite", model, "--relaxation", "best", "--out", model).isRefused("the model itself");
  }

  @Test
  void tighteningBreaksATieAndFindsMissingBounds() {
    String tied = "min x y z st c: x^2 >= 1 bounds x <= 2 y <= 1 z <= 1 end";
    assertThat(Run.withInput(tied, "advise", "-").output())
        .containsIgnoringWhitespaces(
            "tie for 1 because every factor has a lower (or upper) bound of zero")
        .contains("--tighten was tried");
    assertThat(Run.withInput(tied, "advise", "-", "--tighten").output())
        .doesNotContain("groupings tie", "--tighten was tried")
        .contains("--tighten --out");
    String ellipse = "max x y st c: x^2 - x y + y^2 <= 2 bounds x free y free end";
    Run.withInput(ellipse, "bound", "-").isRefused("x is in the product", "--tighten");
    Run.withInput(ellipse, "bound", "-", "--tighten").succeeds();
    String disc = "max x y st c: x^2 + y^2 <= 2 bounds x free y free end";
    assertThat(
            Double.parseDouble(
                Run.withInput(disc, "bound", "-", "--tighten", "--format", "csv")
                    .csv()
                    .get(0)
                    .get("bound")))
        .isCloseTo(2, within(1e-6));
  }

  @Test
  void theAmplProtocolAnswersInASolFile() throws IOException {
    Path stub = folder.resolve("crate");
    String model = Files.readString(Run.ROOT.resolve("instances/crate.nl"));
    Files.writeString(folder.resolve("crate.nl"), model);
    assertThat(Run.of(stub, "-AMPL", "gap=1e-7", "time_limit", 60).succeeds().output())
        .startsWith("Boxcup: optimal; objective 47.0339");
    List<String> answer = Files.readAllLines(folder.resolve("crate.sol"));
    assertThat(answer.subList(1, 11))
        .containsExactly("", "Options", "3", "1", "1", "0", "2", "0", "3", "3");
    assertThat(
            answer.subList(11, 14).stream()
                .mapToDouble(Double::parseDouble)
                .reduce(1, (left, right) -> left * right))
        .isCloseTo(47.033928 + 1.5, within(1e-4));
    assertThat(answer).endsWith("objno 0 0");
    Run.of(stub + ".nl", "-AMPL", "node_limit=1").succeeds();
    assertThat(Files.readAllLines(folder.resolve("crate.sol"))).endsWith("objno 0 400");
    assertThat(
            SolFile.of(
                    new Solution(
                        Method.AUTO,
                        Status.TIME_LIMIT,
                        OptionalDouble.of(1),
                        OptionalDouble.empty(),
                        OptionalDouble.empty(),
                        List.of(1.0),
                        1,
                        Duration.ZERO))
                .message())
        .endsWith("time limit, feasible solution");
    Files.writeString(folder.resolve("crate.nl"), model.replace("1 18", "1 5"));
    Run.of(stub, "-AMPL").succeeds();
    assertThat(Files.readAllLines(folder.resolve("crate.sol"))).endsWith("3", "0", "objno 0 200");

    assertThat(Run.of("-v").succeeds().output()).startsWith("boxcup ");
  }

  /** Two objectives over one variable in [1, 3], which starts at 2.5. */
  private static final String SMALL_NL =
      """
      g3 1 1 0
       1 0 2 0 0
       0 2
       0 0
       0 1 0
       0 0 0 1
       0 0 0 0 0
       0 0
       0 0
       0 0 0 0 0
      O0 0
      n7
      O1 1
      o77
      v0
      x1
      0 2.5
      b
      0 1 3
      """;

  private List<String> answer(String model, Object... keys) throws IOException {
    Path stub = folder.resolve("small");
    Files.writeString(folder.resolve("small.nl"), model);
    Files.deleteIfExists(folder.resolve("small.sol"));
    Run.of(Stream.concat(Stream.of(stub, "-AMPL"), Stream.of(keys)).toArray()).succeeds();
    return Files.readAllLines(folder.resolve("small.sol"));
  }

  @Test
  void underAmplEveryOutcomeIsInTheSolFile() throws IOException {
    assertThat(answer(SMALL_NL.replace("0 1 3\n", "0 3 1\n")))
        .startsWith("Boxcup: infeasible; the bounds of x1 leave it no value")
        .endsWith("objno 0 200");
    assertThat(answer(SMALL_NL, "tolerance=1"))
        .endsWith("objno 0 500")
        .first()
        .asString()
        .contains("tolerance", "choose from time_limit");
    assertThat(answer(SMALL_NL.replace("n7", "o13\nv0")))
        .endsWith("objno 0 500")
        .first()
        .asString()
        .contains("floor");
    assertThat(answer("junk")).endsWith("0", "0", "0", "0", "objno 0 500");
    assertThat(answer(SMALL_NL.replace("n7", "o13\nv0"), "objno=2", "outlev=0"))
        .endsWith("3", "objno 1 0");
    assertThat(answer(SMALL_NL, "objno=0")).endsWith("objno 0 0");
    assertThat(answer(SMALL_NL, "objno=3")).endsWith("objno 2 500");
    // Both ends minimise −(x − 2)², so the start stays.
    for (String end : List.of("1", "3")) {
      assertThat(answer(SMALL_NL.replace("n7", "o16\no77\no0\nv0\nn-2").replace("2.5", end)))
          .endsWith(end, "objno 0 0");
    }
  }

  @Test
  void theUsualCallsOfAslWork() throws IOException {
    Path stub = folder.resolve("small");
    Path answer = folder.resolve("small.sol");
    Files.writeString(folder.resolve("small.nl"), SMALL_NL);
    assertThat(Run.of("-=").succeeds().output()).contains("objno", "threads", "wantsol");
    assertThat(Run.of("-?").succeeds().output()).startsWith("usage: boxcup");
    assertThat(Run.of(stub, "version", "objno=2", "wantsol=2").succeeds().output())
        .startsWith("boxcup ")
        .contains("x1  3", "objective 9");
    assertThat(answer).doesNotExist();
    assertThat(Run.of(stub, "wantsol=9").succeeds().output()).isEmpty();
    assertThat(Files.deleteIfExists(answer)).isTrue();
    assertThat(Run.of("-s", stub, "solver_msg=0").succeeds().output()).isEmpty();
    assertThat(answer).exists();
  }

  /** The Petersen graph's largest cut has 12 of its 15 edges. */
  @Test
  void aGraphIsCutWithOneCommand() throws IOException {
    String graph = Files.readString(Run.ROOT.resolve("instances/petersen.maxcut"));
    Run.withInput(graph, "solve", "-").isRefused("--as maxcut");
    assertThat(Run.withInput(graph, "solve", "-", "--as", "maxcut", "--format", "csv").csv().get(0))
        .containsEntry("objective", "12")
        .containsEntry("proof", "certified");
  }

  @Test
  void aLimitIsAStatusAndExitsWithZero() {
    Map<String, String> row =
        Run.of(
                "solve",
                REFERENCE.resolve("instances/complete10-0.pip"),
                "--method",
                "spatial",
                "--relaxation",
                "worst",
                "--time-limit",
                "1e-6",
                "--format",
                "csv")
            .csv()
            .get(0);
    assertThat(row).containsEntry("status", "time-limit");
  }

  @Test
  void aBadFileCostsTheOthersNothing() throws IOException {
    Path bad =
        Files.writeString(folder.resolve("bad.pip"), "Minimize\n x y\nBounds\n 2 <= x <= 1\nEnd");
    Run run = Run.of("bound", bad, Run.DENSE, "--format", "csv");
    run.isRefused("bad.pip: line 4, column 7: variable x");
    assertThat(Run.parseCsv(run.output())).hasSize(4);
  }

  @Test
  void adviceOwnsUpWhenTheBoundsDisagreeWithTheVolumes() throws IOException {
    JsonNode against =
        new ObjectMapper()
            .readTree(
                Run.of("advise", REFERENCE.resolve("instances/dense-3.pip"), "--format", "json")
                    .output());
    assertThat(against.get("caveat").asText())
        .contains("middle gives a tighter bound than best", "average");
    assertThat(against.get("recommendation").asText())
        .startsWith("regroup the products as in the column 'tuned'");
    assertThat(against.get("products")).hasSize(20);
    assertThat(Run.of("advise", REFERENCE.resolve("instances/dense-2.pip")).output())
        .contains("Recommendation: regroup the products as in the column 'tuned'")
        .doesNotContain("Note:");
    assertThat(Run.withInput("min x y bounds x <= 1 y <= 1 end", "advise", "-").output())
        .contains("keep the products as written");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "bond x.pip | choose from reproduce, volume",
        "bound nowhere.pip | nowhere.pip: no such file",
        "bound - --relaxation tight | choose from hull, best, middle, worst, as-written, linked,"
            + " hybrid",
        "bound - --relaxation best --formulation corner-weights | choose from projected,"
            + " first-pair",
        "bound - --solver highs | choose from glop, clp",
        "bound - | standard input: line 1, column 1",
        "width - --directions 1 | at least 2",
        "width - --threads 0 | --threads",
        "solve - --time-limit NaN | not a finite number",
        "solve - --time-limit -1 | positive",
        "volume 0:1 0:NaN 0:1 | interval 0:NaN",
        "volume 2:1 0:1 0:1 | above the upper bound",
        "volume 0:1 0:1e999999999 0:1 | rescale",
        "volume 0:1 | 2 to 8 intervals",
        "volume 0:1 0:1 --exact | three factors on a box",
        "volume 0:1 0:1 0:1 --exakt | unknown option '--exakt'",
        "generate --scenario dens --seed 1 | choose from dense, sparse",
        "generate --scenario dense --seed 1 --count 2 | --out",
        "export - --relaxation hull --out model.txt | .lp or .mps",
        "run x.toml --out y --shard 0/3 | from 1 to N",
        "report nowhere | not a results folder"
      })
  void badUsageGetsOneLineAndStatusTwo(String command, String message) {
    Run.of((Object[]) command.split(" ", -1)).isRefused(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "min 2xy - x - y bounds x <= 1 y <= 1 end | 'xy' is read as one variable",
        "min x y bounds X <= 1 y <= 1 end | 'X' is never used",
        "min x y; bounds x <= 1 y <= 1 end | semicolon"
      },
      quoteCharacter = '"')
  void aLikelySlipGetsAWarning(String model, String warning) {
    assertThat(Run.withInput(model, "bound", "-").errors()).contains("warning", warning);
    assertThat(
            Run.withInput("min xy + x y bounds x <= 1 y <= 1 xy <= 1 end", "bound", "-").errors())
        .isEmpty();
  }

  @Test
  void completionKnowsTheCommandsAndLabels() {
    assertThat(Run.of("completion").succeeds().output())
        .contains("_picocli_boxcup_advise", "as-written", "very-sparse");
  }
}
