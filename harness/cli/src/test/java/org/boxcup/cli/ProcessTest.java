package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a real process shows: signals, pipes, locales and the native library. */
@Tag("slow")
class ProcessTest {
  @TempDir Path folder;

  @Test
  void aClosedPipeEndsQuietly() throws IOException, InterruptedException {
    Process process =
        Run.process(List.of(), "generate", "--scenario", "dense", "--seed", 1, "--variables", 40)
            .start();
    process.getInputStream().close();
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(process.getErrorStream()).isEmpty();
  }

  @Test
  void anUnusableTemporaryFolderGetsOneMessageAndVolumeNeedsNone()
      throws IOException, InterruptedException {
    List<String> options =
        List.of(
            "-Djava.io.tmpdir="
                + (Files.isDirectory(Path.of("/proc")) ? "/proc" : folder.resolve("none")));
    ProcessBuilder withoutCache = Run.process(options, "bound", Run.DENSE);
    withoutCache
        .environment()
        .put(
            "BOXCUP_CACHE",
            Files.writeString(folder.resolve("file"), "").resolve("below").toString());
    Run bound = Run.finish(withoutCache.start());
    assertThat(bound.status()).isEqualTo(1);
    assertThat(bound.errors()).hasLineCount(1).contains("temporary folder", "TMPDIR");
    assertThat(
            Run.finish(Run.process(options, "volume", "0:1", "0:1", "2:6", "--exact").start())
                .succeeds()
                .output())
        .contains("14/3");
  }

  @Test
  void firstStartsTogetherShareOneCopyAlsoWithoutAHome() throws IOException, InterruptedException {
    ProcessBuilder builder = Run.process(List.of("-Djava.io.tmpdir=" + folder), "bound", Run.DENSE);
    builder
        .environment()
        .put(
            "BOXCUP_CACHE",
            Files.writeString(folder.resolve("file"), "").resolve("below").toString());
    for (Process process : List.of(builder.start(), builder.start())) {
      assertThat(Run.finish(process).succeeds().output()).contains("optimal");
    }
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(file -> String.valueOf(file.getFileName()).contains("jniortools")))
          .hasSize(1);
    }
  }

  @Test
  void aLibraryThatCannotBeBoundCostsOnlyItsMethods() throws IOException, InterruptedException {
    assumeTrue(Platform.isLinux());
    Path broken = folder.resolve("broken.jar");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(broken))) {
      jar.putNextEntry(new JarEntry("ortools-" + Platform.RESOURCE_PREFIX + "/libscip.so.10.0"));
      jar.write(1);
    }
    List<String> options =
        List.of(
            "-XX:-PrintWarnings",
            "-cp",
            broken + File.pathSeparator + System.getProperty("java.class.path"));
    Path model = Run.ROOT.resolve("instances/packing.pip");
    Run automatic =
        Run.finish(Run.process(options, "solve", model, "--node-limit", 1500).start()).succeeds();
    assertThat(automatic.output()).contains("node-limit");
    assertThat(automatic.errors()).containsOnlyOnce("SCIP is left out").doesNotContain("\tat ");
    Run asked = Run.finish(Run.process(options, "solve", model, "--method", "scip").start());
    assertThat(asked.status()).isEqualTo(1);
    assertThat(asked.errors()).hasLineCount(1).contains("use auto or spatial");
  }

  @Test
  void ctrlCUnderAmplLeavesTheBestPointAndExitsWithZero() throws IOException, InterruptedException {
    Program hard =
        Generator.builder(Scenario.SPIN).variables(100).terms(1000).build().generate(1, 0);
    Files.writeString(
        folder.resolve("hard.nl"),
        """
        g3 1 1 0
         100 0 1 0 0
         0 1
         0 0
         0 100 0
         0 0 0 1
         0 0 0 0 0
         0 0
         0 0
         0 0 0 0 0
        O0 0
        o54
        1000
        """
            + hard.terms()
                .map(
                    term ->
                        "o2\no2\no2\nn"
                            + term.coefficient()
                            + "\n"
                            + term.factors().stream()
                                .map(factor -> "v" + factor.variable() + "\n")
                                .collect(Collectors.joining()))
                .collect(Collectors.joining())
            + "b\n"
            + "0 -1 1\n".repeat(100));
    Process process = interruptible(Run.process(List.of(), folder.resolve("hard"), "-AMPL"));
    assertThat(process.errorReader().readLine()).contains("nodes");
    assertThat(new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor())
        .isZero();
    assertThat(Run.finish(process).succeeds().output()).contains("interrupted; objective");
    assertThat(Files.readAllLines(folder.resolve("hard.sol"))).hasSize(112).endsWith("objno 0 400");
  }

  @Test
  void aFileThatIsStillBeingReadAtTheLimitGetsARow() throws IOException, InterruptedException {
    // Standard input stays open, so the reading never ends.
    Run run =
        Run.finish(
            Run.process(List.of(), "solve", "-", "--time-limit", 0.05, "--format", "csv").start());

    assertThat(run.csv())
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("status", "time-limit")
                    .containsEntry("objective", ""));
  }

  @Test
  void anUnwritableOutputGetsOneMessage() throws IOException {
    Path blocked = Files.writeString(folder.resolve("file"), "").resolve("below");
    for (Run run :
        List.of(
            Run.of("reproduce", "--out", blocked),
            Run.of(
                "export", Run.DENSE, "--relaxation", "hull", "--out", blocked.resolve("x.lp")))) {
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.errors()).hasLineCount(1).contains("cannot write " + blocked);
    }
  }

  @Test
  void anotherLocaleGivesTheSameCsv() throws IOException, InterruptedException {
    Object[] command = {
      "volume", "--boxes", Run.ROOT.resolve("instances/boxes.csv"), "--format", "CSV"
    };
    for (String language : List.of("de", "tr")) {
      assertThat(
              Run.finish(Run.process(List.of("-Duser.language=" + language), command).start())
                  .output())
          .isEqualTo(Run.of(command).output())
          .contains("4.66666666666666");
    }
  }

  /** A shell's background job ignores SIGINT, and so would every process that it starts. */
  private static Process interruptible(ProcessBuilder builder)
      throws IOException, InterruptedException {
    List<String> reset = List.of("env", "--default-signal=INT");
    assumeTrue(
        new ProcessBuilder(Stream.concat(reset.stream(), Stream.of("true")).toList())
                .start()
                .waitFor()
            == 0);
    builder.command().addAll(0, reset);
    return builder.start();
  }

  /** Sends one real Ctrl-C, which must end the process as shells expect. */
  private static Run interrupt(Process process) throws IOException, InterruptedException {
    assertThat(new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor())
        .isZero();
    Run run = Run.finish(process);
    assertThat(run.status()).as(run.errors()).isEqualTo(130);
    return run;
  }

  @Test
  void ctrlCStopsAStudyOnTwoThreadsWhichThenResumes() throws IOException, InterruptedException {
    String study =
        """
        relaxations = ["linked"]
        solver = "clp"
        [[scenario]]
        generator = "dense"
        count = 2
        measurements = ["bound"]
        [[scenario]]
        generator = "sparse"
        count = 2
        directions = %d
        """;
    Path file = Files.writeString(folder.resolve("study.toml"), study.formatted(10_000_000));
    Path results = folder.resolve("results");
    Process process =
        interruptible(Run.process(List.of(), "run", file, "--out", results, "--threads", 2));
    while (process.isAlive() && storedLines(results) < 3) {
      Thread.sleep(50);
    }
    // By now both threads are inside CLP nearly all the time.
    Thread.sleep(500);
    assertThat(interrupt(process).errors()).contains("stopped");
    assertThat(storedLines(results)).isEqualTo(3);
    Files.writeString(file, study.formatted(2));
    assertThat(Run.of("run", file, "--out", results).succeeds().errors())
        .contains("2 jobs to run, 2 already stored");
  }

  private static long storedLines(Path results) throws IOException {
    File[] journals = results.resolve("rows").toFile().listFiles();
    return journals == null || journals.length == 0
        ? 0
        : Files.readAllLines(journals[0].toPath()).size();
  }

  @Test
  void slurmKeepsTheUsersThrottleForTheShardsAlone() throws IOException, InterruptedException {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")));
    Path script =
        Files.copy(Run.ROOT.resolve("scripts/boxcup-slurm"), folder.resolve("boxcup-slurm"));
    Path calls = folder.resolve("calls");
    for (String name : List.of("boxcup", "sbatch")) {
      String body = name.equals("sbatch") ? "echo \"$*\" >>\"$CALLS\"; echo 7" : "true";
      assertThat(
              Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body + "\n")
                  .toFile()
                  .setExecutable(true))
          .isTrue();
    }
    ProcessBuilder builder =
        new ProcessBuilder(
            "/bin/bash",
            script.toString(),
            "study.toml",
            folder.resolve("out").toString(),
            "16",
            "--array",
            "%4",
            "--time=5");
    builder.environment().merge("PATH", folder.toString(), (path, first) -> first + ":" + path);
    builder.environment().put("CALLS", calls.toString());
    Run.finish(builder.start()).succeeds();
    assertThat(Files.readAllLines(calls).get(0)).contains("--array=1-16%4", "--time=5");
    assertThat(Files.readAllLines(calls).get(1)).contains("--time=5").doesNotContain("array");
  }

  @ParameterizedTest
  @CsvSource({"spatial, linked", "scip, worst"})
  void ctrlCLeavesASolvesIncumbentAndNoTemporaryFiles(String method, String relaxation)
      throws IOException, InterruptedException {
    Path model = Run.ROOT.resolve("instances/packing.pip");
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    Process process =
        interruptible(
            Run.process(
                List.of("-Djava.io.tmpdir=" + temporary),
                "solve",
                model,
                "--method",
                method,
                "--relaxation",
                relaxation,
                "--format",
                "csv"));
    // On a slow machine the first lines come before there is a point or a bound.
    assertThat(
            process
                .errorReader()
                .lines()
                .filter(line -> !line.contains("none") && !line.contains("Infinity"))
                .findFirst()
                .orElseThrow())
        .contains("nodes", "bound");
    if (Files.exists(Path.of("/proc/self/maps"))) {
      assertThat(temporary).isEmptyDirectory();
    }
    Map<String, String> row = Run.parseCsv(interrupt(process).output()).get(0);
    assertThat(row).containsEntry("status", "interrupted");
    assertThat(Double.parseDouble(row.get("bound")))
        .isGreaterThan(Double.parseDouble(row.get("objective")));
  }
}
