package org.boxcup.model.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.format.ExpressionParser;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The planes of each kind of convex part hold at every point of the model, and touch where they are
 * drawn.
 */
class ConvexPartsTest {
  @ParameterizedTest
  @CsvSource({
    "x*log(x), RelativeEntropy",
    "x*(log(x/(x+y))-3.1), RelativeEntropy",
    "log(2*exp(x)+exp(x-y)+1), LogSumExp",
    "sqrt(3*x^2+(y-2)^2+1), Norm",
    "x^0.3*y^0.7, PowerProduct",
    "x^2/y, PowerProduct",
    "x*y^0.5+x*y, Exponential",
    "x*y*(cos(x-y)+2)+x*sin(y-x)+x*cos(y-x), Arc"
  })
  void planesAreValidAndTight(String expression, String kind) {
    Program program =
        ConvexParts.prepared(
            ExpressionParser.program(
                List.of(Variable.continuous("x", 0.01, 3), Variable.continuous("y", 0.5, 2)),
                expression,
                List.of()));
    List<ConvexPart> parts =
        ConvexParts.of(program).stream().filter(ConvexPart::isRedrawn).toList();
    assertThat(parts).extracting(part -> part.getClass().getSimpleName()).contains(kind);
    SplittableRandom random = new SplittableRandom(1);
    for (ConvexPart part : parts) {
      for (int round = 0; round < 200; round++) {
        double[] here = values(program, part, random);
        double[] there = values(program, part, random);
        double[] outside = random.doubles(here.length, -5, 5).toArray();
        IntFunction<Interval> bounds = variable -> program.variables().get(variable).bounds();
        assertThat(slack(part.planes(here, bounds).get(0), here)).isBetween(0.0, 1e-6);
        Stream.of(here, outside)
            .flatMap(at -> part.planes(at, bounds).stream())
            .filter(ConvexPart.Plane::isFinite)
            .forEach(plane -> assertThat(slack(plane, there)).isNotNegative());
      }
    }
  }

  /** On a fine grid, each line must stay on its side of the function and come near it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x/(1+x)",
        "x*exp(-x^2)",
        "sin(3*x)+cos(x)*x",
        "log(1+exp(2*x))-sqrt(x)",
        "x*step(x-1)+abs(x-2)"
      })
  void anExpressionInOneVariableGetsLinesOfItsEnvelopes(String expression) {
    Program program =
        ExpressionParser.program(List.of(Variable.continuous("x", 0, 3)), expression, List.of());
    OneVariable part = OneVariable.in(program, 4).get(0);
    List<double[]> grid =
        IntStream.rangeClosed(0, 2000)
            .mapToObj(
                step -> values(part, DefinedValues.complete(program, new double[] {step * 0.0015})))
            .toList();
    for (int step : new int[] {300, 900, 1700}) {
      for (int side = 0; side < 2; side++) {
        double[] outside = grid.get(step).clone();
        outside[0] += (side == 0 ? -3 : 3) / part.sum().terms().get(0).coefficient();
        ConvexPart.Plane plane =
            part.planes(outside, variable -> program.variables().get(variable).bounds()).get(side);
        assertThat(grid.stream().mapToDouble(values -> slack(plane, values)).min().orElseThrow())
            .isBetween(-1e-12, 0.15);
        assertThat(slack(plane, outside)).isNegative();
      }
    }
  }

  private static double[] values(ConvexPart part, double[] point) {
    return part.monomials().stream()
        .mapToDouble(monomial -> monomial.isEmpty() ? 1 : new Term(1, monomial).valueAt(point))
        .toArray();
  }

  private static double[] values(Program program, ConvexPart part, SplittableRandom random) {
    double[] point =
        DefinedValues.complete(
            program, new double[] {random.nextDouble(0.01, 3), random.nextDouble(0.5, 2)});
    return values(part, point);
  }

  private static double slack(ConvexPart.Plane plane, double[] values) {
    return plane.constant()
        + IntStream.range(0, values.length)
            .mapToDouble(place -> plane.coefficients().get(place) * values[place])
            .sum();
  }
}
