package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files in other tools' conventions, and points on their way in and out. */
class PointsTest {
  @Test
  void severalSolutionsGetARowAndAFileEach(@TempDir Path place) throws IOException {
    Path model =
        Files.writeString(
            place.resolve("model.pip"), "max 4 x y + 2 y + z st x + y + z <= 2 binary x y z end");
    List<Map<String, String>> rows =
        Run.of(
                "solve",
                model,
                "--solutions",
                3,
                "--seed",
                5,
                "--out",
                place.resolve("best.sol"),
                "--format",
                "csv")
            .csv();

    assertThat(rows)
        .extracting(row -> row.get("rank") + " " + row.get("status") + " " + row.get("objective"))
        .containsExactly("1 optimal 6", "2 optimal 3", "3 optimal 2");
    assertThat(Run.of("check", model, place.resolve("best-3.sol"), "--format", "csv").csv().get(0))
        .containsEntry("objective", "2");
    Run.of("solve", Run.DENSE, "--solutions", 2).isRefused("x1 has more than two values");
  }

  private static final Path CONVENTIONS =
      Run.ROOT.resolve("harness/cli/src/test/resources/conventions");
  private static final String MODEL =
      "max x y + n st cap: x + y <= 3 whole: 2 n <= 5 bounds x <= 2 y <= 2 n <= 9 general n end";

  @TempDir Path folder;

  static Stream<Map<String, String>> conventions() throws IOException {
    return Run.parseCsv(Files.readString(CONVENTIONS.resolve("expected.csv"))).stream();
  }

  @ParameterizedTest
  @MethodSource("conventions")
  void eachFileGetsItsOwnToolsAnswer(Map<String, String> row) {
    List<Object> call =
        new ArrayList<>(List.of(row.get("command"), CONVENTIONS.resolve(row.get("file"))));
    Stream.of(row.get("options").split(" ", -1)).filter(word -> !word.isEmpty()).forEach(call::add);
    if (row.get("command").equals("rewrite")) {
      Path rewritten = folder.resolve("model.pip");
      call.addAll(List.of("--out", rewritten));
      Run rewrite = Run.of(call.toArray());
      if (row.get("optimum").endsWith("e20")) {
        rewrite.isRefused("1e20", "rescale");
        assertThat(rewritten).doesNotExist();
        return;
      }
      call = new ArrayList<>(List.of("solve", rewritten));
    }
    call.addAll(List.of("--format", "csv"));
    Map<String, String> answer = Run.of(call.toArray()).csv().get(0);
    assertThat(answer).containsEntry("status", "optimal");
    assertThat(Double.parseDouble(answer.get("objective")))
        .isEqualTo(Double.parseDouble(row.get("optimum")));
  }

  private Path model() throws IOException {
    return Files.writeString(folder.resolve("model.pip"), MODEL);
  }

  private Run check(String point) throws IOException {
    return Run.of(
        "check", model(), Files.writeString(folder.resolve("point.sol"), point), "--format", "csv");
  }

  @Test
  void aSavedPointPassesTheCheckAndStartsTheNextSolve() throws IOException {
    Path point = folder.resolve("new/best.sol");
    Run.of("solve", model(), "--out", point).succeeds();
    Map<String, String> checked = Run.of("check", model(), point, "--format", "csv").csv().get(0);
    assertThat(checked).containsEntry("feasible", "true");
    assertThat(Double.parseDouble(checked.get("objective"))).isCloseTo(4.25, within(1e-5));
    Files.writeString(point, "x 1\ny 1\n");
    assertThat(
            Run.of("solve", model(), "--start", point, "--log")
                .succeeds()
                .errors()
                .lines()
                .findFirst()
                .orElseThrow())
        .startsWith("* ")
        .contains("best 1,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x 2/y 1.5|the row cap is missed by 0.5|0.5",
        "x 2.25|x is 2.25, above its upper bound 2|0.25",
        "n 1.5|n is 1.5, and must be whole|0.5",
        "x 2/y 1.0000001/n 3|the row whole is missed by 1|1"
      })
  void anInfeasiblePointFailsWithItsWorstRowOrBound(String point, String worst, String violation)
      throws IOException {
    Run run = check(point.replace('/', '\n'));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.errors()).contains(worst);
    assertThat(Run.parseCsv(run.output()).get(0))
        .containsEntry("feasible", "false")
        .containsEntry("violation", violation);
  }

  @Test
  void aPointAsScipWritesItIsAccepted() throws IOException {
    Run run =
        check(
            """
            solution status: optimal solution found
            objective value:   5
            x   2 \t(obj:0)
            y   1.0000001 \t(obj:0)
            n 1.9999999 (obj:0)
            nonlinobjvar   4 \t(obj:1)
            """);
    assertThat(run.csv().get(0)).containsEntry("feasible", "true");
    assertThat(Double.parseDouble(run.csv().get(0).get("objective"))).isEqualTo(2 * 1.0000001 + 2);
    assertThat(run.errors()).contains("'nonlinobjvar' is a helper", "claims the objective 5");
  }

  @Test
  void aMalformedPointIsRefusedWithItsLine() throws IOException {
    check("x 1\nz 2\n").isRefused("point.sol", "line 2", "no variable 'z'");
    check("x 1\nx 2\n").isRefused("line 2", "line 1 already");
    check("x nan\n").isRefused("line 1", "finite number");
    check("no solution available\n").isRefused("found no point");
    Run.of("solve", model(), "--start", Files.writeString(folder.resolve("start.sol"), "z 1"))
        .isRefused("no variable 'z'");
    Run.of("solve", model(), "--out", model()).isRefused("the model itself");
    Run.of("solve", model(), model(), "--out", folder.resolve("p.sol")).isRefused("one file");
  }

  @Test
  void jsonHasThePointAsAnObject() throws IOException {
    String json =
        Run.withInput("max x + y bounds x <= 2 y <= 0.5 end", "solve", "-", "--format", "json")
            .succeeds()
            .output();
    assertThat(new ObjectMapper().readTree(json).get(0).get("values").toString())
        .isEqualTo("{\"x\":2,\"y\":0.5}");
  }

  @Test
  void scipAndBoxcupAcceptEachOthersPoints() throws IOException, InterruptedException {
    Run.assumeInstalled("scip");
    for (String ending : List.of("pip", "lp", "nl")) {
      Path rewritten = folder.resolve("rewritten." + ending);
      Run.of("rewrite", model(), "--relaxation", "best", "--out", rewritten).succeeds();
      Run.of("solve", rewritten, "--out", folder.resolve("ours.sol")).succeeds();
      String log =
          Run.finish(
                  new ProcessBuilder(
                          "scip",
                          "-c",
                          "read "
                              + rewritten.getFileName()
                              + " read ours.sol optimize write solution theirs.sol quit")
                      .directory(folder.toFile())
                      .start())
              .output();
      assertThat(log)
          .as(ending)
          .containsPattern(
              "1/1 feasible solution given by solution candidate storage, new primal bound"
                  + " 4\\.2(5|4999)");
      assertThat(
              Double.parseDouble(
                  Run.of("check", rewritten, folder.resolve("theirs.sol"), "--format", "csv")
                      .csv()
                      .get(0)
                      .get("objective")))
          .isCloseTo(4.25, within(1e-4));
    }
  }
}
