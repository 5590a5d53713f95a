package org.boxcup.search.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import org.boxcup.format.Pip;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Branching;
import org.boxcup.search.Method;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.incumbent.Incumbent;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.presolve.Presolve;
import org.junit.jupiter.api.Test;

class MethodsTest {
  @Test
  void theStageForAFirstPointLastsUntilOneSatisfiesTheRows() {
    Program program = Pip.parse("min x + y + z st c: x y + z = 2 binary x y z end");
    Incumbent incumbent = new Incumbent(Presolve.none(program), 1e-4, 1e-4);
    Search search =
        new Search(
            program,
            Recipe.of(Relaxation.RLT),
            Branching.BLEND,
            OptionalLong.empty(),
            1,
            1,
            Context.of(Deadline.never()),
            incumbent);

    try (Methods methods = new Methods(search, Method.AUTO)) {
      incumbent.offerPoint(new double[] {0, 0, 0});
      assertThat(methods.holds(Stage.Until.DEEP_TREE_OR_POINT)).isFalse();

      incumbent.offerPoint(new double[] {1, 1, 1});
      assertThat(methods.holds(Stage.Until.DEEP_TREE_OR_POINT)).isTrue();
    }
  }
}
