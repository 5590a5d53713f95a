package org.boxcup.solve.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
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
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.internal.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresolveTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static Optional<Bounds> propagate(Program program, double cutoff, Context context) {
    Bounds box = Bounds.of(program.variables());
    return new Propagation(FlatProgram.of(program, context.deadline()), context).run(box, cutoff)
        ? Optional.of(box)
        : Optional.empty();
  }

  private static Optional<Bounds> propagate(String model) {
    return propagate(Pip.parse(model), INFINITY, Context.of(Deadline.never()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "min x + y st 2 x + y <= 7 end | 0 | 3.5",
        "min x + y st x y >= 6 bounds x <= 9 y <= 4 end | 1.5 | 9",
        "min x + y st x^2 + y <= 9 bounds x free end | -3 | 3",
        "min x + y st x^2 - y >= 4 bounds -1 <= x <= 5 end | 2 | 5",
        "min x + y st x^3 + y <= -8 bounds x >= -9 end | -9 | -2",
        "min x + y st x + y <= 1024.1 bounds y >= 1021.1 general x end | 0 | 3",
        "min x + y st x y = 1001 bounds 2 <= x <= 100 general x y end | 7 | 91",
        "min x + y st x y = -77 bounds -10 <= x <= 30 y free general x y end | -7 | 11"
      })
  void propagationFindsTheExactRange(String model, double lower, double upper) {
    assertThat(propagate(model).orElseThrow().interval(0)).isEqualTo(Interval.of(lower, upper));
  }

  @Test
  void itRoundsOutwardsAndProvesBoxesEmpty() {
    assertThat(propagate("min x + y st 3 x + y <= 1 end").orElseThrow().upper[0])
        .isEqualTo(Math.nextUp(1.0 / 3));
    assertThat(propagate("min x + y st x y = 1009 bounds 2 <= x <= 1000 general x y end"))
        .isEmpty();
    assertThat(propagate("min x + y st x^2 + y <= -1 bounds x free end")).isEmpty();
  }

  @Property(seed = "1", tries = 500)
  void itKeepsEveryFeasiblePointUpToTheCutoff(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Variable> variables =
        IntStream.range(0, 3)
            .mapToObj(
                index ->
                    new Variable(
                        "x" + index,
                        Interval.of(-random.nextInt(9), random.nextInt(9)),
                        Samples.pick(random, Domain.values())))
            .toList();
    double[] point =
        variables.stream()
            .mapToDouble(
                variable ->
                    variable.bounds().lower() + random.nextInt(1 + (int) variable.bounds().width()))
            .toArray();
    Supplier<Polynomial> draw =
        () ->
            new Polynomial(
                0,
                Stream.generate(
                        () ->
                            Term.of(
                                random.nextInt(-7, 8),
                                random.ints(random.nextInt(1, 4), 0, 3).toArray()))
                    .limit(random.nextInt(1, 4))
                    .toList());
    Polynomial objective = draw.get();
    List<Constraint> rows =
        Stream.generate(draw)
            .limit(2)
            .map(
                body ->
                    new Constraint(
                        "", body, Samples.pick(random, Relation.values()), body.valueAt(point)))
            .toList();
    Bounds box =
        propagate(
                new Program(variables, Sense.MINIMIZE, objective, rows),
                objective.valueAt(point),
                Context.of(Deadline.never()))
            .orElseThrow();
    IntStream.range(0, 3)
        .forEach(
            index ->
                assertThat(box.clamp(index, point[index])).isCloseTo(point[index], within(0.0)));
  }

  /** x0 ≤ 1 and x(i+1) ≤ x(i) + 1, in any order, beside an objective that holds them all. */
  @Test
  void aChainTakesOneTighteningForEachLink() {
    int links = 3000;
    List<Constraint> rows =
        new ArrayList<>(
            IntStream.range(0, links)
                .mapToObj(
                    link ->
                        new Constraint(
                            "",
                            Polynomial.of(Term.of(1, link + 1), Term.of(-1, link)),
                            Relation.AT_MOST,
                            1))
                .toList());
    Collections.shuffle(rows, new Random(1));
    Program program =
        new Program(
            IntStream.rangeClosed(0, links)
                .mapToObj(index -> Variable.continuous("x" + index, 0, index == 0 ? 1 : INFINITY))
                .toList(),
            Sense.MINIMIZE,
            new Polynomial(
                0, IntStream.rangeClosed(0, links).mapToObj(index -> Term.of(-1, index)).toList()),
            rows);
    Context context = Context.of(Deadline.never());
    assertThat(propagate(program, 0, context).orElseThrow().upper[links]).isEqualTo(links + 1);
    assertThat(context.statistics().parts())
        .extracting(PartStatistics::gains)
        .containsExactly((long) links);
  }

  @Test
  void aMonotoneVariableGoesToItsCheapEnd() {
    Program program =
        Pip.parse("min x y - z y + w^2 - w bounds 1 <= x <= 2 1 <= y <= 3 z <= 5 w <= 4 end");
    Bounds box = Bounds.of(program.variables());
    assertThat(MonotoneFixing.apply(FlatProgram.of(program, Deadline.never()), box)).isEqualTo(2);
    assertThat(box.applyTo(program.variables()))
        .extracting(Variable::bounds)
        .containsExactly(
            Interval.point(1), Interval.of(1, 3), Interval.point(5), Interval.of(0, 4));
  }

  @Test
  void aDivisorStaysAsAScaleAndPostsolveUndoesIt() {
    Program program = Pip.parse("min t st 3 t - x^2 >= 1 bounds t free x <= 2 end");
    Presolve presolve = Presolve.of(program);
    assertThat(program.variables()).hasSize(2);
    assertThat(presolve.program().objective())
        .isEqualTo(new Polynomial(1, List.of(Term.of(1, 0, 0))));
    assertThat(presolve.postsolve(new double[] {2})).containsExactly(5.0 / 3, 2);
    assertThat(presolve.bound(1)).isEqualTo(1.0 / 3);
    assertThat(presolve.bound(-1)).isEqualTo(Math.nextDown(-1.0 / 3));
  }
}
