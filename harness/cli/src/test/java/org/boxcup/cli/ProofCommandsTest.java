package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Proofs and explanations from the command line. */
class ProofCommandsTest {
  private static final String STUDY =
      """
      measurements = ["bound", "optimum"]
      relaxations = ["best"]
      proofs = true
      [[scenario]]
      generator = "dense"
      count = 1
      [[scenario]]
      name = "own"
      files = ["own.pip"]
      copy_models = false
      """;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve",
        "bound",
        "bound --relaxation envelope --tighten",
        "bound --relaxation hull --bits 3"
      })
  void aProofSupportsTheRowThatWasPrinted(String command) {
    Path model = Run.ROOT.resolve("instances/blending.pip");
    Path proof = folder.resolve("proof.gz");
    Run run =
        Run.of(
                Stream.concat(
                        Stream.of(command.split(" ", -1)),
                        Stream.of(model, "--proof", proof, "--format", "csv"))
                    .toArray())
            .succeeds();
    double strongest =
        run.csv().stream()
            .mapToDouble(row -> Double.parseDouble(row.get("bound")))
            .max()
            .orElseThrow();
    Map<String, String> check =
        Run.of("verify", model, proof, "--format", "csv").succeeds().csv().get(0);
    assertThat(check)
        .containsEntry("verdict", "verified")
        .containsEntry("claim", command.equals("solve") ? "optimal" : "bound");
    assertThat(Double.parseDouble(check.get("bound")))
        .isCloseTo(strongest, within(1e-6 * Math.abs(strongest)));
  }

  @Test
  void aProofOfAnotherFormatIsAboutAConversionThatIsMadeAnew() throws IOException {
    Path model = write("m.opb", "min: 2 x1 x2 -3 x1 -1 x2 ;\n1 x1 +1 x2 >= 1 ;\n");
    Path proof = folder.resolve("m.proof");
    assertThat(Run.of("solve", model, "--proof", proof).succeeds().errors())
        .contains("m.proof.pip");
    assertThat(Run.of("verify", model, proof).succeeds().errors()).contains("conversion");
    Run changed =
        Run.of("verify", write("m.opb", "min: 2 x1 x2 -4 x1 -1 x2 ;\n1 x1 +1 x2 >= 1 ;\n"), proof);
    assertThat(changed.status()).isEqualTo(1);
    assertThat(changed.errors()).contains("rejected: line ");
  }

  @Test
  void aFolderIsCheckedAgainstItsRowsAndItsTable() throws IOException {
    write("own.pip", "max x y z st a: x + y + z <= 3 bounds x <= 2 y <= 2 z <= 2 end");
    Path out = folder.resolve("out");
    Run.of("run", write("study.toml", STUDY), "--out", out).succeeds();
    assertThat(Run.of("verify", out).succeeds().errors())
        .contains("2 verified, 0 rejected, 2 unproved", "--models");
    assertThat(Run.of("verify", out, "--models", folder).succeeds().errors())
        .contains("4 verified");

    Path table = out.resolve("tables/results.csv");
    List<Map<String, String>> rows = Run.of("verify", out, "--format", "csv").csv();
    String digits = rows.get(0).get("bound").substring(0, 5);
    Files.writeString(
        table, Files.readString(table).replace("," + digits, ",99" + digits.replace("-", "")));
    Run edited = Run.of("verify", out);
    assertThat(edited.status()).isEqualTo(1);
    assertThat(edited.errors()).contains("tables/results.csv has the bound 99");

    // The weaker proof of the relaxation's bound cannot stand in for that of the optimum.
    Files.copy(
        out.resolve("proofs/" + rows.get(2).get("job") + ".proof.gz"),
        out.resolve("proofs/" + rows.get(3).get("job") + ".proof.gz"),
        StandardCopyOption.REPLACE_EXISTING);
    assertThat(Run.of("verify", out, "--models", folder).errors()).contains("its proof gives only");
    Run.of("report", out);
    assertThat(table).content().contains("its proof gives only");
  }

  @Test
  void explainNamesAMinimalConflictAndTheVariablesWithoutBounds() throws IOException {
    Path infeasible =
        write(
            "none.pip",
            "min x st spare: x + z <= 9 area: x y >= 5 girth: x + y <= 4 other: z - y <= 1 bounds z"
                + " <= 3 end");
    assertThat(Run.of("solve", infeasible).errors()).contains("boxcup explain");
    Run run = Run.of("explain", infeasible, "--format", "csv").succeeds();
    assertThat(run.csv())
        .filteredOn(row -> row.get("kind").equals("row"))
        .extracting(row -> row.get("name"))
        .containsExactly("area", "girth");
    assertThat(run.csv())
        .filteredOn(row -> row.get("kind").equals("bound"))
        .extracting(row -> row.get("name"))
        .isNotEmpty()
        .isSubsetOf("x", "y");
    assertThat(run.errors()).contains("none of the rows can be left out");
    assertThat(
            Run.of(
                    "explain",
                    write("ray.pip", "max x y + z st a: z <= 4 bounds y <= 1 end"),
                    "--format",
                    "csv")
                .succeeds()
                .csv())
        .extracting(row -> row.get("kind") + " " + row.get("name"))
        .containsExactly("variable x");
  }
}
