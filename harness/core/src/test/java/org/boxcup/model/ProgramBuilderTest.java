package org.boxcup.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.boxcup.format.Pip;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Progress;
import org.boxcup.search.Solution;
import org.junit.jupiter.api.Test;

class ProgramBuilderTest {
  private final ProgramBuilder model = new ProgramBuilder();
  private final Expression x = model.continuous("x", 0, 2);
  private final Expression y = model.integer("y", -1, 3);

  @Test
  void sumsAndProductsAreMultipliedOut() {
    Expression sum = x.plus(y);
    assertThat(
            model
                .maximize(sum.power(2).minus(sum).plus(3))
                .atMost("c", x.times(y).times(2), 4)
                .build())
        .isEqualTo(
            Pip.parse(
                "max x^2 + 2 x y + y^2 - x - y + 3 st c: 2 x y <= 4 bounds x <= 2 -1 <= y <= 3"
                    + " general y end"));
  }

  @Test
  void aLongOrSharedSumTakesNeitherStackNorExponentialTime() {
    Expression doubled = x;
    for (int step = 0; step < 100; step++) {
      doubled = doubled.plus(doubled);
    }
    Expression sum = Expression.sum(Collections.nCopies(100_000, y)).plus(doubled);
    assertThat(model.minimize(sum).build().objective().terms())
        .containsExactlyInAnyOrder(Term.of(100_000, 1), Term.of(0x1p100, 0));
  }

  @Test
  void aSolutionAndItsProgressGiveValuesByName() {
    Program program = model.minimize(x.times(y).minus(x)).build();
    List<Progress> heard = new ArrayList<>();
    Solution solution =
        new GlobalSolver().start(Map.of("x", 1.0)).onProgress(heard::add).solve(program);
    assertThat(solution.values()).containsExactly(Map.entry("x", 2.0), Map.entry("y", -1.0));
    assertThat(List.of(solution.value(x), solution.value("y"), solution.value(x.times(y).plus(1))))
        .containsExactly(2.0, -1.0, -1.0);
    assertThat(heard.get(0).point()).isEqualTo(Map.of("x", 1.0, "y", 0.0));
    assertThat(heard.get(heard.size() - 1).point()).isEqualTo(solution.values());
    assertThatThrownBy(() -> solution.value("z")).hasMessageContaining("no variable 'z'");
    assertThatThrownBy(() -> new GlobalSolver().start(Map.of("X", 1.0)).solve(program))
        .hasMessageContaining("'X'");
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> model.binary("x")).hasMessageContaining("already a variable 'x'");
    assertThatThrownBy(() -> model.minimize(new ProgramBuilder().binary("x")).build())
        .hasMessageContaining("another builder");
    assertThatThrownBy(() -> model.minimize(x.dividedBy(y.minus(y))).build())
        .hasMessageContaining("a division by zero");
    assertThatThrownBy(
            () -> model.minimize(x).equal("high", x.power(60).times(y.power(60)), 1).build())
        .hasMessageContaining("the row high");
  }
}
