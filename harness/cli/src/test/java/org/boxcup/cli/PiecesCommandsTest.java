package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pieces on the command line and in a study. */
@Tag("slow")
class PiecesCommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"2, hull, lp", "3, best, mps", "4, linked, lp", "7, as-written, mps"})
  void highsGetsTheBoundFromBothExports(int count, String relaxation, String ending)
      throws Exception {
    Run.assumeInstalled("highs");
    Path model =
        Files.writeString(
            folder.resolve("model.pip"),
            Run.of(
                    "generate",
                    "--scenario",
                    "polytope",
                    "--seed",
                    count,
                    "--variables",
                    6,
                    "--terms",
                    8)
                .succeeds()
                .output());
    String pieces = "x1=" + count + ", x3=" + count;
    Map<String, String> row =
        Run.of("bound", model, "--relaxation", relaxation, "--pieces", pieces, "--format", "csv")
            .csv()
            .get(0);

    assertThat(row.get("pieces")).isEqualTo(pieces.replace(" ", ""));
    for (String encoding : List.of("log", "incremental")) {
      Path milp = folder.resolve(encoding + "." + ending);
      Run.of(
              "export",
              model,
              "--relaxation",
              relaxation,
              "--pieces",
              pieces,
              "--encoding",
              encoding,
              "--out",
              milp)
          .succeeds();
      Matcher value =
          Pattern.compile("Primal bound +(\\S+)")
              .matcher(
                  Run.finish(
                          new ProcessBuilder("highs", milp.toString())
                              .directory(folder.toFile())
                              .start())
                      .output());
      assertThat(value.find()).isTrue();
      assertThat(Double.parseDouble(value.group(1)))
          .isCloseTo(Double.parseDouble(row.get("bound")), withinPercentage(0.01));
    }
  }

  @Test
  void aStudyDrawsTheGapClosedAndRacesTheEncodings() throws IOException {
    Run.assumeInstalled("highs");
    Studies studies = new Studies(folder);
    studies
        .run(
            """
            relaxations = "hull"
            measurements = ["bound", "optimum", "effort"]
            methods = []
            bits = [1, 3]
            partitions = ["volume", "adaptive"]
            [[competitor]]
            kind = "highs"
            form = "pieces-incremental"
            [[scenario]]
            generator = "polytope"
            variables = 6
            terms = 8
            count = 2
            """)
        .succeeds();

    assertThat(studies.table("pieces")).hasSize(4);
    assertThat(studies.out().resolve("figures"))
        .isDirectoryContaining("glob:**pieces-bits*.svg")
        .isDirectoryContaining("glob:**pieces-volume*.svg");
    assertThat(studies.numbers("bound", "competitor", "highs", "bits", "3", "check", "ok")[0])
        .isCloseTo(
            studies.numbers("bound", "measurement", "bound", "bits", "3", "partition", "volume")[0],
            withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--pieces x1 | as in x=4",
        "--pieces x1=0 | give 1 to",
        "--pieces x1=2 --bits 2 | either",
        "--partition cover | spends --bits",
        "--bits 99 | give 0 to"
      })
  void aMistakeInThePiecesIsNamed(String options, String remedy) {
    Run.of(
            Stream.concat(
                    Stream.of("bound", Run.DENSE.toString()), Stream.of(options.split(" ", -1)))
                .toArray())
        .isRefused(remedy);
  }
}
