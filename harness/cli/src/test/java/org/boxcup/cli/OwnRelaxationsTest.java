package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class OwnRelaxationsTest {
  private static final String READ = "import json, sys\nmodel = json.load(sys.stdin)\n";
  private static final String LEFT_TO_RIGHT =
      READ
          + "print(json.dumps({'groupings': [[t['factors'][:2], t['factors'][2:]] for t in"
          + " model['objective']]}))\n";
  private static final String STUDY =
      """
      relaxations = ["as-written", "best", "mine"]
      measurements = ["width", "bound"]
      directions = 50

      [[relaxation]]
      name = "mine"
      base = "hull"
      command = ["python3", "rule.py"]

      [[scenario]]
      generator = "dense"
      count = 2
      """;

  @TempDir Path folder;
  private Studies studies;

  @BeforeEach
  void needsPython() {
    Run.assumeInstalled("python3");
    studies = new Studies(folder);
  }

  private void assertSame(String first, String second) throws IOException {
    for (String measurement : List.of("width", "bound")) {
      assertThat(studies.numbers(measurement, "measurement", measurement, "relaxation", first))
          .isNotEmpty()
          .containsExactly(
              studies.numbers(measurement, "measurement", measurement, "relaxation", second),
              within(1e-6));
    }
  }

  private static String cut(String terms, double side) {
    return "print('{\"cuts\": [{\"terms\": ["
        + terms
        + "], \"relation\": \"<=\", \"side\": "
        + side
        + "}]}')";
  }

  @Test
  void aScriptMatchesTheBuiltInRuleThatItCopiesAndRunsAgainOnlyWhenChanged() throws IOException {
    studies.write("rule.py", LEFT_TO_RIGHT + "open('calls', 'a').write('x')\n");
    studies.run(STUDY).succeeds();
    assertSame("mine", "as-written");
    assertThat(studies.numbers("handed_over", "measurement", "width", "relaxation", "mine"))
        .containsOnly(0);
    assertThat(studies.run(STUDY.replace("= 50", "= 60")).errors()).contains("6 jobs to run");
    Run.of("report", studies.out()).succeeds();
    assertThat(folder.resolve("calls")).hasContent("xx");

    studies.write(
        "rule.py",
        READ
            + """
            ratio = {v['name']: v['lower'] / v['upper'] for v in model['variables']}
            orders = [sorted(t['factors'], key=ratio.get) for t in model['objective']]
            print(json.dumps({'groupings': [[order[:2], order[2:]] for order in orders]}))
            """);
    assertThat(
            studies
                .run(
                    STUDY
                        .replace("dense", "random")
                        .replace("count = 2", "count = 2\nbounds = { distribution = 'real' }"))
                .succeeds()
                .errors())
        .contains("12 jobs to run");
    assertSame("mine", "best");
    assertThat(studies.run(STUDY).errors()).contains("4 jobs to run, 8 already stored");
  }

  @Test
  void theShippedExamplesRun() throws IOException {
    Run.copy(Run.ROOT.resolve("examples"), folder.resolve("examples"));
    String study =
        Files.readString(folder.resolve("examples/own-relaxations.toml"))
            .replace("count = 3", "count = 1")
            .replace("\"best\",", "\"best\", \"worst\", \"linked\",");
    Run.of("run", studies.write("examples/study.toml", study), "--out", studies.out()).succeeds();

    assertSame("bound-factors", "linked");
    assertThat(studies.rows("base", "best"))
        .hasSize(4)
        .allMatch(row -> row.get("check").equals("ok"));
    assertThat(studies.numbers("edge_gain", "measurement", "width", "relaxation", "edge-gain")[0])
        .isPositive()
        .isLessThan(studies.numbers("edge_gain", "measurement", "width", "relaxation", "best")[0]);
    assertThat(studies.table("own-relaxations").get(1))
        .containsEntry("relaxation", "bound-factors")
        .containsEntry("won", "1")
        .containsEntry("lost", "0");
  }

  @Test
  void aGroupingOfNoTermGetsAWarning() throws IOException {
    studies.write(
        "rule.py",
        "print('{\"groupings\": [[[\"x1\"], [\"x2\"]], [[\"x1\", \"x1\"], [\"x2\"]]]}')");
    assertThat(studies.run(STUDY).succeeds().errors())
        .contains("mine groups x1^2*x2, which is no part of any term");
  }

  @Test
  void aFalseCutMarksItsRowsAloneAndNamesThePoint() throws IOException {
    studies.write("rule.py", cut("{\"coefficient\": 1, \"factors\": [\"x1\", \"x2\"]}", 0.5));
    Run run = studies.run(STUDY);

    assertThat(run.status()).isOne();
    assertThat(studies.rows("check", "wrong"))
        .hasSize(4)
        .allSatisfy(
            row -> {
              assertThat(row).containsEntry("relaxation", "mine").containsEntry("bound", "");
              assertThat(row.get("message")).contains("cuts[0] is false", "x1=", "x2=");
            });
    assertThat(studies.rows("check", "ok")).hasSize(8);
    assertThat(studies.table("contradictions")).hasSize(4);
  }

  @Test
  void anUnprovedCutIsNeverCertifiedAndFallsToAnyStoredPoint() throws IOException {
    studies.write(
        "model.pip",
        "max x y st a: x + y + z = 1.2345 b: z - x = 0.0345 bounds x <= 1 y <= 1 z <= 1 end");
    studies.write("rule.py", cut("{\"coefficient\": 1, \"factors\": [\"x\"]}", 0.45));
    String study =
        """
        relaxations = "mine"
        measurements = ["bound", "effort"]
        methods = "spatial"
        [[relaxation]]
        name = "mine"
        command = ["python3", "rule.py"]
        [[scenario]]
        files = "model.pip"
        """;
    studies.run(study).succeeds();
    assertThat(studies.rows("check", "unchecked"))
        .hasSize(2)
        .last()
        .satisfies(row -> assertThat(row).containsEntry("proof", "solver"));

    studies.write(
        "other.py",
        "import sys\n"
            + "open(sys.argv[1], 'w').write('x 0.5\\n"
            + "y 0.2\\n"
            + "z 0.5345')\n"
            + "print('{\"status\": \"feasible\"}')");
    assertThat(
            studies
                .run(study + "[[competitor]]\ncommand = ['python3', 'other.py', '{solution}']")
                .status())
        .isOne();
    assertThat(studies.rows("check", "wrong"))
        .hasSize(2)
        .allMatch(
            row -> row.get("message").contains("x=0.5") && row.get("relaxation").equals("mine"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "raise ValueError('no luck') | exited with status 1 after printing: ValueError: no luck",
        "print('hello') | its output is not JSON",
        "print('{\"grouping\": []}') | unknown key 'grouping'",
        "print('{\"groupings\": [[[\"x1\"], [\"q\"]]]}') | groupings[0][1][0] is \"q\"; expected"
            + " the name",
        "print('{\"cuts\": [{\"terms\": [], \"relation\": \"<=\", \"side\": NaN}]}') | cuts[0].side"
            + " is"
      })
  void aBrokenCommandCostsItsOwnRows(String script, String message) throws IOException {
    studies.write("rule.py", script);

    assertThat(studies.run(STUDY.replace("count = 2", "count = 1")).status()).isOne();
    assertThat(studies.rows("status", "failed"))
        .hasSize(2)
        .allSatisfy(row -> assertThat(row.get("message")).contains(message));
    assertThat(studies.rows("status", "optimal")).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "name = \"mine\" | name = \"Best\" | line 6: name: there is a relaxation called",
        "\"python3\", | \"no-such-python\", | the relaxation 'mine': the program 'no-such-python'"
            + " was not found",
        "[\"python3\", \"rule.py\"] | \"python3 rule.py\" | commands run with no shell",
        "\"mine\"] | \"mien\"] | rlt, tuned, envelope, mine"
      })
  void aMistakeIsFoundBeforeAnyWork(String right, String wrong, String message) throws IOException {
    studies.run(STUDY.replace(right, wrong)).isRefused(message);
    assertThat(studies.out()).doesNotExist();
  }
}
