package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.model.Expression;
import org.boxcup.model.Program;
import org.boxcup.model.ProgramBuilder;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.Fractions;

class FractionsTest {
  /** The sum is concave and symmetric, so it is greatest where every load is 1. */
  @Example
  void theRootKnowsThatASaturationIsConcave() {
    ProgramBuilder model = new ProgramBuilder();
    List<Expression> loads =
        IntStream.range(0, 8).mapToObj(index -> model.continuous("load" + index, 0, 8)).toList();
    model.atMost("total", Expression.sum(loads), 8);
    model.maximize(
        Expression.sum(loads.stream().map(load -> load.dividedBy(load.plus(1))).toList()));
    Solution root = new GlobalSolver().method(Method.SPATIAL).nodeLimit(1).solve(model.build());
    assertThat(root.bound().orElseThrow()).isBetween(4.0, 4.05);
  }

  @Property(seed = "1", tries = 60)
  void theSumOfTheFractionsHoldsAtEveryPoint(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ProgramBuilder model = new ProgramBuilder();
    Expression x = model.continuous("x", 1, 4);
    Expression y = model.continuous("y", 0, 3);
    double sign = random.nextBoolean() ? 1 : -1;
    double[] below = random.doubles(2, 0.1, 3).map(weight -> sign * weight).toArray();
    double constant = sign * random.nextInt(3);
    double[] above = random.doubles(2, -3, 3).toArray();
    Expression divisor = x.times(below[0]).plus(y.times(below[1])).plus(constant);
    model.minimize(x.dividedBy(divisor).times(above[0]).plus(y.dividedBy(divisor).times(above[1])));
    Program program = model.build();
    double[] point =
        DefinedValues.complete(
            program, new double[] {random.nextDouble(1, 4), random.nextDouble(3)});
    assertThat(Fractions.addSums(program).constraints())
        .hasSize(program.constraints().size() + 1)
        .last()
        .satisfies(
            row -> assertThat(row.body().valueAt(point)).isCloseTo(row.rightSide(), within(1e-13)));
  }
}
