package org.boxcup.solve.internal.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Expression;
import org.boxcup.model.ProgramBuilder;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.lp.SparseRow;
import org.junit.jupiter.api.Test;

/** The lines that the separator draws for one function, against Java's own values of it. */
class FunctionCutsTest {
  private record Curve(
      UnaryOperator<Expression> written, DoubleUnaryOperator value, double lower, double upper) {}

  private static final Curve EXP = new Curve(Expression::exp, Math::exp, -3, 3);
  private static final Curve[] CURVES = {
    EXP,
    new Curve(Expression::log, Math::log, 0.01, 9),
    new Curve(Expression::sqrt, Math::sqrt, 0, 9),
    new Curve(Expression::sin, Math::sin, -7, 7),
    new Curve(Expression::tanh, Math::tanh, -3, 3),
    new Curve(Expression::abs, Math::abs, -3, 3)
  };

  /** The argument is variable 0, and the function's value is variable 1. */
  private static final class Graph {
    final FlatProgram flat;
    final Columns columns;

    Graph(Curve curve) {
      ProgramBuilder model = new ProgramBuilder();
      model.minimize(curve.written().apply(model.continuous("x", curve.lower(), curve.upper())));
      flat = FlatProgram.of(model.build(), Deadline.never());
      columns = new Columns(flat, Deadline.never());
    }

    NodeProgram on(double lower, double upper) {
      Bounds bounds = Bounds.of(flat.source.variables());
      bounds.lower[0] = lower;
      bounds.upper[0] = upper;
      UnitBox box = new UnitBox(columns, bounds, false);
      return new NodeProgram(bounds, box, new Shift(columns, box), List.of(), List.of());
    }

    double[] point(NodeProgram node, double argument, double value) {
      double[] point = new double[columns.size()];
      double[] given = {argument, value};
      for (int variable = 0; variable < 2; variable++) {
        double origin = node.box().valueOf(variable, 0);
        point[variable] = (given[variable] - origin) / (node.box().valueOf(variable, 1) - origin);
      }
      point[columns.one] = 1;
      return point;
    }

    List<Cut> cuts(NodeProgram node, double argument, double value) {
      List<Cut> cuts = new ArrayList<>();
      new FunctionCuts(flat.calls)
          .separate(point(node, argument, value), node, find -> cuts.add(find.cut().get()));
      return cuts;
    }

    double slack(Cut cut, NodeProgram node, double argument, double value) {
      SparseRow row = cut.on(node);
      return row.activity(point(node, argument, value)) - row.lower;
    }
  }

  @Property(seed = "1", tries = 400)
  void aCutRemovesItsPointAndNoPointOfTheGraphInAnySmallerBox(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Curve curve = Samples.pick(random, CURVES);
    Graph graph = new Graph(curve);
    double[] ends = random.doubles(4, curve.lower(), curve.upper()).sorted().toArray();
    NodeProgram node = graph.on(ends[0], ends[3]);
    NodeProgram child = graph.on(ends[1], ends[2]);
    double argument = random.nextDouble(ends[0], ends[3]);
    double value = curve.value().applyAsDouble(random.nextDouble(curve.lower(), curve.upper()));

    for (Cut cut : graph.cuts(node, argument, value)) {
      assertThat(graph.slack(cut, node, argument, value)).isNegative();
      for (int step = 0; step <= 50; step++) {
        double outer = ends[0] + (ends[3] - ends[0]) * step / 50;
        double inner = ends[1] + (ends[2] - ends[1]) * step / 50;
        assertThat(graph.slack(cut, node, outer, curve.value().applyAsDouble(outer)))
            .isGreaterThan(-1e-12);
        assertThat(graph.slack(cut, child, inner, curve.value().applyAsDouble(inner)))
            .isGreaterThan(-1e-12);
      }
    }
  }

  @Test
  void belowAConvexCurveTheCutIsATangent() {
    Graph graph = new Graph(EXP);
    NodeProgram node = graph.on(-3, 3);

    assertThat(graph.cuts(node, 1, 2.5))
        .singleElement()
        .satisfies(
            cut ->
                assertThat(
                        DoubleStream.of(1, Math.log(2.5))
                            .map(at -> graph.slack(cut, node, at, Math.exp(at)))
                            .min()
                            .orElseThrow())
                    .isCloseTo(0, within(1e-12)));
  }

  @Test
  void aboveItTheCutIsTheSecantOfEachBoxAnew() {
    Graph graph = new Graph(EXP);
    Cut cut = graph.cuts(graph.on(-3, 3), 0, 15).get(0);

    for (double end : new double[] {-1, 2}) {
      assertThat(graph.slack(cut, graph.on(-1, 2), end, Math.exp(end))).isCloseTo(0, within(1e-12));
    }
  }

  @Test
  void aPointOfTheGraphOrOfItsHullGetsNoCut() {
    Graph graph = new Graph(EXP);

    assertThat(graph.cuts(graph.on(-3, 3), 1, Math.E)).isEmpty();
    assertThat(graph.cuts(graph.on(-3, 3), 0, 5)).isEmpty();
  }
}
