package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.boxcup.cli.table.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code advise} and {@code volume} say beyond three factors on a box. */
class AdviceTest {
  @TempDir Path folder;

  private static String advice(String model) {
    return Run.withInput(model, "advise", "-").succeeds().output().replaceAll("\\s+", " ");
  }

  @Test
  void tighteningIsTriedAndItsGainIsNamed() {
    // The rows leave x and y at most 1, and McCormick on [0, 10] gives 10 for their product.
    assertThat(
            advice("max x y + z st a: x + z <= 1 b: y + z <= 1 bounds x <= 10 y <= 10 z <= 10 end"))
        .contains("With --tighten", " to 1.", "--tighten --out");
  }

  @Test
  void aBilinearModelHasNoRowsThatCannotDiffer() {
    assertThat(advice("min x y - x bounds x <= 2 y <= 1 end"))
        .contains("as-written")
        .doesNotContain("worst", "hybrid", "linked");
  }

  @Test
  void anInfeasibleModelGetsNoRewrite() {
    assertThat(advice("min x y z st x y z >= 2 bounds x <= 1 y <= 1 z <= 1 end"))
        .contains("check the constraints")
        .doesNotContain("boxcup rewrite");
  }

  @Test
  void aPointBoundsFactorsThatHaveNoBounds() {
    assertThat(advice("min x y + y z + x z st x y z >= 8 end"))
        .contains("A point of value 12", "x*y*z", "x in [");
  }

  @Test
  void theCommandHasThePairingOfTheGroupingsThatAreShown() {
    assertThat(
            advice(
                "min x y z w - 20 x - 20 y - 5 z - 12 w bounds 1 <= x <= 2 0.5 <= y <= 3 2 <= z <="
                    + " 5 1 <= w <= 4 end"))
        .contains("((w*y)*z)*x", "5.7", "--pairing true-volume");
  }

  @Test
  void aTermsTableAndFigureAgreeAndItsTextStaysText() throws IOException {
    Path figure = folder.resolve("term.svg");
    List<Map<String, String>> rows =
        Run.of(
                "volume",
                "x=0:2",
                "y=1:4",
                "--of",
                "x*y",
                "--where",
                "x<=9",
                "--figure",
                figure,
                "--format",
                "csv")
            .csv();

    // The hull of a pair is a tetrahedron of volume (2·3)²/6.
    assertThat(rows)
        .allSatisfy(
            row -> assertThat(Double.parseDouble(row.get("volume"))).isCloseTo(6, within(0.01)));
    assertThat(figure)
        .content()
        .contains(
            "x&lt;",
            "volume " + Cell.round(Double.parseDouble(rows.get(0).get("volume")), 4),
            "<polygon")
        .doesNotContain("x<=");
  }
}
