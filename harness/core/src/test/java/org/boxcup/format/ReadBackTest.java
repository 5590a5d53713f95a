package org.boxcup.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.InputException;
import org.boxcup.Samples;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Expression;
import org.boxcup.model.Program;
import org.boxcup.model.ProgramBuilder;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Rewrite;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.PointCheck;
import org.boxcup.search.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A rewrite that is written and read again has the optimum of its original. */
class ReadBackTest {
  @Property(seed = "1", tries = 250)
  void aRewriteKeepsItsOptimumAtAnyScaleOrIsRefused(
      @ForAll long seed, @ForAll ProgramFormat format, @ForAll boolean ends) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    // The size of a product of three, from 1e-12 to past 1e20.
    double scale = Math.pow(10, random.nextDouble(-4, random.nextInt(8) == 0 ? 20 : 7));
    Program program =
        Samples.polynomial(
            random,
            4,
            4,
            false,
            () -> {
              double lower = scale * random.nextDouble(-1, 1);
              return Interval.of(lower, lower + scale * random.nextDouble(0.1, 1));
            });
    Rewrite plain =
        Rewrite.of(program, Recipe.of(random.nextBoolean() ? Relaxation.BEST : Relaxation.HULL));
    Rewrite rewrite = ends ? plain.withBinaryEnds(program) : plain;
    StringWriter text = new StringWriter();
    try {
      format.write(rewrite, text);
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageContaining("1e20");
      assertThat(scale).isGreaterThan(1e4);
      return;
    }
    Solution solution =
        new GlobalSolver()
            .method(Method.SPATIAL)
            .nodeLimit(2000)
            .solve(Models.read(text.toString()).asWritten());
    double optimum = Samples.bestCorner(program);
    double slack = 1e-5 * Samples.size(program);
    int sign = program.sense().sign();
    assertThat(sign * solution.bound().orElseThrow())
        .isBetween(sign * optimum - slack, sign * optimum + slack);
    assertThat(solution.objective().orElseThrow()).isCloseTo(optimum, within(slack));
  }

  @ParameterizedTest
  @CsvSource({"1e-4, 1e12", "1e5, 1e-15"})
  void aProductThatASolverWouldLoseGetsAUnitOfItsOwn(double size, double coefficient) {
    Program program =
        Pip.parse(
            "max "
                + coefficient
                + " x y z bounds x <= "
                + size
                + " y <= "
                + size
                + " z <= "
                + size
                + " end");
    Rewrite rewrite = Rewrite.of(program, Recipe.of(Relaxation.HULL));
    double[] corner = rewrite.extend(new double[] {size, size, size});
    assertThat(corner[3]).isBetween(1.0, 2.0);
    assertThat(rewrite.program().terms()).allMatch(term -> Math.abs(term.coefficient()) > 1e-8);
    assertThat(PointCheck.of(rewrite.program(), corner).feasible()).isTrue();
    assertThat(rewrite.model().objective().valueAt(corner)).isCloseTo(1, within(1e-12));
  }

  @Test
  void binaryEndsKeepTheEndNearZeroOfAWideRange() {
    Program program = Pip.parse("max x y bounds -1e11 <= x <= 0.3 1 <= y <= 2 end");
    Rewrite rewrite = Rewrite.of(program, Recipe.of(Relaxation.BEST)).withBinaryEnds(program);
    for (double end : new double[] {0.3, -1e11}) {
      assertThat(PointCheck.of(rewrite.program(), rewrite.extend(new double[] {end, 2})).feasible())
          .isTrue();
    }
    assertThat(PointCheck.of(rewrite.program(), rewrite.extend(new double[] {0.3, 2})).violation())
        .isZero();
  }

  @Test
  void anNlFileKeepsEveryNameAndKindOfVariable(@TempDir Path folder) throws IOException {
    ProgramBuilder model = new ProgramBuilder();
    Expression count = model.integer("count", -2, 7);
    Expression flag = model.binary("end");
    Expression free =
        model.continuous("w['a b']", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    Expression inObjective = model.integer("w[0]", 0, 3);
    Expression inRow = model.continuous("w[1]", 1, Double.POSITIVE_INFINITY);
    Expression inBoth = model.continuous("w[2]", Double.NEGATIVE_INFINITY, 4);
    Program program =
        model
            .maximize(inObjective.power(3).times(inBoth).plus(count.times(2)).plus(5))
            .equal("product[0]", inRow.times(inBoth).minus(inRow).plus(1), 2)
            .atMost("sum", free.plus(flag).minus(count), 0.1)
            .build();
    ProgramFormat.NL.write(program, folder.resolve("model.nl"));
    assertThat(Models.meaning(ModelFile.read(folder.resolve("model.nl")).asWritten()))
        .isEqualTo(Models.meaning(program));
  }
}
