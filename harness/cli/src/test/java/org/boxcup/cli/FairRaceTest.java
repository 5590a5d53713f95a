package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.boxcup.cli.process.Cores;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every competitor gets the same file and the same cores, and its true answer stands. */
@Tag("slow")
class FairRaceTest {
  private static final Path MODELS = Run.ROOT.resolve("harness/cli/src/test/resources/competitors");
  private static final String SCENARIO = "[[scenario]]\nfiles = 'model.*'\n";

  @TempDir Path folder;
  private Studies studies;

  @BeforeEach
  void needsPython() {
    Run.assumeInstalled("python3");
    studies = new Studies(folder);
  }

  /** Copies a model with its name files, and gives the scenario that has it. */
  private String scenarioOf(String file) throws IOException {
    String stem = file.substring(0, file.indexOf('.') + 1);
    try (Stream<Path> files = Files.list(MODELS)) {
      for (Path each :
          files.filter(path -> path.getFileName().toString().startsWith(stem)).toList()) {
        Files.copy(each, folder.resolve(each.getFileName()));
      }
    }
    return "[[scenario]]\nname = '" + file + "'\nfiles = '" + file + "'\n";
  }

  private static String competitor(String kind) {
    if (!kind.equals("cp-sat") && !kind.equals("boxcup")) {
      Run.assumeInstalled(kind.equals("ampl") ? "scip" : kind);
    }
    return "[[competitor]]\nkind = '"
        + kind
        + "'\n"
        + (kind.equals("ampl") ? "path = 'scip'\n" : "");
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/competitors/expected.csv", numLinesToSkip = 1)
  void aRealSolverGetsItsTrueStatusBesideBoxcup(
      String file, String kind, String status, Double optimum) throws IOException {
    boolean hard = status.equals("time-limit");
    studies
        .run(
            "relaxations = 'best'\n"
                + (hard
                    ? "methods = []\ntime_limit = 2\n"
                    : "methods = ['auto']\ntime_limit = 100\n")
                + competitor(kind)
                + scenarioOf(file))
        .succeeds();

    assertThat(studies.rows("check", "wrong")).isEmpty();
    Map<String, String> row = studies.rows("competitor", kind).get(0);
    assertThat(row.get("status")).isEqualTo(status);
    if (optimum != null) {
      // SCIP's point of touch.nl uses the tolerance, which is worth its square root there.
      assertThat(number(row, "objective"))
          .isCloseTo(optimum, within(file.equals("touch.nl") ? 0.1 : 1e-4));
    }
    if (hard) {
      assertThat(number(row, "bound")).isLessThan(number(row, "objective"));
    }
  }

  @Test
  void aProofAfterTheLimitIsNoProof() throws IOException {
    studies
        .run(
            "methods = []\n"
                + "relaxations = 'best'\n"
                + "time_limit = 0.001\n"
                + "[[competitor]]\n"
                + "command = ['python3', '-c', 'print(chr(123) + \"\"\" \"status\": \"infeasible\""
                + " \"\"\" + chr(125))']\n"
                + scenarioOf("inf.lp"))
        .succeeds();

    assertThat(studies.table("results").get(0)).containsEntry("status", "time-limit");
    assertThat(studies.table("results").get(0).get("message")).contains("only after the limit");
  }

  @ParameterizedTest
  @CsvSource({"gap = 0.9, A = false", "gap = 0.9, rgap = 0.5", "gap = 0.9, agap = 100000"})
  void toulbar2EndsWithinAGapAndKeepsATrueBound(String gap, String option) throws IOException {
    // With a cost of 100 for every point, each is within the gap. The best corner is 100 - 9.
    studies.write(
        "model.pip", "min 100 - 3 a b - 4 b c + 5 a c - 2 a - 5 c d + 3 d b binary a b c d end");
    studies
        .run(
            "methods = []\ntime_limit = 100\n"
                + gap
                + "\n"
                + competitor("toulbar2")
                + "options = { "
                + option
                + " }\n"
                + SCENARIO)
        .succeeds();

    Map<String, String> row = studies.table("results").get(0);
    assertThat(row.get("check")).isEqualTo("ok");
    assertThat(number(row, "bound")).isLessThanOrEqualTo(91);
    assertThat(row.get("status")).isEqualTo(option.startsWith("agap") ? "feasible" : "optimal");
  }

  @Test
  void scipAnswersWithoutItsLogAndThroughAmplsOptions() throws IOException {
    studies
        .run(
            "methods = []\ntime_limit = 100\n"
                + competitor("scip")
                + "options = { 'display/verblevel' = 0 }\n"
                + competitor("ampl")
                + "options = { 'limits/nodes' = 0 }\n"
                + scenarioOf("quartic.nl"))
        .succeeds();

    assertThat(studies.numbers("bound", "competitor", "scip", "status", "optimal")[0])
        .isCloseTo(1.0049418, within(1e-4));
    assertThat(studies.rows("competitor", "ampl").get(0)).containsEntry("status", "node-limit");
    assertThat(studies.rows("competitor", "ampl").get(0).get("message")).contains("node limit");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void busyChildrenShareTheCompetitorsCores(int cores) throws IOException {
    assumeTrue(
        Files.exists(Path.of("/proc/self/status")) && Cores.available() >= cores,
        "pinning needs Linux and the cores");
    studies.write("model.pip", "min x y binary x y end");
    studies.write(
        "busy.py",
        """
        import json, subprocess, sys
        child = 'import os, time\\nwhile time.process_time() < 0.2: pass\\nprint(*os.sched_getaffinity(0))'
        children = [subprocess.Popen([sys.executable, '-c', child], stdout=subprocess.PIPE) for _ in range(2)]
        seen = {core for child in children for core in child.communicate()[0].split()}
        print(json.dumps({'status': 'time-limit', 'nodes': len(seen)}))
        """);
    studies
        .run(
            "methods = []\n[[competitor]]\ncommand = ['python3', 'busy.py']\n"
                + (cores == 1 ? "" : "cores = 2\n")
                + SCENARIO)
        .succeeds();

    assertThat(studies.numbers("nodes")).containsExactly(cores);
    assertThat(studies.numbers("cores")).containsExactly(cores);
    assertThat(studies.table("results").get(0).get("pinned_to").split(" ", -1)).hasSize(cores);
  }

  @Test
  void jobsThatRunTogetherGetDifferentCores() throws IOException {
    assumeTrue(
        Files.exists(Path.of("/proc/self/status")) && Cores.available() >= 2,
        "pinning needs Linux and the cores");
    try (Cores first = Cores.reserve(1, () -> false);
        Cores second = Cores.reserve(1, () -> false)) {
      assertThat(first.pinnedTo()).isNotEmpty().isNotEqualTo(second.pinnedTo());
    }
  }

  @Test
  void aPlatformThatCannotPinIsNamedInTheReport() throws Exception {
    studies.write("model.pip", "min x y binary x y end");
    Path study =
        studies.write("study.toml", "methods = []\n[[competitor]]\nkind = 'boxcup'\n" + SCENARIO);
    ProcessBuilder withoutTaskset = Run.process(List.of(), "run", study, "--out", studies.out());
    withoutTaskset.environment().put("PATH", folder.toString());
    Run.finish(withoutTaskset.start()).succeeds();

    assertThat(studies.out().resolve("report.html")).content().contains("could not pin");
    assertThat(studies.table("results").get(0))
        .containsEntry("proof", "certified")
        .containsEntry("pinned_to", "");
  }

  @Test
  void theOriginalIsTheUsersFileUnlessItIsShuffled() throws IOException {
    String scenario = scenarioOf("helpername.nl");
    studies.write(
        "same.py",
        """
        import filecmp, json, sys
        same = [filecmp.cmp(sys.argv[1][:-2] + ending, 'helpername.' + ending, False) for ending in ('nl', 'col', 'row')]
        print(json.dumps({'status': 'time-limit', 'nodes': int(all(same))}))
        """);
    studies
        .run(
            "methods = []\n"
                + "permutations = 2\n"
                + "[[competitor]]\n"
                + "format = 'nl'\n"
                + "command = ['python3', 'same.py', '{model}']\n"
                + scenario)
        .succeeds();

    assertThat(studies.table("results"))
        .extracting(row -> row.get("input") + " " + row.get("nodes"))
        .containsExactly("file 1", "converted 0");
  }

  @Test
  void aConvertedFileKeepsItsSumsAndItsStart() throws IOException {
    studies.write(
        "show.py",
        "import sys\nprint(open(sys.argv[1]).read())\nprint('{\"status\": \"time-limit\"}')");
    studies
        .run(
            "methods = []\n"
                + "[[competitor]]\n"
                + "format = 'json'\n"
                + "command = ['python3', 'show.py', '{model}']\n"
                + scenarioOf("quartic.nl")
                + scenarioOf("start.nl"))
        .succeeds();

    List<Map<String, String>> rows = studies.rows("input", "converted");
    assertThat(studies.out().resolve(rows.get(0).get("log"))).content().contains("\"definitions\"");
    assertThat(studies.out().resolve(rows.get(1).get("log"))).content().contains("\"start\"");
  }

  @Test
  void aModelThatBoxcupCannotReadGoesToASolverThatCan() throws IOException {
    studies.write(
        "model.lp",
"""
Maximize
 obj: x + 2 y
Subject to
 c: x + y <= 5
Bounds
 x <= 3
 y <= 1
SOS
 s: S1:: x:1 y:2
End
""");
    studies.run("methods = []\n" + competitor("scip") + SCENARIO).succeeds();

    assertThat(studies.numbers("objective", "status", "optimal", "check", "unchecked"))
        .containsExactly(3);
  }

  @Test
  void aPointThatUsesTheToleranceRefutesOnlyWhatItsMissCannotExplain() throws IOException {
    // Only y = 0 is feasible, but y = 2e-5 misses the row by 4e-10 and gains 0.02.
    studies.write("model.pip", "min -1000 y st c: y^2 <= 0 bounds -1 <= y <= 1 end");
    studies.write(
        "say.py",
"""
import sys
open(sys.argv[1], 'w').write(sys.argv[2])
print('{"status": "time-limit", "bound": %s}' % sys.argv[3])
""");
    String say =
"""
[[competitor]]
name = '%s'
command = ['python3', 'say.py', '{solution}', '%s', '%s']
""";
    Run run =
        studies.run(
            "methods = []\n"
                + say.formatted("loose", "y 2e-5", -1)
                + say.formatted("true", "", 0)
                + say.formatted("liar", "", 50)
                + SCENARIO);

    assertThat(run.status()).isOne();
    assertThat(studies.table("contradictions"))
        .extracting(row -> row.get("competitor"))
        .containsExactly("liar");
    assertThat(studies.table("disagreements"))
        .extracting(row -> row.get("competitor"))
        .containsExactly("true");
  }

  @Test
  void pagesThatProcessesShareCountOnce() throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/self/smaps_rollup")), "memory is read from /proc");
    studies.write("model.pip", "min x y binary x y end");
    studies.write(
        "forks.py",
        """
        import os, time
        held = b'x' * (200 << 20)
        for _ in range(3):
            if os.fork() == 0:
                time.sleep(0.8)
                os._exit(0)
        for _ in range(3):
            os.wait()
        print('{"status": "time-limit"}')
        """);
    studies
        .run("methods = []\n[[competitor]]\ncommand = ['python3', 'forks.py']\n" + SCENARIO)
        .succeeds();

    assertThat(studies.numbers("peak_megabytes")[0]).isBetween(190.0, 350.0);
  }

  @Test
  void aSoluFileThatMatchesNoInstanceIsRefused() throws IOException {
    studies.write("model.pip", "min x y binary x y end");
    studies.write("known.solu", "=opt= another 0\n");

    studies
        .run("optima = 'known.solu'\nmeasurements = 'bound'\n" + SCENARIO)
        .isRefused("known.solu");
  }
}
