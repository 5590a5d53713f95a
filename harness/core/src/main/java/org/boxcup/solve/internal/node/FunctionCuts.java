package org.boxcup.solve.internal.node;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.CurveLines;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.Fact;
import org.boxcup.solve.internal.Product;
import org.boxcup.solve.internal.lp.SparseRow;

/**
 * Lines below and above each function. A cut keeps only its point, so that on a smaller box its
 * secant is drawn anew.
 */
record FunctionCuts(List<FlatProgram.Call> calls) implements Separator {

  @Override
  public String name() {
    return "functions";
  }

  @Override
  public int most(int products) {
    return calls.size();
  }

  @Override
  public void separate(double[] point, NodeProgram node, Consumer<Find> finds) {
    for (FlatProgram.Call call : calls) {
      double argument = argument(call, point, node);
      double value = node.box().valueOf(call.variable(), point[call.variable()]);
      double onCurve = call.curve().value().applyAsDouble(argument);
      if (Math.abs(onCurve - value)
          <= Tolerances.CUT_VIOLATION * Math.abs(node.box().scale[call.variable()].hi())) {
        continue;
      }
      int sign = onCurve > value ? 1 : -1;
      // Where the curve is steep, the tangent at the LP's value cuts deeper than the one at its
      // argument.
      DoubleStream.of(argument, call.curve().inverse().applyAsDouble(value, argument))
          .filter(Double::isFinite)
          .mapToObj(
              at -> {
                SparseRow row = row(call, sign, at, node);
                return new Find(
                    row.lower - row.activity(point),
                    () ->
                        Cut.of(
                            other -> row(call, sign, at, other),
                            other -> reasons(call, sign, at, other)));
              })
          .filter(find -> find.violation() > Tolerances.CUT_VIOLATION)
          .max(Comparator.comparingDouble(Find::violation))
          .ifPresent(finds);
    }
  }

  /** How far the LP's value is from the function's, on the unit box and at most 1. */
  static double violation(FlatProgram.Call call, double[] point, NodeProgram node) {
    double error =
        Math.abs(
            node.box().valueOf(call.variable(), point[call.variable()])
                - call.curve().value().applyAsDouble(argument(call, point, node)));
    double share = error / Math.abs(node.box().scale[call.variable()].hi());
    return error == 0 ? 0 : share < 1 ? share : 1;
  }

  private static double argument(FlatProgram.Call call, double[] point, NodeProgram node) {
    return node.bounds()
        .clamp(call.argument(), node.box().valueOf(call.argument(), point[call.argument()]));
  }

  private static List<Product> reasons(
      FlatProgram.Call call, int sign, double at, NodeProgram node) {
    return CurveLines.below(call.curve(), sign, node.bounds().interval(call.argument()), at)
        .stream()
        .map(
            line -> {
              FlatProgram.Row row = FlatProgram.Row.of(call, sign, line);
              return Product.of(
                  NodeProgram.scale(node.shift().of(row, row.monomials)),
                  new Fact.Line(
                      call.variable(),
                      sign,
                      line.slope(),
                      line.intercept(),
                      node.bounds().clamp(call.argument(), at)));
            })
        .toList();
  }

  private static SparseRow row(FlatProgram.Call call, int sign, double at, NodeProgram node) {
    return CurveLines.below(call.curve(), sign, node.bounds().interval(call.argument()), at)
        .map(line -> FlatProgram.Row.of(call, sign, line))
        .flatMap(
            row ->
                Optional.of(node.shift().of(row, row.monomials))
                    .filter(shifted -> shifted.size < BoxLp.LARGEST_SIZE)
                    .map(shifted -> NodeProgram.row(shifted, row.lower, row.upper, 0, node.box())))
        .orElse(Cut.NOTHING);
  }
}
