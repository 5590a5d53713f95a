package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies of files with known optima, and the script that fetches the public ones. */
@Tag("slow")
class PublicStudyTest {
  /** The rows force x = 1 and y = z = 2, so the optimum is −4, and tightening alone finds it. */
  private static final String MODEL =
      "min - x y z st a: x = 1 b: y + z <= 4 c: y >= 2 d: z >= 2 bounds x <= 4 y <= 4 z <= 4 end";

  private static final String STUDY =
      """
      optima = "known.csv"
      measurements = ["bound"]
      relaxations = ["as-written", "worst", "best"]
      [[scenario]]
      name = "given"
      files = "*.pip"
      [[scenario]]
      name = "tight"
      files = "*.pip"
      tighten = true
      """;

  @TempDir Path folder;

  private Run study(String optima, Charset encoding) throws IOException {
    Files.writeString(folder.resolve("model.pip"), MODEL);
    Files.writeString(folder.resolve("known.csv"), optima, encoding);
    return Run.of(
        "run",
        Files.writeString(folder.resolve("study.toml"), STUDY),
        "--out",
        folder.resolve("out"));
  }

  @Test
  void tighteningClosesTheGapToAKnownOptimum() throws IOException {
    assertThat(
            study("Optimum;Name\r\n-4,0;model\r\n;unsolved\r\n", StandardCharsets.UTF_16)
                .succeeds()
                .output())
        .contains("none contradicts");
    assertThat(Run.table(folder.resolve("out"), "closure-summary"))
        .extracting(
            row -> row.get("bounds") + " " + Math.round(100 * Double.parseDouble(row.get("mean"))))
        .containsExactly(
            "as given 0", "as given 0", "tightened 100", "tightened 100", "tightened 100");
  }

  @Test
  void aBoundPastAKnownOptimumIsFlaggedAlsoInALaterReport() throws IOException {
    study("name,optimum\nmodel.pip,-5\n", StandardCharsets.UTF_8).succeeds();
    Files.delete(folder.resolve("known.csv"));
    assertThat(Run.of("report", folder.resolve("out")).succeeds().errors())
        .contains("contradicted by 3 rows");
    assertThat(Run.table(folder.resolve("out"), "contradictions"))
        .extracting(row -> row.get("scenario"))
        .containsOnly("tight");
  }

  @Test
  void aBadFileOfOptimaIsRefusedBeforeAnyWork() throws IOException {
    study("name,optimum\nmodel,low\n", StandardCharsets.UTF_8)
        .isRefused("known.csv", "line 2", "'low' is no number");
    study("name,optimum\nmodel,-4,5\n", StandardCharsets.UTF_8)
        .isRefused("line 2", "more cells than columns");
    study("model,-4\n", StandardCharsets.UTF_8).isRefused("'name' and 'optimum'");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void theLadderIsAValidStudy() {
    assertThat(
            Run.of(
                    "run",
                    Run.ROOT.resolve("instances/race-ladder.toml"),
                    "--out",
                    folder,
                    "--plan-only")
                .succeeds()
                .errors())
        .contains("48 jobs");
  }

  @Test
  void theScriptFetchesFromALocalRepository() throws IOException, InterruptedException {
    Path repository = Files.createDirectories(folder.resolve("mirror/owner/models"));
    Files.copy(Run.ROOT.resolve("instances/crate.nl"), repository.resolve("a crate.nl"));
    Run.finish(
            new ProcessBuilder(
                    "sh",
                    "-c",
                    "git init -q && git add . && git -c user.name=test -c"
                        + " user.email=test@example.org commit -qm models")
                .directory(repository.toFile())
                .start())
        .succeeds();
    Path list =
        Files.writeString(
            folder.resolve("list.csv"),
            "header\ncrate,3,,,,owner/models,a crate.nl,MIT\nlost,2,,,,owner/models,lost.nl,MIT\n");
    ProcessBuilder fetch =
        new ProcessBuilder(
            Run.ROOT.resolve("scripts/fetch-public").toString(),
            list.toString(),
            folder.resolve("public").toString());
    fetch.environment().put("BOXCUP_GIT_BASE", "file://" + folder.resolve("mirror"));
    Run run = Run.finish(fetch.start());
    assertThat(folder.resolve("public/higher/crate.nl"))
        .hasSameBinaryContentAs(Run.ROOT.resolve("instances/crate.nl"));
    assertThat(run.status()).isOne();
    assertThat(run.errors()).contains("no longer has lost.nl");
    assertThat(folder.resolve("public/quadratic/lost.nl")).doesNotExist();
  }
}
