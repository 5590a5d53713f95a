package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.FlipSymmetry;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Long terms, many components, and gaps of zero. */
class LimitsTest {
  private static Program longTerm(int degree) {
    return Program.overBox(
        IntStream.range(0, degree)
            .mapToObj(index -> Variable.continuous("x" + index, -0.9, 1.1))
            .toList(),
        Polynomial.of(Term.of(-3, IntStream.range(0, degree).toArray()), Term.of(1, 0, 1)));
  }

  @ParameterizedTest
  @EnumSource(names = {"CORNERS", "ELIMINATE"})
  void tablesThatDoNotFitAreNeverAllocated(Method method) {
    Solution solution = new GlobalSolver().method(method).memoryLimit(50 << 20).solve(longTerm(21));

    assertThat(solution.status()).isEqualTo(Status.MEMORY_LIMIT);
    assertThat(solution.bound().orElseThrow()).isLessThan(solution.objective().orElseThrow());
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "CORNERS", "ELIMINATE"})
  void aFinishedExactMethodEndsTheSolveAlsoAtAGapOfZero(Method method) {
    Program program = longTerm(7);
    Solution solution = new GlobalSolver().method(method).gaps(0, 0).solve(program);

    assertThat(solution.status()).isEqualTo(Status.PRECISION_LIMIT);
    assertThat(solution.ran()).doesNotContain(Method.SPATIAL);
    assertThat(solution.bound().orElseThrow())
        .isCloseTo(Samples.bestCorner(program), within(1e-12));
  }

  @Test
  void anInterruptedSpinModelHasALocalOptimumAndNotItsCentre() {
    Program program =
        Generator.builder(Scenario.SPIN).variables(500).terms(3000).build().generate(1, 0);
    Solution solution =
        new GlobalSolver().method(Method.SPATIAL).stopWhen(() -> true).solve(program);

    assertThat(solution.point()).doesNotContain(0.0);
    assertThat(solution.objective().orElseThrow()).isLessThan(solution.bound().orElseThrow() / 10);
  }

  @Test
  void manyComponentsAreSolvedOneByOne() {
    Program part = Generator.builder(Scenario.SPIN).variables(8).terms(40).build().generate(1, 0);
    int copies = 300;
    Program program =
        Program.overBox(
            IntStream.range(0, 8 * copies)
                .mapToObj(index -> Variable.continuous("x" + index, -1, 1))
                .toList(),
            new Polynomial(
                0,
                IntStream.range(0, copies)
                    .boxed()
                    .flatMap(
                        copy ->
                            part.terms()
                                .map(
                                    term ->
                                        Term.of(
                                            term.coefficient(),
                                            term.factors().stream()
                                                .mapToInt(
                                                    factor -> factor.variable() * copies + copy)
                                                .toArray())))
                    .toList()));
    Solution solution = new GlobalSolver().method(Method.CORNERS).nodeLimit(500).solve(program);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).hasValue(copies * Samples.bestCorner(part));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x + y - 2 x y bounds x <= 1 y <= 1 | true",
        "x + y - 2 x y + 1e-30 z bounds x <= 1 y <= 1 z <= 1 | false",
        "x y z w + x^2 bounds -1 <= x <= 1 -2 <= y <= 2 -1 <= z <= 1 -1 <= w <= 1 | true",
        "x y z - 1e20 x y bounds -1 <= x <= 1 -1 <= y <= 1 -1 <= z <= 1 | false",
        "x y st x + y >= 0 bounds -1 <= x <= 1 -1 <= y <= 1 | false"
      })
  void theFlipSymmetryIsDecidedExactly(String model, boolean expected) {
    assertThat(FlipSymmetry.holds(Pip.parse("min " + model + " end"))).isEqualTo(expected);
  }
}
