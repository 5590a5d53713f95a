package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.format.ModelFile;
import org.boxcup.format.ProgramFormat;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Expression;
import org.boxcup.model.Program;
import org.boxcup.model.ProgramBuilder;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Bound;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Functions as people write them. Each optimum is from calculus. */
class EngineeringModelsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static Arguments model(
      String name,
      double lower,
      double upper,
      BinaryOperator<Expression> objective,
      double optimum) {
    ProgramBuilder model = new ProgramBuilder();
    return Arguments.of(
        name,
        model
            .minimize(
                objective.apply(
                    model.continuous("x", lower, upper), model.continuous("y", lower, upper)))
            .build(),
        optimum);
  }

  private static Expression of(UnaryFunction.Kind kind, Expression argument) {
    return argument.apply(UnaryFunction.of(kind));
  }

  static Stream<Arguments> models() {
    Expression one = Expression.of(1);
    return Stream.of(
        model("entropy", 0, 1, (x, y) -> x.times(x.log()).plus(y.times(y.log())), -2 / Math.E),
        model(
            "logistic",
            -INFINITY,
            INFINITY,
            (x, y) -> x.exp().plus(1).log().minus(x.times(0.5)).plus(y.power(2)),
            Math.log(2)),
        model(
            "posynomial",
            0,
            INFINITY,
            (x, y) -> x.times(y).plus(one.dividedBy(x)).plus(one.dividedBy(y)),
            3),
        model(
            "concave powers",
            0,
            50,
            (x, y) -> x.plus(y).minus(x.power(0.25).times(y.power(0.25)).times(8)),
            -8),
        model(
            "norm",
            -9,
            9,
            (x, y) -> x.power(2).plus(y.power(2)).plus(1).sqrt().minus(x.times(0.6)),
            0.8),
        model(
            "tanh",
            -3,
            3,
            (x, y) -> x.times(0.75).minus(x.tanh()).plus(y.abs()).max(x.times(-1)),
            0.75 * 0.5493061443340549 - 0.5),
        model(
            "hyperbolic",
            -3,
            3,
            (x, y) ->
                of(UnaryFunction.Kind.COSH, x)
                    .minus(x.times(0.75))
                    .plus(of(UnaryFunction.Kind.SINH, y.abs())),
            1.25 - 0.75 * Math.log(2)),
        model(
            "atan",
            0,
            4,
            (x, y) ->
                x.times(0.5)
                    .minus(of(UnaryFunction.Kind.ATAN, x))
                    .plus(of(UnaryFunction.Kind.ASINH, y)),
            0.5 - Math.PI / 4),
        model("tan", 0, 1.5, (x, y) -> x.tan().minus(x.times(2)).plus(y), 1 - Math.PI / 2),
        model(
            "asin and acos",
            -2,
            2,
            (x, y) -> x.abs().asin().minus(x.times(1.25)).plus(y.acos()).plus(y.times(0.5)),
            Math.asin(0.6) - 0.75 + 0.5),
        model(
            "area functions",
            0,
            3,
            (x, y) -> x.atanh().minus(x.times(4.0 / 3)).plus(y.acosh()),
            0.5493061443340549 - 2.0 / 3),
        model("min", -1, 2, (x, y) -> x.times(y).min(x.minus(y)), -3),
        model(
            "if",
            -4,
            4,
            (x, y) -> x.ifNotNegative(x.minus(x.sqrt()), x.times(-1).sqrt()).plus(y.power(2)),
            -0.25),
        model(
            "jump",
            -4,
            4,
            (x, y) -> x.minus(1).ifNotNegative(x.minus(2), x.power(2)).plus(y.power(2)),
            -1));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("models")
  void theOptimumIsCertified(String name, Program program, double optimum, @TempDir Path folder)
      throws IOException {
    ProgramFormat.NL.write(program, folder.resolve("copy.nl"));
    for (Program form : List.of(program, ModelFile.read(folder.resolve("copy.nl")).asWritten())) {
      Solution solution = new GlobalSolver().method(Method.SPATIAL).nodeLimit(3000).solve(form);
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.proof()).isEqualTo(Proof.CERTIFIED);
      assertThat(solution.bound().orElseThrow()).isBetween(optimum - 1e-5, optimum + 1e-12);
    }
  }

  /**
   * The largest value of v·w·(3 cos u + 4 sin u) is 5·v·w, which term by term looks like more than
   * 6·v·w.
   */
  @Test
  void aSineAndItsCosineAreTiedInABound() {
    ProgramBuilder model = new ProgramBuilder();
    Expression first = model.continuous("a", -INFINITY, INFINITY);
    Expression second = model.continuous("b", -INFINITY, INFINITY);
    Expression size = model.continuous("v", 1, 2).times(model.continuous("w", 1, 2));
    Program program =
        model
            .maximize(
                size.times(second.minus(first).cos())
                    .times(3)
                    .plus(size.times(first.minus(second).sin()).times(4)))
            .build();
    assertThat(Bound.of(program, Recipe.of(Relaxation.HULL)).value().orElseThrow())
        .isBetween(20.0, 20.5);
  }

  /**
   * A chain of ten unit rods hangs between two points. The lowest energy is from its balance of
   * forces.
   */
  @Test
  void aPointUnderManyCurvedEquationsIsALocalOptimum() {
    ProgramBuilder model = new ProgramBuilder();
    List<Expression> rises = new ArrayList<>();
    List<Expression> runs = new ArrayList<>();
    Expression energy = Expression.of(0);
    double span = 0;
    double least = 0;
    for (int rod = 0; rod < 10; rod++) {
      rises.add(model.continuous("rise" + rod, -1, 1));
      runs.add(model.continuous("run" + rod, -1, 1));
      model.equal("rod" + rod, rises.get(rod).power(2).plus(runs.get(rod).power(2)), 1);
      energy = energy.plus(rises.get(rod).times(4.5 - rod));
      span += 2 / Math.hypot(2, 4.5 - rod);
      least -= (4.5 - rod) * (4.5 - rod) / Math.hypot(2, 4.5 - rod);
    }
    model.equal("span", Expression.sum(runs), span);
    Program program = model.minimize(energy).build();
    assertThat(
            new GlobalSolver()
                .method(Method.SPATIAL)
                .nodeLimit(1)
                .solve(program)
                .objective()
                .orElseThrow())
        .isCloseTo(least, within(1e-6));
  }

  /**
   * Each x·exp(−x) is concave below 2, and their sum is greatest where the budget is shared
   * equally.
   */
  @Test
  void aConcaveExpressionInOneVariableNeedsNoBranching() {
    ProgramBuilder model = new ProgramBuilder();
    List<Expression> stocks =
        IntStream.range(0, 12).mapToObj(index -> model.continuous("x" + index, 0, 1.9)).toList();
    model.atMost("budget", Expression.sum(stocks), 6);
    model.maximize(
        Expression.sum(stocks.stream().map(stock -> stock.times(stock.times(-1).exp())).toList()));

    Solution root = new GlobalSolver().method(Method.SPATIAL).nodeLimit(1).solve(model.build());

    assertThat(root.bound().orElseThrow()).isBetween(6 * Math.exp(-0.5), 6 * Math.exp(-0.5) + 1e-4);
  }

  /** By symmetry each of the eight is t at the optimum, and 8t + 256/t² is least at t = 4. */
  @Test
  void aLongProductOfPowersKeepsItsConvexity() {
    ProgramBuilder model = new ProgramBuilder();
    List<Expression> sizes =
        IntStream.range(0, 8).mapToObj(index -> model.continuous("x" + index, 1, 10)).toList();
    model.minimize(
        sizes.stream()
            .map(size -> size.power(-0.25))
            .reduce(Expression::times)
            .orElseThrow()
            .times(256)
            .plus(Expression.sum(sizes)));

    Solution root = new GlobalSolver().method(Method.SPATIAL).nodeLimit(1).solve(model.build());

    assertThat(root.bound().orElseThrow()).isBetween(47.99, 48.0);
  }

  /** Under v² + w² ≤ 2 the product v·w is at most 1, which its own bounds do not show. */
  @Test
  void theProductBeforeASineIsTiedToItsSquares() {
    ProgramBuilder model = new ProgramBuilder();
    Expression angle = model.continuous("u", -3, 3);
    Expression v = model.continuous("v", 0.25, 4);
    Expression w = model.continuous("w", 0.25, 4);
    model.atMost("size", v.power(2).plus(w.power(2)), 2);
    model.maximize(
        v.times(w).times(angle.cos()).times(3).plus(v.times(w).times(angle.sin()).times(4)));

    assertThat(Bound.of(model.build(), Recipe.of(Relaxation.HULL)).value().orElseThrow())
        .isBetween(5.0, 5.2);
  }

  @Test
  void aRowBoundsTheEqualSumInsideAFunction() {
    ProgramBuilder model = new ProgramBuilder();
    Expression difference =
        model
            .continuous("a", -INFINITY, INFINITY)
            .minus(model.continuous("b", -INFINITY, INFINITY));
    model.atMost("above", difference, 0.5);
    model.atMost("below", difference.times(-1), 0.25);

    List<Variable> variables =
        Definitions.boundedByRows(model.minimize(difference.exp()).build()).variables();

    assertThat(variables.get(2).bounds()).isEqualTo(Interval.of(-0.25, 0.5));
    assertThat(variables.get(3).bounds().lower())
        .isBetween(Math.exp(-0.25) - 1e-12, Math.exp(-0.25));
  }
}
