package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.search.internal.scip.Scip;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.presolve.Presolve;
import org.junit.jupiter.api.Tag;

@Tag("slow")
@net.jqwik.api.Tag("slow")
class ConstrainedMilpTest {
  private static final int BINARIES = 4;

  /** Binaries, then one continuous variable with a big-M bound; whole coefficients throughout. */
  private static Program draw(SplittableRandom random, double bigM) {
    List<Variable> variables = new ArrayList<>();
    IntStream.range(0, BINARIES)
        .forEach(
            index -> variables.add(new Variable("b" + index, Interval.of(0, 1), Domain.INTEGER)));
    variables.add(Variable.continuous("x", -bigM, bigM));
    Supplier<Polynomial> polynomial =
        () ->
            new Polynomial(
                0,
                Stream.generate(
                        () ->
                            Term.of(
                                random.nextInt(-9, 10),
                                random
                                    .ints(0, BINARIES + 1)
                                    .distinct()
                                    .limit(random.nextInt(1, 5))
                                    .toArray()))
                    .limit(4)
                    .toList());
    List<Constraint> constraints = new ArrayList<>();
    constraints.add(
        new Constraint(
            "up", Polynomial.of(Term.of(1, BINARIES), Term.of(1, 0, 1)), Relation.AT_MOST, 6));
    constraints.add(
        new Constraint(
            "down", Polynomial.of(Term.of(1, BINARIES), Term.of(-1, 1, 2)), Relation.AT_LEAST, -3));
    IntStream.range(0, 2)
        .forEach(
            index ->
                constraints.add(
                    new Constraint(
                        "c" + index,
                        polynomial.get(),
                        Samples.pick(random, Relation.values()),
                        random.nextInt(-5, 6))));
    return new Program(variables, Sense.MINIMIZE, polynomial.get(), constraints);
  }

  /** For each choice of the binaries, the optimum is where one constraint is tight in x. */
  private static double enumerate(Program program) {
    double best = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < 1 << BINARIES; choice++) {
      int bits = choice;
      DoubleFunction<double[]> at =
          x ->
              IntStream.rangeClosed(0, BINARIES)
                  .mapToDouble(index -> index == BINARIES ? x : (bits >> index) & 1)
                  .toArray();
      for (Constraint tight : program.constraints()) {
        double atZero = tight.body().valueAt(at.apply(0));
        double x = (tight.rightSide() - atZero) / (tight.body().valueAt(at.apply(1)) - atZero);
        if (Double.isFinite(x)
            && program.constraints().stream()
                .allMatch(
                    constraint -> {
                      double value = constraint.body().valueAt(at.apply(x));
                      return Math.abs(value - constraint.allowed().clamp(value)) < 1e-9;
                    })) {
          best = Math.min(best, program.objective().valueAt(at.apply(x)));
        }
      }
    }
    return best;
  }

  private static void assertMatchesEnumeration(Solution solution, Program program) {
    double expected = enumerate(program);
    assertThat(solution.status())
        .as(Pip.format(program))
        .isEqualTo(Double.isFinite(expected) ? Status.OPTIMAL : Status.INFEASIBLE);
    if (Double.isFinite(expected)) {
      assertThat(solution.objective().orElseThrow()).isCloseTo(expected, within(1e-6));
      assertThat(solution.bound().orElseThrow()).isBetween(expected - 1e-4, expected + 1e-9);
    }
  }

  @Property(seed = "1", tries = 150)
  void matchesEnumerationWhateverTheBigM(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = draw(random, Math.pow(10, random.nextInt(1, 10)));
    assertMatchesEnumeration(
        new GlobalSolver()
            .method(
                Samples.pick(
                    random, new Method[] {Method.AUTO, Method.MILP, Method.SPATIAL, Method.SCIP}))
            .recipe(Recipe.of(Samples.pick(random, Relaxation.values())))
            .solve(program),
        program);
  }

  @Property(seed = "2", tries = 40)
  void scipAloneFinishesTheMilp(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = draw(random, 100);
    Recipe recipe = Recipe.of(Samples.pick(random, Relaxation.values()));
    Incumbent incumbent = new Incumbent(Presolve.none(program), 1e-4, 1e-4);
    Deadline never = Deadline.never();
    try (Scip scip =
        new Scip(
            new Search(
                program,
                recipe,
                Branching.BLEND,
                OptionalLong.empty(),
                1,
                1,
                Context.of(never),
                incumbent),
            Method.MILP,
            recipe)) {
      assertThat(scip.advance(Long.MAX_VALUE / 2, Long.MAX_VALUE))
          .isIn(SearchMethod.Pause.EXHAUSTED, SearchMethod.Pause.UNFINISHED);
    }
    double expected = enumerate(program);
    assertThat(incumbent.primalBound()).as(Pip.format(program)).isCloseTo(expected, within(1e-2));
    assertThat(incumbent.dualBound()).isBetween(expected - 1e-2, expected + 1e-9);
  }
}
