package org.boxcup.search.internal.heuristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Expression;
import org.boxcup.model.Program;
import org.boxcup.model.ProgramBuilder;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Structure;
import org.boxcup.search.Branching;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.corners.LocalSearch;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.presolve.Presolve;
import org.junit.jupiter.api.Test;

/** Each heuristic by itself, on models whose optima follow from their Lagrange conditions. */
class HeuristicsTest {
  private static final Deadline NEVER = Deadline.never();

  /** The optimum is (−1, −2), and the only other stationary point is the maximum. */
  private static final Program CIRCLE =
      Pip.parse("min x + 2 y st x^2 + y^2 = 5 bounds -9 <= x <= 9 -9 <= y <= 9 end");

  private static FlatProgram flat(Program program) {
    return FlatProgram.of(program, NEVER);
  }

  private static Search search(Program program) {
    return new Search(
        program,
        Recipe.of(Relaxation.RLT),
        Branching.BLEND,
        OptionalLong.empty(),
        1,
        1,
        Context.of(NEVER),
        new Incumbent(Presolve.none(program), 1e-6, 1e-9));
  }

  @Property(seed = "1", tries = 20)
  void bothLocalSolversFollowACurvedEquationToItsOptimum(@ForAll long seed) {
    double[] start = new SplittableRandom(seed).doubles(2, -4, 0.5).toArray();
    Chain chain = new Chain(flat(CIRCLE));
    Bounds box = Bounds.of(CIRCLE.variables());

    assertThat(new InteriorPoint(chain, box, NEVER).descend(start).orElseThrow())
        .containsExactly(new double[] {-1, -2}, within(1e-4));
    try (SequentialLp solver = new SequentialLp(chain, NEVER)) {
      assertThat(solver.descend(box, start, Double.POSITIVE_INFINITY).point)
          .containsExactly(new double[] {-1, -2}, within(5e-3));
    }
  }

  /** The entropy of three shares is greatest where they are equal. */
  @Test
  void theSlopesOfFunctionsComeByTheChainRule() {
    ProgramBuilder model = new ProgramBuilder();
    List<Expression> shares =
        IntStream.range(0, 3).mapToObj(index -> model.continuous("p" + index, 0.01, 1)).toList();
    model.equal("total", Expression.sum(shares), 1);
    model.minimize(Expression.sum(shares.stream().map(share -> share.times(share.log())).toList()));
    Program program = model.build();
    double[] start = new Structure(program).complete(new double[] {0.7, 0.2, 0.1});

    double[] found =
        new InteriorPoint(new Chain(flat(program)), Bounds.of(program.variables()), NEVER)
            .descend(start)
            .orElseThrow();

    assertThat(DefinedValues.decisions(program, found))
        .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, within(1e-4));
  }

  /** The row is steeper in n, so the shortest step would move the integer. */
  @Test
  void aRepairRoundsTheIntegersAndMovesOnlyTheRest() {
    FlatProgram flat =
        flat(Pip.parse("min x + n st x^2 + 25 n^2 = 109 bounds x <= 9 n <= 3 general n end"));

    try (SequentialLp solver = new SequentialLp(new Chain(flat), NEVER)) {
      assertThat(new Repair(flat, solver).from(new double[] {2.5, 2.2}).orElseThrow())
          .containsExactly(new double[] {3, 2}, within(1e-9));
    }
  }

  /** Rounding would make both binaries 1, which the first row forbids. */
  @Test
  void fixingPropagatesEachIntegerBeforeTheNext() {
    Program program =
        Pip.parse(
            "min - x + 0 a + 0 b st c: a + b = 1 d: x^2 - 4 a - 4 b <= 0 bounds x <= 9 binary a b"
                + " end");
    FlatProgram flat = flat(program);

    try (SequentialLp solver = new SequentialLp(new Chain(flat), NEVER)) {
      double[] found =
          new FixAndDescend(flat, solver, search(program))
              .from(new double[] {1, 0.9, 0.6})
              .orElseThrow();

      assertThat(found).containsExactly(new double[] {2, 1, 0}, within(1e-6));
    }
  }

  /** The left well is the deeper one, and the start lies in the right one. */
  @Test
  void coordinateDescentFindsTheBestValueAlongEachVariable() {
    Program wells =
        Pip.parse("min 3 x^4 + 4 x^3 - 12 x^2 + y^2 - y bounds -5 <= x <= 5 y <= 3 end");

    assertThat(new CoordinateDescent(wells, NEVER).from(new double[] {1, 3}).orElseThrow())
        .containsExactly(new double[] {-2, 0.5}, within(1e-5));
  }

  @Test
  void theFarProbeSeesASlopeBelowAnyToleranceAndNoneThatIsNotThere() {
    double[] origin = {0, 0};

    assertThat(
            new FarProbe(
                    Pip.parse("min y - 1e-12 x st x + y >= 0 bounds y <= 1 end"), Context.of(NEVER))
                .beats(origin))
        .isTrue();
    assertThat(
            new FarProbe(
                    Pip.parse("min y + 1e-12 x st x + y >= 0 bounds y <= 1 end"), Context.of(NEVER))
                .beats(origin))
        .isFalse();
  }

  @Test
  void multistartOffersTheRoundOptimumAndRoundingOffersNoInfeasiblePoint() {
    Search search = search(CIRCLE);

    try (Heuristics heuristics = new Heuristics(search)) {
      heuristics.consider(new double[] {-9, -9});
      assertThat(search.incumbent().hasPoint()).isFalse();

      heuristics.multistart(Bounds.of(CIRCLE.variables()), 5, Long.MAX_VALUE / 2);
    }

    assertThat(search.incumbent().primalBound()).isCloseTo(-5, within(1e-7));
  }

  @Test
  void annealingAsAMethodOfItsOwnFindsTheBestCorner() {
    Program program =
        Generator.builder(Scenario.SPIN).variables(14).terms(60).build().generate(1, 0);
    Search search = search(program);

    try (LocalSearch annealing = new LocalSearch(search)) {
      annealing.advance(SearchMethod.SECOND / 50, Long.MAX_VALUE);
    }

    assertThat(program.objective().valueAt(search.incumbent().point()))
        .isEqualTo(Samples.bestCorner(program));
  }
}
