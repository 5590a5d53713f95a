package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.ModelFile;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.CentredBound;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Observer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The search over corners under rows, against visiting every corner. The heuristics are off, so a
 * wrong prune shows.
 */
class CornersUnderRowsTest {
  private static final Observer WITHOUT_HEURISTICS =
      new Observer() {
        @Override
        public boolean allowsHeuristics() {
          return false;
        }
      };

  private static List<Solution> solve(Program program, int count, int threads) {
    return new GlobalSolver()
        .method(Method.CORNERS)
        .threads(threads)
        .solve(program, count, WITHOUT_HEURISTICS, System::nanoTime);
  }

  private static void assertRanks(Program program, int count, int threads) {
    List<Double> expected = Samples.feasibleValues(program).stream().limit(count).toList();
    List<Solution> found = solve(program, count, threads);

    assertThat(found)
        .allMatch(
            solution ->
                solution.proof() == Proof.CERTIFIED
                    && solution.ran().equals(List.of(Method.CORNERS)));
    assertThat(found)
        .extracting(Solution::status)
        .containsOnly(expected.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
    assertThat(found.stream().flatMap(solution -> solution.objective().stream().boxed()))
        .containsExactlyElementsOf(expected);
    assertThat(found).extracting(Solution::point).doesNotHaveDuplicates();
  }

  @Property(seed = "1", tries = 1200)
  void anyRowsGiveTheBestFeasibleCorner(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    assertRanks(Samples.binaryUnderRows(random), 1, 1 + random.nextInt(8) / 7);
  }

  @Property(seed = "2", tries = 250)
  void severalSolutionsAreTheBestOnesInOrder(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    assertRanks(Samples.binaryUnderRows(random), random.nextInt(2, 40), random.nextInt(1, 3));
  }

  /** The cut is symmetric. A bisection keeps that, and any other size does not. */
  @Property(seed = "3", tries = 120)
  void theFlipSymmetryIsUsedOnlyIfTheRowsShareIt(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(4, 11);
    List<Term> terms = new ArrayList<>();
    for (int edge = 0; edge < 3 * size; edge++) {
      int[] ends = random.ints(0, size).distinct().limit(2).toArray();
      int weight = random.nextInt(-5, 6);
      terms.addAll(
          List.of(Term.of(weight, ends[0]), Term.of(weight, ends[1]), Term.of(-2 * weight, ends)));
    }
    Polynomial sum =
        new Polynomial(
            0, IntStream.range(0, size).mapToObj(variable -> Term.of(1, variable)).toList());
    assertRanks(
        new Program(
            Samples.binaries(size),
            Sense.MAXIMIZE,
            new Polynomial(0, terms),
            List.of(
                new Constraint(
                    "size",
                    sum,
                    Samples.pick(random, Relation.values()),
                    random.nextInt(1, size)))),
        1,
        1);
  }

  @ParameterizedTest
  @EnumSource(names = {"CARDINALITY", "KNAPSACK", "KNAPSACKS", "CHOICE", "ASSIGNMENT", "LOGIC"})
  void eachGeneratedFamilyIsSolvedWithAndWithoutTheSemidefiniteBound(Scenario scenario) {
    for (int degree : List.of(2, 3)) {
      Program program =
          Generator.builder(scenario)
              .variables(16)
              .degree(degree)
              .terms(110)
              .build()
              .generate(1, 0);
      assertThat(program.constraints()).isNotEmpty();
      assertRanks(program, 1, 1);
      // The first run of the local search is all that an interrupted solve gets.
      assertThat(
              new GlobalSolver()
                  .method(Method.CORNERS)
                  .stopWhen(() -> true)
                  .solve(program)
                  .objective())
          .isPresent();
    }
  }

  /** With only its multiplier, a cardinality row leaves the root a gap of about 50% here. */
  @Test
  void rowsTimesVariablesMakeTheRootOfADenseProgramTight() {
    Program drawn =
        Generator.builder(Scenario.CARDINALITY)
            .variables(36)
            .degree(2)
            .terms(400)
            .build()
            .generate(1, 0);
    Program densest =
        new Program(
            drawn.variables(),
            Sense.MAXIMIZE,
            new Polynomial(
                0,
                drawn.objective().terms().stream()
                    .map(term -> new Term(Math.abs(term.coefficient()), term.factors()))
                    .toList()),
            drawn.constraints());

    assertThat(new GlobalSolver().method(Method.CORNERS).solve(densest).rootGap().orElseThrow())
        .isLessThan(0.04);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "min t st o: t + 3 x y z - x >= 0 c: 0.1 x + 0.2 y + 0.3 z <= 0.6 d: x + y >= 1 bounds t"
            + " free binary x y z end | -2",
        "max x + y + z st c: 0.3333333 x + 0.3333333 y + 0.3333333 z = 1 binary x y z end | 3",
        "max x y z + x st c: 0.123456789123456 x + 0.987654321987654 y + z <= 2.1 binary x y z end"
            + " | 1"
      })
  void decimalsAndAnObjectiveVariableDoNotSwitchItOff(String model, double optimum) {
    Solution solution = new GlobalSolver().solve(Pip.parse(model));

    assertThat(solution.ran()).startsWith(Method.CORNERS);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).hasValue(optimum);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "min t + 10 x + 10 y st x y - t <= 0 binary x y t end | 0 | 1",
        "min 20 a + 21 b + 100 binary a b end | 100 | 120",
        "min w st 0.3333333 x + 0.3333333 y + 0.3333333 z = 1 binary x y z w end | 0 | 1"
      })
  void neitherPresolveNorAGapNorAStartLosesTheSecondBestPoint(
      String model, double best, double second) throws IOException {
    Program program =
        ModelFile.read(new ByteArrayInputStream(model.getBytes(StandardCharsets.UTF_8)))
            .asWritten();
    Map<String, Double> start =
        program.variables().stream()
            .collect(
                Collectors.toMap(
                    Variable::name, variable -> variable.name().equals("w") ? 0.0 : 1.0));

    assertThat(new GlobalSolver().gaps(0.1, 0).start(start).solveForBest(program, 2))
        .allMatch(solution -> solution.status() == Status.OPTIMAL)
        .extracting(solution -> solution.objective().orElseThrow())
        .containsExactly(best, second);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x + 2 y", "2 x + y"})
  void aRankingThatRoundingHasBlurredIsNotCalledOptimal(String small) {
    Solution second =
        new GlobalSolver()
            .solveForBest(Pip.parse("min 1e18 z + " + small + " binary x y z end"), 2)
            .get(1);

    assertThat(second.status()).isEqualTo(Status.PRECISION_LIMIT);
    assertThat(second.bound().orElseThrow()).isLessThanOrEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "CORNERS"})
  void aRowWithTooManyDigitsIsLeftToTheOtherMethods(Method method) {
    Solution solution =
        new GlobalSolver()
            .method(method)
            .gaps(0, 1e-6)
            .solve(Pip.parse("min - 2 x - y st 1e10 x + y <= 1e10 binary x y end"));

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).hasValue(-2);
  }

  @Test
  void aRowThatCannotBindLeavesABoxProgram() {
    Program program = Pip.parse("min - x y z + x st x + y <= 7 bounds x <= 2 y <= 3 z <= 1 end");

    assertThat(new GlobalSolver().method(Method.ELIMINATE).solve(program).objective()).hasValue(-4);
  }

  @Test
  void aMaxCutsBoundIsAtMostItsPositiveWeightFromTheStart() {
    Program cut =
        Pip.parse("max 3 x + 3 y - 6 x y + 2 y + 2 z - 4 y z - x - z + 2 x z binary x y z end");

    assertThat(CentredBound.of(cut)).isEqualTo(-5);
  }

  /**
   * The long check of scripts/check-proofs. It prints how many of so many programs got a right and
   * a wrong answer.
   */
  public static void main(String[] arguments) {
    int count = Integer.parseInt(arguments[0]);
    int wrong = 0;
    for (int seed = 0; seed < count; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Program program =
          seed % 20 > 0
              ? Samples.binaryUnderRows(random)
              : Generator.builder(List.of(Scenario.values()).get(random.nextInt(9, 15)))
                  .variables(16)
                  .degree(random.nextInt(2, 4))
                  .terms(random.nextInt(20, 120))
                  .build()
                  .generate(seed, 0);
      try {
        assertRanks(program, seed % 3 == 1 ? random.nextInt(2, 20) : 1, 1 + seed % 7 / 6);
      } catch (AssertionError failure) {
        wrong++;
        System.err.println("seed " + seed + ": " + failure.getMessage());
      }
    }
    System.out.println(
        "programs,outcome,count\nbinary under rows,right,"
            + (count - wrong)
            + (wrong > 0 ? "\nbinary under rows,wrong," + wrong : ""));
  }
}
