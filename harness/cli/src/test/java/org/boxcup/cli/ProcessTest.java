package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: signals, pipes, locales and the native library. */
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
    Run bound = Run.finish(Run.process(options, "bound", Run.DENSE).start());
    assertThat(bound.status()).isEqualTo(1);
    assertThat(bound.errors()).hasLineCount(1).contains("temporary folder", "TMPDIR");
    assertThat(
            Run.finish(Run.process(options, "volume", "0:1", "0:1", "2:6", "--exact").start())
                .succeeds()
                .output())
        .contains("14/3");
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

  @Test
  void anInterruptedSolveReportsItsIncumbentAndLeavesNoTemporaryFiles()
      throws IOException, InterruptedException {
    Path model =
        Files.writeString(
            folder.resolve("hard.pip"),
            Run.of("generate", "--scenario", "dense", "--seed", 1, "--variables", 18).output());
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    Process process =
        Run.process(
                List.of("-Djava.io.tmpdir=" + temporary),
                "solve",
                model,
                "--method",
                "spatial",
                "--relaxation",
                "worst",
                "--format",
                "csv")
            .start();
    assertThat(process.errorReader().readLine()).contains("nodes", "bound");
    if (Files.exists(Path.of("/proc/self/maps"))) {
      assertThat(temporary).isEmptyDirectory();
    }
    process.toHandle().destroy();
    Map<String, String> row = Run.parseCsv(Run.finish(process).output()).get(0);
    assertThat(row).containsEntry("status", "interrupted");
    assertThat(Double.parseDouble(row.get("bound")))
        .isLessThan(Double.parseDouble(row.get("objective")));
  }
}
