package org.boxcup.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Rewrite;
import org.boxcup.solve.Bound;
import org.boxcup.solve.Status;
import org.boxcup.solve.Tuning;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
@net.jqwik.api.Tag("slow")
class RewriteTest {
  /** Products and powers in the objective and in a row, and sometimes one that is split by hand. */
  private static Program draw(SplittableRandom random) {
    Program box = Samples.polynomial(random, 5, 6, true, () -> Samples.gridInterval(random, -4));
    List<Variable> variables = new ArrayList<>(box.variables());
    variables.set(0, new Variable("x0", Interval.of(-1, 2), Domain.INTEGER));
    Interval product = variables.get(2).bounds().times(variables.get(3).bounds());
    variables.set(
        4, Variable.continuous("x4", product.lower(), product.upper() + random.nextInt(2)));
    List<Constraint> rows =
        new ArrayList<>(
            List.of(
                new Constraint(
                    "row",
                    Samples.polynomial(random, 5, 4, true, () -> Interval.of(0, 1)).objective(),
                    Relation.AT_MOST,
                    2)));
    rows.add(
        new Constraint(
            "split", Polynomial.of(Term.of(2, 4), Term.of(-2, 2, 3)), Relation.EQUAL, 0));
    return new Program(variables, box.sense(), box.objective(), rows);
  }

  private static String text(Rewrite rewrite, ProgramFormat format) throws IOException {
    StringWriter text = new StringWriter();
    format.write(rewrite, text);
    return text.toString();
  }

  @Property(seed = "1", tries = 300)
  void aRewriteKeepsValueAndFeasibility(@ForAll long seed, @ForAll Relaxation relaxation) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = draw(random);
    Rewrite rewrite = Rewrite.of(program, Recipe.of(relaxation));
    Program quadratic = rewrite.program();
    assertThat(quadratic.terms()).allMatch(term -> term.degree() <= 2);
    assertThat(quadratic.variables()).startsWith(program.variables().toArray(Variable[]::new));
    for (int sample = 0; sample < 10; sample++) {
      double[] point = Samples.point(random, program);
      point[0] = Math.rint(point[0]);
      point[4] = point[2] * point[3];
      double[] extended = rewrite.extend(point);
      assertThat(quadratic.objective().valueAt(extended))
          .isCloseTo(program.objective().valueAt(point), within(1e-6));
      assertThat(quadratic.constraints().get(0).body().valueAt(extended))
          .isCloseTo(program.constraints().get(0).body().valueAt(point), within(1e-6));
      boolean feasible = program.constraints().get(0).body().valueAt(point) <= 2;
      for (Constraint added : quadratic.constraints().subList(1, quadratic.constraints().size())) {
        if (!feasible && added.name().startsWith("row_product")) {
          continue;
        }
        double value = added.body().valueAt(extended);
        assertThat(added.allowed().clamp(value)).as(added.name()).isCloseTo(value, within(1e-6));
      }
      IntStream.range(0, extended.length)
          .forEach(
              index ->
                  assertThat(quadratic.variables().get(index).bounds().clamp(extended[index]))
                      .isCloseTo(extended[index], within(1e-9)));
    }
    // The other way round: each new variable is pinned to a product of two others.
    IntStream.range(program.variables().size(), quadratic.variables().size())
        .forEach(
            index ->
                assertThat(quadratic.constraints())
                    .anyMatch(
                        row ->
                            row.relation() == Relation.EQUAL
                                && row.body().terms().size() == 2
                                && row.body().terms().get(0).coefficient() >= 1
                                && row.body()
                                    .terms()
                                    .get(0)
                                    .factors()
                                    .equals(Term.of(1, index).factors())));
  }

  @Property(seed = "2", tries = 100)
  void everyWritersOutputReadsBackTheSame(@ForAll long seed, @ForAll Relaxation relaxation)
      throws IOException {
    Program program = draw(new SplittableRandom(seed));
    Rewrite rewrite = Rewrite.of(program, Recipe.of(relaxation));
    for (ProgramFormat format : List.of(ProgramFormat.LP, ProgramFormat.PIP)) {
      assertThat(Models.meaning(Models.read(text(rewrite, format)).program()))
          .isEqualTo(Models.meaning(Pip.parse(Pip.format(rewrite.program()))));
    }
    Recipe recipe = Tuning.of(program, Samples.recipe(new SplittableRandom(seed), relaxation));
    Bound bound = Bound.of(program, recipe);
    for (ModelFormat format :
        bound.status() == Status.OPTIMAL ? ModelFormat.values() : new ModelFormat[0]) {
      StringWriter text = new StringWriter();
      format.write(LinearModel.of(program, recipe), text);
      int sign = format == ModelFormat.MPS ? program.sense().sign() : 1;
      assertThat(sign * Samples.bound(Models.read(text.toString()).asWritten(), Relaxation.HULL))
          .isCloseTo(bound.value().orElseThrow(), within(1e-5 * (1 + Samples.size(program))));
    }
  }

  @Property(seed = "3", tries = 100)
  void mcCormickOnTheRewriteIsAtLeastAsTightAsTheRelaxation(
      @ForAll long seed, @ForAll Relaxation relaxation) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program =
        Samples.polynomial(random, 5, 5, false, () -> Samples.gridInterval(random, -4));
    double own =
        Samples.bound(
            Rewrite.of(
                    program,
                    Tuning.of(
                        program,
                        Recipe.of(relaxation)
                            .withRowBudget(
                                relaxation == Relaxation.ENVELOPE ? 3 : Recipe.DEFAULT_ROW_BUDGET)))
                .program(),
            Relaxation.AS_WRITTEN);
    int sign = program.sense().sign();
    assertThat(sign * own)
        .isBetween(
            sign * Samples.bound(program, relaxation) - 1e-6,
            sign * Samples.bestCorner(program) + 1e-6);
  }

  @Test
  void aSplitByHandIsSeenThroughAndItsOwnBoundsStillCount() throws IOException {
    String file = Files.readString(Samples.resource("formats/hand-split.lp"));
    BiFunction<String, Relaxation, Double> bound =
        (text, relaxation) ->
            Samples.bound(
                Rewrite.of(Models.read(text).program(), Recipe.of(relaxation)).program(),
                Relaxation.AS_WRITTEN);
    assertThat(bound.apply(file, Relaxation.AS_WRITTEN)).isCloseTo(-60, within(1e-9));
    assertThat(bound.apply(file, Relaxation.BEST)).isCloseTo(-20, within(1e-9));
    String capped = file.replace("w <= 45", "w <= 2").replace("+2 w", "-2 w");
    for (Relaxation relaxation : Relaxation.values()) {
      assertThat(bound.apply(capped, relaxation))
          .isGreaterThan(bound.apply(capped, Relaxation.AS_WRITTEN) - 1e-9);
    }
  }

  @Test
  void namesStayWhereTheFormatCanHoldThem() throws IOException {
    Rewrite rewrite =
        Rewrite.of(
            Pip.parse("min x[0,1] inflow y^3 bounds x[0,1] <= 1 inflow <= 1 y <= 1 end"),
            Recipe.of(Relaxation.AS_WRITTEN));
    assertThat(text(rewrite, ProgramFormat.PIP))
        .contains("x[0,1].inflow * y~3", "def_y~2: + 1 y~2 - 1 y^2 = 0")
        .doesNotContain("stands for");
    assertThat(text(rewrite, ProgramFormat.LP))
        .contains("x(0,1) stands for x[0,1]", "_inflow stands for inflow");
  }
}
