package org.boxcup.search.internal.corners;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WholeRowsTest {
  private static WholeRows of(Program program) {
    return new WholeRows(program, Deadline.never());
  }

  private static String text(WholeRows.Row row) {
    return row.lower()
        + " "
        + Arrays.toString(row.coefficients())
        + Arrays.toString(row.bits())
        + " "
        + row.upper();
  }

  private static boolean admits(WholeRows whole, int variables, int corner) {
    IntPredicate isSet =
        bit ->
            (bit < variables ? List.of(bit) : whole.products().get(bit - variables))
                .stream().allMatch(variable -> ((corner >> variable) & 1) == 1);
    return whole.rows().stream()
        .allMatch(
            row -> {
              long activity =
                  IntStream.range(0, row.bits().length)
                      .filter(place -> isSet.test(row.bits()[place]))
                      .mapToLong(place -> row.coefficients()[place])
                      .sum();
              return activity >= row.lower() && activity <= row.upper();
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.1 x + 0.2 y + 0.3 z <= 0.35 | 0 [1, 2, 3][0, 1, 2] 3",
        "- 6 x + 4 y + 2 z >= 1 | -3 [3, -2, -1][0, 1, 2] -1",
        "x + y + z >= 1 d: 2 x + 2 y + 2 z <= 5 | 1 [1, 1, 1][0, 1, 2] 2",
        "x + y + z <= 3 | ''"
      })
  void rowsAreScaledRoundedInwardsAndMerged(String rows, String expected) {
    assertThat(
            of(Pip.parse("min x + y + z st c: " + rows + " binary x y z end")).rows().stream()
                .map(WholeRowsTest::text)
                .collect(Collectors.joining(";")))
        .isEqualTo(expected);
  }

  /** Rounded to ten digits, the two coefficients would be equal. */
  @Test
  void wholeCoefficientsNearTwoToThe53StayExact() {
    WholeRows whole =
        of(
            Pip.parse(
                "min x + y st 9007199254740991 x + 9007199254740990 y <= 9007199254740990 binary x"
                    + " y end"));

    assertThat(IntStream.range(0, 4).filter(corner -> admits(whole, 2, corner)))
        .containsExactly(0, 2);
  }

  /** The coefficients have 40 binary digits, so their sums are exact but their decimals are cut. */
  @Property(seed = "1", tries = 100)
  void roundingLongCoefficientsKeepsTheCornerThatMeetsAnEquation(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program binaries = Pip.parse("min a + b + c + d + e binary a b c d e end");
    Polynomial body =
        new Polynomial(
            0,
            IntStream.range(0, 5)
                .mapToObj(index -> Term.of(random.nextLong(1, 1L << 40) * 0x1p-40, index))
                .toList());
    int corner = random.nextInt(32);
    double side =
        body.valueAt(IntStream.range(0, 5).mapToDouble(index -> (corner >> index) & 1).toArray());
    WholeRows whole =
        of(
            new Program(
                binaries.variables(),
                Sense.MINIMIZE,
                Polynomial.of(),
                List.of(new Constraint("c", body, Relation.EQUAL, side))));

    assertThat(IntStream.range(0, 32).filter(other -> admits(whole, 5, other)))
        .containsExactly(corner);
  }

  @Property(seed = "1", tries = 300)
  void exactlyTheFeasibleCornersAreAdmitted(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Variable> variables =
        IntStream.range(0, 5)
            .mapToObj(
                index -> {
                  int lower = random.nextInt(-2, 3);
                  return new Variable(
                      "x" + index,
                      Interval.of(lower, lower + Math.min(1, random.nextInt(6))),
                      Domain.INTEGER);
                })
            .toList();
    Constraint row =
        new Constraint(
            "c",
            new Polynomial(
                0,
                IntStream.range(0, 5)
                    .mapToObj(
                        term ->
                            Term.of(
                                random.nextInt(1, 9) - 4.5,
                                random.ints(random.nextInt(1, 4), 0, 5).toArray()))
                    .toList()),
            Samples.pick(random, Relation.values()),
            random.nextInt(-6, 7) / 2.0);
    WholeRows whole = of(new Program(variables, Sense.MINIMIZE, Polynomial.of(), List.of(row)));

    for (int corner = 0; corner < 32; corner++) {
      int bits = corner;
      double[] point =
          IntStream.range(0, 5)
              .mapToDouble(
                  index ->
                      variables.get(index).bounds().cheapest(((bits >> index) & 1) == 1 ? -1 : 1))
              .toArray();
      double value = row.body().valueAt(point);
      assertThat(admits(whole, 5, corner)).isEqualTo(row.allowed().clamp(value) == value);
    }
  }
}
