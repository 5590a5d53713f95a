package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class CompetitorsTest {
  /** Its optimum is 14.5, at x = y = z = 1 and w = 0, by visiting all 16 corners. */
  private static final String KNAPSACK =
      "max 3 x y z + 2.5 x + 4 y - 2 z + 1.5 w[1] x + 7 st c: 2 x + y + z + 3 w[1] <= 4 d: x + z >="
          + " 1 binary x y z w[1] end";

  private static final String SCENARIO = "[[scenario]]\nfiles = 'my $(models)/*.pip'\n";

  /** Writes its second argument as the point and prints its third. */
  private static final String PARROT =
      "import sys\n"
          + "if sys.argv[2]: open(sys.argv[1], 'w').write(sys.argv[2].replace(',', '\\n"
          + "'))\n"
          + "print(sys.argv[3])\n"
          + "print('done', file=sys.stderr)";

  @TempDir Path folder;
  private Studies studies;

  @BeforeEach
  void needsPython() throws IOException {
    Run.assumeInstalled("python3");
    studies = new Studies(Files.createDirectory(folder.resolve("a b;c")));
    studies.write("my $(models)/knapsack.pip", KNAPSACK);
    studies.write("parrot.py", PARROT);
  }

  private static String parrot(String name, String point, String answer) {
    return "[[competitor]]\nname = '"
        + name
        + "'\ncommand = ['python3', 'parrot.py', '{solution}', '"
        + point
        + "', '"
        + answer
        + "']\n";
  }

  @ParameterizedTest
  @CsvSource({
    "boxcup, original",
    "scip, original",
    "scip, rewrite",
    "highs, milp",
    "toulbar2, original",
    "cp-sat, original",
    "cp-sat, milp",
    "ampl, original"
  })
  void eachRealSolverFindsTheOptimaOfAShuffledModel(String kind, String form) throws IOException {
    boolean jvm = kind.equals("boxcup") || kind.equals("cp-sat");
    if (!jvm) {
      Run.assumeInstalled(kind.equals("ampl") ? "scip" : kind);
    }
    studies.write("my $(models)/none.pip", "min x y st x + y >= 3 binary x y end");
    // The best of the eight corners is x = 2, y = 3, z = -2.
    studies.write(
        "my $(models)/real.pip",
        "min 0.123456789012345678 x y z - x y + z + 3 bounds -1 <= x <= 2 1 <= y <= 3 -2 <= z <= 1"
            + " end");
    studies
        .run(
            "methods = []\nrelaxations = 'worst'\ntime_limit = 100\npermutations = "
                + (jvm ? 1 : 2)
                + "\n[[competitor]]\nkind = '"
                + kind
                + "'\nform = '"
                + form
                + "'\n"
                + (kind.equals("ampl") ? "path = 'scip'\n" : "")
                + SCENARIO)
        .succeeds();

    assertThat(studies.rows("status", "infeasible")).hasSize(jvm ? 1 : 2);
    assertThat(studies.rows("status", "optimal", "check", "ok"))
        .hasSize(jvm ? 2 : 4)
        .allSatisfy(
            row -> {
              double expected =
                  row.get("instance").contains("knapsack") ? 14.5 : -12 * 0.123456789 - 5;
              assertThat(Double.parseDouble(row.get("objective")))
                  .isCloseTo(expected, within(1e-5));
              assertThat(Double.parseDouble(row.get("bound"))).isCloseTo(expected, within(1e-4));
              assertThat(row.get("version")).isNotEmpty();
              assertThat(row.get("relaxation")).isEqualTo(form.equals("original") ? "" : "worst");
              assertThat(studies.out().resolve(row.get("log"))).exists();
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"scip", "highs"})
  void aSolversLogGivesEachBetterPointUpToTheOptimum(String kind) throws IOException {
    Run.assumeInstalled(kind);
    studies
        .run(
            "methods = []\nrelaxations = 'best'\n[[competitor]]\nkind = '"
                + kind
                + "'\n"
                + "form = 'milp'\n"
                + "[[scenario]]\n"
                + "generator = 'unit'\n"
                + "variables = 12\n"
                + "terms = 40\n"
                + "count = 1")
        .succeeds();
    double[] logged =
        Stream.of(studies.table("results").get(0).get("improvements").split(" ", -1))
            .mapToDouble(step -> -Double.parseDouble(step.substring(step.indexOf(':') + 1)))
            .toArray();

    assertThat(logged).hasSizeGreaterThan(1).isSorted();
    assertThat(-logged[logged.length - 1]).isCloseTo(studies.numbers("objective")[0], within(1e-3));
  }

  @Test
  void everyKindOfLieIsCaughtAndAnHonestAnswerIsNot() throws IOException {
    Map<String, String> reasons =
        Map.of(
            "infeasible point", "the row c is missed by 3",
            "false optimum", "cuts off a feasible point of value 14.5, which honest found",
            "false bound", "its bound 12 cuts off",
            "false objective", "states the objective 20",
            "open gap", "says optimal with the bound 14.5, but its point has the value 9.5",
            "no point", "gives no point",
            "denial", "it says infeasible",
            "no limit", "says unbounded");
    Run run =
        studies.run(
            "methods = []\ntime_limit = 100\n"
                + parrot("honest", "x 1,y 1,z 1", "{\"status\": \"optimal\", \"bound\": 14.5}")
                + parrot("modest", "x 1", "{\"status\": \"time-limit\", \"bound\": 30}")
                + parrot("infeasible point", "x 1,y 1,z 1,w[1] 1", "{\"status\": \"optimal\"}")
                + parrot("false optimum", "x 1,y 1", "{\"status\": \"optimal\"}")
                + parrot("false bound", "", "{\"status\": \"time-limit\", \"bound\": 12}")
                + parrot("false objective", "objective value: 20,x 1", "{\"status\": \"feasible\"}")
                + parrot("open gap", "x 1", "{\"status\": \"optimal\", \"bound\": 14.5}")
                + parrot("no point", "", "{\"status\": \"optimal\", \"bound\": 14.5}")
                + parrot("denial", "", "{\"status\": \"infeasible\"}")
                + parrot("no limit", "", "{\"status\": \"unbounded\"}")
                + SCENARIO);

    assertThat(run.status()).isOne();
    assertThat(studies.rows("check", "ok"))
        .extracting(row -> row.get("competitor"))
        .containsExactly("honest", "modest");
    assertThat(studies.table("contradictions"))
        .hasSize(reasons.size())
        .allSatisfy(
            row -> assertThat(row.get("reason")).contains(reasons.get(row.get("competitor"))));
    assertThat(studies.table("solvers"))
        .filteredOn(row -> row.get("solved").equals("1"))
        .extracting(row -> row.get("solver"))
        .containsExactly("honest", "virtual best");
    assertThat(studies.table("solvers"))
        .filteredOn(row -> row.get("wrong").equals("1"))
        .hasSize(reasons.size())
        .allMatch(row -> Math.abs(Double.parseDouble(row.get("seconds")) - 100) < 1e-9);
  }

  @Test
  void thePrimalIntegralFollowsTheLoggedPoints() throws IOException {
    studies
        .run(
            "methods = []\ntime_limit = 1000\n"
                + parrot(
                    "steps",
                    "x 1,y 1,z 1",
                    "{\"status\": \"feasible\", \"improvements\": [[0, 1e9], [100, 7.25], [300,"
                        + " 14.5]]}")
                + SCENARIO)
        .succeeds();

    // The first point is impossible. The gap is 100% for a tenth of the limit, and 50% for a fifth.
    assertThat(Double.parseDouble(studies.table("solvers").get(0).get("primal_integral")))
        .isCloseTo(0.2, within(1e-9));
  }

  @Test
  void aCrashAHangAndEndlessOutputCostOneRowEach() throws IOException {
    Run run =
        studies.run(
            """
            methods = []
            time_limit = 100
            [[competitor]]
            name = "crash"
            command = ["python3", "-c", "import os; os.abort()"]
            [[competitor]]
            name = "endless"
            command = ["python3", "-c", "while True: print('x' * 100000)"]
            [[competitor]]
            name = "hang"
            command = ["python3", "-c", "import time; time.sleep(1000)"]
            [[scenario]]
            name = "short"
            generator = "dense"
            count = 1
            time_limit = 0.01
            competitors = "hang"
            """
                + SCENARIO
                + "competitors = ['crash', 'endless']");

    assertThat(run.status()).isOne();
    assertThat(studies.table("results"))
        .extracting(row -> row.get("competitor") + " " + row.get("status"))
        .containsExactly("hang time-limit", "crash failed", "endless failed");
    assertThat(
            Files.size(
                studies.out().resolve(studies.rows("competitor", "endless").get(0).get("log"))))
        .isEqualTo(1 << 20);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noProcessOutlivesAKillOrAnInterruption(boolean forcibly) throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/self/environ")), "orphans are found through /proc");
    // The grandchild leaves its session and loses its parent, as a daemon does.
    studies.write(
        "daemon.py",
        """
        import os, time
        if os.fork() == 0:
            os.setsid()
            if os.fork() != 0:
                os._exit(0)
        open('pids', 'a').write(f'{os.getpid()}\\n')
        time.sleep(1000)
        """);
    Path study =
        studies.write(
            "study.toml",
            "methods = []\n[[competitor]]\ncommand = ['python3', 'daemon.py']\n" + SCENARIO);
    Path pids = studies.write("pids", "");
    Process process = Run.process(List.of(), "run", study, "--out", studies.out()).start();
    while (process.isAlive() && Files.readAllLines(pids).size() < 2) {
      Thread.sleep(10);
    }
    List<Long> started =
        Stream.concat(
                Files.readAllLines(pids).stream().map(Long::valueOf),
                process.descendants().map(ProcessHandle::pid))
            .toList();
    (forcibly ? process.destroyForcibly() : destroyed(process)).waitFor();
    for (int wait = 0;
        wait < 6000 && started.stream().anyMatch(CompetitorsTest::isRunning);
        wait++) {
      Thread.sleep(10);
    }

    assertThat(started).hasSizeGreaterThanOrEqualTo(4).noneMatch(CompetitorsTest::isRunning);
    assertThat(studies.out().resolve("rows")).isEmptyDirectory();
  }

  private static Process destroyed(Process process) {
    process.toHandle().destroy();
    return process;
  }

  /**
   * A container's first process may leave a dead orphan listed, but then it has no command line.
   */
  private static boolean isRunning(long pid) {
    try {
      return Files.readAllBytes(Path.of("/proc/" + pid + "/cmdline")).length > 0;
    } catch (IOException gone) {
      return false;
    }
  }

  @Test
  void aSolversLinearAlgebraGetsOneThread() throws IOException {
    assumeTrue(System.getenv("OMP_NUM_THREADS") == null, "the user's own setting stands");
    studies.write(
        "threads.py",
        """
        import os
        print('{"status": "time-limit", "nodes": %s}' % os.environ.get("OMP_NUM_THREADS", 99))
        """);
    studies
        .run("methods = []\n[[competitor]]\ncommand = ['python3', 'threads.py']\n" + SCENARIO)
        .succeeds();
    assertThat(studies.numbers("nodes")).containsOnly(1);
  }

  @Test
  void theHarnessMeasuresAChildsTimeAndMemory() throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/self/status")), "memory is read from /proc");
    studies.write(
        "parent.py",
        """
        import subprocess, sys
        subprocess.run([sys.executable, '-c', 'import time\\nheld = b"x" * (200 << 20)\\nwhile time.process_time() < 0.8: pass'])
        print('{"status": "time-limit"}')
        """);
    studies
        .run("methods = []\n[[competitor]]\ncommand = ['python3', 'parent.py']\n" + SCENARIO)
        .succeeds();

    assertThat(studies.numbers("peak_megabytes")[0]).isBetween(200.0, 300.0);
    assertThat(studies.numbers("cpu_seconds")[0])
        .isBetween(0.3, studies.numbers("seconds")[0] + 0.05);
  }

  @Test
  void gridsAndPermutationsReachTheSolverAndTheShardsMerge() throws IOException {
    studies.write(
        "echo.py",
        """
        import json, sys
        model = json.load(open(sys.argv[1]))
        print([v['name'] for v in model['variables']], [t['factors'] for t in model['objective']], sep='\\n')
        print(json.dumps({'status': 'time-limit', 'nodes': len(model['objective']) * int(sys.argv[2][2:])}))
        """);
    String study =
        """
        methods = []
        permutations = 2
        [[competitor]]
        name = "echo"
        command = ["python3", "echo.py", "{model}", "k={k}"]
        format = "json"
        options = { k = [1, 10] }
        [[scenario]]
        generator = "unit"
        variables = 9
        terms = [7, 11]
        count = 1
        """;
    studies.run(study, "--shard", "1/2").succeeds();
    studies.run(study, "--shard", "2/2").succeeds();
    assertThat(Run.of("report", studies.out()).succeeds().errors()).doesNotContain("incomplete");

    assertThat(studies.numbers("nodes")).containsExactly(7, 70, 7, 70, 11, 110, 11, 110);
    List<List<String>> logs = new ArrayList<>();
    for (Map<String, String> row :
        studies.rows("scenario", "unit terms=7", "competitor", "echo k=10", "option_k", "10")) {
      logs.add(Files.readAllLines(studies.out().resolve(row.get("log"))));
    }
    for (int line = 0; line < 2; line++) {
      assertThat(logs.get(1).get(line)).isNotEqualTo(logs.get(0).get(line));
      String separator = line == 0 ? "[\\[\\], ]+" : "\\[\\[|]]|], \\[";
      assertThat(logs.get(1).get(line).split(separator, -1))
          .containsExactlyInAnyOrder(logs.get(0).get(line).split(separator, -1));
    }
    assertThat(studies.out().resolve("figures"))
        .isDirectoryContaining("glob:**grid-unit-time-against-terms.svg")
        .isDirectoryContaining("glob:**grid-echo-time-against-k.svg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "kind = 'scip'; path = 'no/scip' | the competitor 'scip': the program 'no/scip' was not"
            + " found",
        "kind = 'gurobi' | line 2: kind: unknown name 'gurobi'; choose from boxcup, scip",
        "kind = 'ampl' | command: a competitor of the kind ampl needs one",
        "command = ['python3', '{modle}'] | nothing fills {modle}",
        "command = 'python3'; options = { k = 1 } | the command does not use 'k'",
        "command = './parrot.py' | is not executable",
        "kind = 'highs'; format = 'lp' | line 3: format: highs gets a file of its own kind"
      })
  void aMistakeIsFoundBeforeAnyWork(String section, String message) throws IOException {
    studies
        .run("[[competitor]]\n" + section.replace("; ", "\n") + "\n" + SCENARIO)
        .isRefused(message);
    assertThat(studies.out()).doesNotExist();
  }
}
