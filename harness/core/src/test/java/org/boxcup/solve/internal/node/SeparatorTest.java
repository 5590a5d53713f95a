package org.boxcup.solve.internal.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.lp.SparseRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each separator cuts off what it is for, keeps every point of the program, and leaves no room to
 * tighten.
 */
class SeparatorTest {
  private static final Context CONTEXT = Context.of(Deadline.never());

  static Stream<Arguments> separators() {
    return Stream.of(
        separator(
            "min x^2 y + x y z bounds -1 <= x <= 2 y <= 3 1 <= z <= 2 end",
            (columns, supports) -> new BoundFactorCuts(columns)),
        separator(
            "min x^2 + y^2 bounds -3 <= x <= 3 y <= 6 general x y end",
            (columns, supports) -> new IntegerCuts(columns)),
        separator(
            "min x^2 + x y + y^2 + z^3 bounds -1 <= x <= 2 y <= 3 z <= 6 end",
            (columns, supports) -> new SquareCuts(columns)),
        separator(
            "min x y + y z + x z bounds -1 <= x <= 2 y <= 3 1 <= z <= 2 end",
            (columns, supports) -> new TriangleCuts(columns)),
        separator(
            "min x z + y z st x + 2 y <= 4 bounds x <= 3 y <= 3 1 <= z <= 2 end",
            ProductCuts::new));
  }

  private static Arguments separator(
      String model, BiFunction<Columns, List<int[]>, Separator> maker) {
    return Arguments.of(model, maker);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("separators")
  void cutsAreViolatedValidAndTight(
      String model, BiFunction<Columns, List<int[]>, Separator> maker) {
    Program program = Pip.parse(model);
    FlatProgram flat = FlatProgram.of(program, CONTEXT.deadline());
    Columns columns = new Columns(flat, CONTEXT.deadline());
    UnitBox box = new UnitBox(columns, Bounds.of(program.variables()), true);
    List<int[]> supports = flat.rows.stream().map(columns::support).toList();
    NodeProgram node =
        new NodeProgram(
            Bounds.of(program.variables()),
            box,
            new Shift(columns, box),
            flat.rows.stream()
                .map(
                    row ->
                        NodeProgram.row(
                            new Shift(columns, box).of(row, columns.support(row)),
                            row.lower,
                            row.upper,
                            0,
                            box))
                .toList(),
            flat.rows.stream()
                .map(row -> new Shift(columns, box).of(row, columns.support(row)))
                .toList());
    List<double[]> feasible =
        Samples.wholePoints(program)
            .filter(
                point ->
                    program.constraints().stream()
                        .allMatch(row -> row.body().valueAt(point) <= row.rightSide()))
            .map(point -> box.columnsAt(columns, point))
            .toList();
    Separator separator = maker.apply(columns, supports);
    SplittableRandom random = new SplittableRandom(1);
    List<Double> slacks = new ArrayList<>();
    for (int round = 0; round < 200; round++) {
      double[] outside = random.doubles(columns.size()).toArray();
      outside[columns.one] = 1;
      separator.separate(
          outside,
          node,
          find -> {
            SparseRow cut = find.cut().get().on(node);
            assertThat(cut.lower - cut.activity(outside)).isCloseTo(find.violation(), within(1e-4));
            slacks.add(
                feasible.stream()
                    .mapToDouble(point -> cut.activity(point) - cut.lower)
                    .min()
                    .orElseThrow());
          });
    }
    assertThat(slacks).hasSizeGreaterThan(20);
    assertThat(Collections.min(slacks)).isBetween(-1e-14, 1e-6);
    feasible.forEach(
        point ->
            separator.separate(point, node, find -> fail("a feasible point is called violated")));
  }

  /**
   * With x in [0, 10] at a cost of 1, a cutoff of 2.5 leaves x ≤ 2.5; at a cost of −1, y ≥ 7.5
   * likewise.
   */
  @Test
  void reducedCostsCutOffJustWhatIsAboveTheCutoff() {
    Program program = Pip.parse("min x - y + 10 bounds x <= 10 y <= 10 end");
    Bounds box = Bounds.of(program.variables());
    try (BoxLp lp = new BoxLp(FlatProgram.of(program, CONTEXT.deadline()), CONTEXT)) {
      assertThat(lp.load(box, WarmStart.COLD)).isTrue();
      assertThat(lp.minimizeObjective(2.5, 2.5, 1, false)).isBetween(-1e-20, 0.0);
      assertThat(lp.tightenByReducedCosts(box, 2.5)).isTrue();
    }
    assertThat(box.upper[0]).isBetween(2.5, 2.5 + 1e-13);
    assertThat(box.lower[1]).isBetween(7.5 - 1e-13, 7.5);
  }
}
