package org.boxcup.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Proofs written by hand. In them a semicolon ends a line. */
class CheckerTest {
  private static final String MODEL = "min x y st a: x + y >= 3 bounds 1 <= x <= 3 1 <= y <= 3 end";
  private static final String PROOF =
      "claim minimum 1.999; point $x 1 $y 2; corner false by 1 goal 1 ge:a 1 >x >y";

  /** Minimises x·log x + exp y for x in [0.1, 2] and y in [−1, 1], under x + y ≥ −5. */
  private static final String NL =
      "g3 1 1 0|2 1 1 0 0|0 1|0 0|0 2 0|0 0 0 1|0 0 0 0 0|2 0|0 0|0 0 0 0 0|C0|n0|O0 0|o0|o2|v0|o43|v0|o44|v1|r|2 -5|b|0 0.1 2|0 -1 1|k1|1|J0 2|0 1|1 1|"
          .replace('|', '\n');

  private static final String NL_PROOF =
      "let $l log $x1; let $e exp $x2; claim minimum -4.3; curve $l >= -2.31 by $l; curve fact:t 1"
          + " $e -1 $x2 -0.999999 by $e; curve $e >= 0.36 by $e; interval false by 1 goal";

  private static Verdict verify(Model model, String proof) {
    return Checker.verify(model, new StringReader("boxcup-proof 1\n" + proof.replace(';', '\n')));
  }

  private static Model nl(String text) {
    return new NlReader(text.getBytes(StandardCharsets.ISO_8859_1), List.of(), List.of()).model();
  }

  @Test
  void aTrueProofGivesItsClaim() {
    Verdict verdict = verify(new PipReader(MODEL).model(), PROOF);
    assertThat(verdict.claim()).isEqualTo(Verdict.Claim.BOUND);
    assertThat(verdict.bound()).isEqualTo(Rational.parse("1999/1000"));
    assertThat(verify(new PipReader(MODEL).model(), PROOF.replace("1.999", "1.9999999")).claim())
        .isEqualTo(Verdict.Claim.OPTIMAL);
    assertThat(verify(nl(NL), NL_PROOF).steps()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "min x st a: x >= 0.1 b: 3 x <= 0.29999999999999999 end | claim infeasible; interval false"
            + " by 3 ge:a 1 le:b",
        "min x st a: +0 = 3 b: 0 <= -1 end | claim infeasible; interval false by 1 eq:a",
        "min x st a: 1 <= 2 x <= -1 end | claim infeasible; interval false by 1 ge:a 1 le:a_upper",
        "min 2 x st a: 2 x >= 1 general x end | claim minimum 2; interval $x >= 1/2 by 1/2 ge:a;"
            + " interval false by 1 goal",
        "min x - x^2 bounds x <= 1 end | claim minimum -1e-99; ends $x; corner false by 1 goal",
        "min x^2 - x bounds x <= 9 general x end | claim minimum 0; interval false by 1 goal 1"
            + " gap:x 0",
        "max 2 x - x^2 bounds x free end | claim maximum 1.001; interval false by 1 goal 1 ( 1 $x"
            + " -1 )",
        "min [ 2 x[1] ^ 2 ] / 2 st -1 <= x[1] <= 1 end | claim maximum 1",
        "min x^2 bounds -1 <= x <= 1 end | claim minimum -1p-9; assume $x <= 0; corner false by 1"
            + " goal 1 <x <x; corner false by 1 goal"
      })
  void eachRuleProvesWhatItIsFor(String model, String proof) {
    if (proof.contains(";")) {
      assertThat(verify(new PipReader(model).model(), proof).steps()).isPositive();
    } else {
      assertThatThrownBy(() -> verify(new PipReader(model).model(), proof))
          .hasMessageContaining("'minimum' is missing");
    }
  }

  /** Each of these claims is false, and would pass if the named condition were not checked. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "min x st a: x >= 0.1 b: 3 x <= 0.3 end | claim infeasible; interval false by 3 ge:a 1 le:b"
            + " | falls short",
        "min x st a: x >= 1 end | claim infeasible; interval false by -1 | negative weight",
        "min x st a: x >= 1 bounds x <= 3 end | claim infeasible; interval false by -1 eq:a 1 ge:a"
            + " | equation is none",
        "min x bounds -2 <= x <= -1 end | claim infeasible; interval false by 1 $x | bare variable",
        "min x^2 - x bounds x <= 1 end | claim minimum -0.1; ends $x; corner false by 1 goal |"
            + " between its ends",
        "min y st a: x = 0.5 bounds x <= 1 end | claim infeasible; ends $x; assume $x <= 0;"
            + " interval false by 1 ge:a | moved to its ends",
        "min - s bounds s <= 1 end | let $t sum 1 $s; claim minimum -2; ends $s | definition",
        "min x^2 - x bounds x <= 9 end | claim minimum -0.1; interval false by 1 goal 1 gap:x 0 |"
            + " needs an integer",
        "min 0.5 x bounds 1 <= x <= 9 general x end | claim minimum 1; interval false by 1 goal |"
            + " falls short",
        "min x bounds -2 <= x <= 1 end | let $l log $x; claim minimum -1; curve $x >= 0 by $l;"
            + " interval false by 1 goal | does not have the function",
        "min x bounds x <= 2 end | claim minimum 1; assume $x >= 1.5; interval false by 1 goal |"
            + " case is open",
        "min x bounds x <= 2 end | claim minimum 1; assume $x >= 1.5; interval fact:f 1 $x -1.5 by;"
            + " interval false by 1 goal; interval false by 1 goal 1 fact:f | no fact",
        "min x bounds x free end | claim minimum 1; interval false by 1 goal 1 >x | infinite",
        "min x st a: x >= 1 end | claim minimum -1; point $x 0.99 | violates the row",
        "min x general x end | claim minimum -1; point $x 0.5 | cannot take",
        "min x end | claim minimum 1e999999999 | too large"
      })
  void aFalseStepIsRejectedWithItsLineAndReason(String model, String proof, String reason) {
    assertThatThrownBy(() -> verify(new PipReader(model).model(), proof))
        .isInstanceOf(Rejection.class)
        .hasMessageMatching("line \\d+ of the proof: .*")
        .hasMessageContaining(reason);
  }

  @Test
  void aHugeLowerBoundIsNoProofOfInfeasibility() {
    assertThatThrownBy(() -> new PipReader("min x bounds x >= 1e20 end").model())
        .hasMessageContaining("rescale");
  }

  @Test
  void aLineThatCrossesItsFunctionIsRejected() {
    assertThatThrownBy(() -> verify(nl(NL), NL_PROOF.replace("-0.999999", "-1.000000000001")))
        .hasMessageContaining("line 6 ")
        .hasMessageContaining("may cross");
    assertThatThrownBy(() -> verify(nl(NL), NL_PROOF.replace("-2.31", "-2.3025")))
        .hasMessageContaining("may cross");
  }

  /**
   * The library's own error is below one unit in the last place, so it must come that near to each
   * enclosure.
   */
  @Test
  void theSeriesEncloseTheFunctionsTightly() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 20_000; round++) {
      double point = random.nextDouble(-1, 1) * Math.pow(10, random.nextDouble(-8, 2.8));
      double size = Math.pow(10, random.nextDouble(-300, 300));
      assertEncloses(Enclosure.exp(point), StrictMath.exp(point), 1e-12 * StrictMath.exp(point));
      assertEncloses(Enclosure.log(size), StrictMath.log(size), 1e-12);
      assertEncloses(Enclosure.sine(point, 0), StrictMath.sin(point), 1e-12);
      assertEncloses(Enclosure.sine(point, 0.5), StrictMath.cos(point), 1e-12);
    }
  }

  private static void assertEncloses(Enclosure enclosure, double value, double width) {
    assertThat(value).isBetween(Math.nextDown(enclosure.lower()), Math.nextUp(enclosure.upper()));
    assertThat(enclosure.upper() - enclosure.lower()).isLessThan(width);
  }

  @Test
  void damagedModelsAndProofsAreRejectedAndCrashNothing() {
    SplittableRandom random = new SplittableRandom(2);
    int rejected = 0;
    for (int round = 0; round < 12_000; round++) {
      try {
        switch (round % 4) {
          case 0 -> verify(new PipReader(damaged(MODEL, random)).model(), PROOF);
          case 1 -> verify(new PipReader(MODEL).model(), damaged(PROOF, random));
          case 2 -> verify(nl(damaged(NL, random)), NL_PROOF);
          default -> verify(nl(NL), damaged(NL_PROOF, random));
        }
      } catch (Rejection expected) {
        rejected++;
      }
    }
    assertThat(rejected).isBetween(8000, 11_900);
  }

  private static String damaged(String text, SplittableRandom random) {
    List<String> insertions =
        List.of(
            "",
            "",
            "9999999999",
            "-",
            "e999",
            "p",
            "/0",
            "(",
            ")",
            "[",
            "]",
            "%",
            "$",
            "\n",
            ";",
            " inf ",
            "^",
            ":",
            "b",
            "\0",
            "V2 0 0\n",
            " 1/0 ");
    StringBuilder changed = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int from = random.nextInt(changed.length());
      changed.replace(
          from,
          Math.min(changed.length(), from + random.nextInt(4)),
          insertions.get(random.nextInt(insertions.size())));
    }
    return changed.toString();
  }
}
