package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.format.ProgramFormat;
import org.boxcup.model.Expression;
import org.boxcup.model.ProgramBuilder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models with functions and whole sums, through the commands. */
@Tag("slow")
class ExpressionsTest {
  private static final Path FILES = Run.ROOT.resolve("harness/cli/src/test/resources/expressions");
  private static final Path REACTOR = Run.ROOT.resolve("instances/reactor.nl");

  @TempDir Path folder;

  /** The optima are SCIP's. */
  @ParameterizedTest
  @CsvSource({
    "plant-div.nl, 530.69449",
    "plant-pow.nl, 1237.57086",
    "plant-ratio.nl, 3.3527616",
    "plant-abs.nl, 511.40736",
    "product-of-sums.nl, 0.518513306",
    "convex.lp, -19.056368925",
    "negated.opb, 5"
  })
  void eachModelGetsItsOptimumAndItsPointPassesTheCheck(String file, double optimum) {
    Path point = folder.resolve("best.sol");
    Map<String, String> row =
        Run.of(
                "solve",
                FILES.resolve(file),
                "--expand",
                "auto",
                "--threads",
                1,
                "--out",
                point,
                "--format",
                "csv")
            .csv()
            .get(0);
    assertThat(row).containsEntry("status", "optimal").containsEntry("proof", "certified");
    assertThat(Double.parseDouble(row.get("objective"))).isCloseTo(optimum, withinPercentage(2e-4));
    assertThat(Run.of("check", FILES.resolve(file), point, "--format", "csv").csv().get(0))
        .containsEntry("objective", row.get("objective"));
  }

  @Test
  void adviceNamesTheExpressionsAndWhatRowProductsGain() {
    assertThat(Run.of("advise", REACTOR).succeeds().output().replaceAll("\\s+", " "))
        .contains(
            "(sqrt(feed)/speed)*exp(heat)",
            "products of a constraint and a variable. That moves its bound",
            "--out reactor-rlt.nl");
    Run.of("rewrite", REACTOR, "--relaxation", "best", "--out", folder.resolve("model.lp"))
        .isRefused("1/speed", ".nl");
  }

  @Test
  void aMissingBoundIsExplainedByThePoleThatCausesIt() throws IOException {
    Path file = folder.resolve("ratio.nl");
    for (double least : new double[] {0, 0.5}) {
      ProgramBuilder model = new ProgramBuilder();
      model.maximize(model.continuous("y", 1, 2).dividedBy(model.continuous("x", least, 1)));
      ProgramFormat.NL.write(model.build(), file);
      for (Run run :
          List.of(
              Run.of("bound", file),
              Run.of("advise", file),
              Run.of("solve", file, "--node-limit", 5))) {
        assertThat(run.succeeds().errors().contains("keep x away from zero, where 1/x has a pole"))
            .as(run.errors())
            .isEqualTo(least == 0);
      }
    }
  }

  @Test
  void scipFindsTheSameOptimumOnTheOriginalAndItsRewrites() throws IOException {
    Run.assumeInstalled("scip");
    Studies studies = new Studies(folder);
    for (String ending : List.of(".nl", ".col", ".row")) {
      Files.copy(REACTOR.resolveSibling("reactor" + ending), folder.resolve("reactor" + ending));
    }
    Files.copy(FILES.resolve("plant-div.nl"), folder.resolve("plant.nl"));
    studies.write(
        "optima.csv",
"""
name,optimum,tolerance
reactor,4.230908,1e-4
plant,530.69449,1e-4
""");
    Run run =
        studies
            .run(
                """
                measurements = ["bound", "effort"]
                relaxations = ["as-written", "best"]
                methods = []
                permutations = 2
                gap = 1e-4
                competitor = [{ kind = "scip" }, { name = "rewritten", kind = "scip", form = "rewrite" }]
                optima = "optima.csv"
                [[scenario]]
                files = "*.nl"
                """)
            .succeeds();
    assertThat(studies.rows("measurement", "effort"))
        .hasSize(2 * 2 * 3)
        .allMatch(row -> row.get("status").equals("optimal") && row.get("check").equals("ok"));
    assertThat(run.errors()).doesNotContain("contradict");
    assertThat(studies.out().resolve("report.html"))
        .content()
        .contains("with finite bounds is in 1 of 2 models");
  }

  /**
   * Without a scaled defining row, SCIP's tolerance on the new product closes the whole deviation.
   */
  @Test
  void aLargeCoefficientDoesNotMagnifyTheToleranceOfARewrite() throws IOException {
    Run.assumeInstalled("scip");
    ProgramBuilder model = new ProgramBuilder();
    List<Expression> teeth =
        Stream.of("a", "b", "c", "d").map(name -> model.integer(name, 20, 32)).toList();
    Expression deviation = model.continuous("deviation", 0, 1e6);
    Expression ratio = teeth.get(0).times(teeth.get(1)).dividedBy(teeth.get(2).times(teeth.get(3)));
    model.atMost("above", ratio.times(1e6).minus(deviation), 785_398);
    model.atLeast("below", ratio.times(1e6).plus(deviation), 785_398);
    model.minimize(deviation);
    ProgramFormat.NL.write(model.build(), folder.resolve("gears.nl"));
    int[] products =
        IntStream.rangeClosed(20, 32)
            .flatMap(first -> IntStream.rangeClosed(20, 32).map(second -> first * second))
            .toArray();
    double optimum =
        Arrays.stream(products)
            .boxed()
            .flatMapToDouble(
                above ->
                    Arrays.stream(products)
                        .mapToDouble(below -> Math.abs(1e6 * above / below - 785_398)))
            .min()
            .orElseThrow();
    Studies studies = new Studies(folder);
    studies
        .run(
            """
            measurements = ["effort"]
            relaxations = ["best", "worst"]
            methods = []
            competitor = [{ kind = "scip", form = "rewrite" }]
            [[scenario]]
            files = "gears.nl"
            """)
        .succeeds();
    assertThat(studies.rows("measurement", "effort"))
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.get("bound")))
                    .isCloseTo(optimum, withinPercentage(0.01)));
  }
}
