package org.boxcup.solve.internal.envelope;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.node.BoxLp;
import org.boxcup.solve.internal.node.WarmStart;
import org.boxcup.solve.internal.presolve.Propagation;

/**
 * A proved lower bound on the objective of a program in a few variables, from a short search by
 * bisection. It has no heuristics or presolve, which would take longer than the search itself.
 *
 * @param bound infinite if the program has no point
 * @param point nearly feasible and nearly least, if one was met
 */
record Intercept(double bound, Optional<double[]> point, int nodes) {
  private static final int MOST_NODES = 80;
  private static final int CUT_ROUNDS = 8;

  private record Node(Bounds box, double bound, WarmStart start) {}

  static Intercept of(Program program, double gap, Context context) {
    FlatProgram flat = FlatProgram.lifted(program, new BitSet(), context.deadline());
    Propagation propagation = new Propagation(flat, context);
    Bounds root = Bounds.of(flat.source.variables());
    PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
    open.add(
        new Node(
            root.copy(), program.objective().range(program.variables()).lower(), WarmStart.COLD));
    Optional<double[]> best = Optional.empty();
    double value = Double.POSITIVE_INFINITY;
    int nodes = 0;
    try (BoxLp lp = new BoxLp(flat, context)) {
      for (;
          nodes < MOST_NODES && !open.isEmpty() && open.element().bound() < value - gap;
          nodes++) {
        Node node = open.remove();
        Bounds box = node.box();
        if (!propagation.run(box, Double.POSITIVE_INFINITY)) {
          continue;
        }
        if (!lp.load(box, node.start())) {
          return new Intercept(node.bound(), best, nodes);
        }
        double bound =
            Math.max(node.bound(), lp.minimizeObjective(value, value, CUT_ROUNDS, false));
        double[] point =
            DefinedValues.complete(
                program, Bounds.inDomain(program, lp.point().orElseGet(box::middle)));
        if (isNearlyFeasible(program, point) && program.objective().valueAt(point) < value) {
          value = program.objective().valueAt(point);
          best = Optional.of(point);
        }
        double[] violations = lp.violations();
        int variable =
            IntStream.range(0, box.size())
                .boxed()
                .max(
                    Comparator.comparingDouble(
                        index ->
                            (Tolerances.TIE + violations[index])
                                * (flat.nonlinear[index] ? box.width(index) : 0)
                                / (Double.MIN_NORMAL + root.width(index))))
                .orElseThrow();
        double middle = box.middle()[variable];
        for (int side = 0; side < 2 && bound < Double.POSITIVE_INFINITY; side++) {
          Bounds child = box.copy();
          double end = side == 0 || !flat.integer[variable] ? middle : Math.floor(middle) + 1;
          if (flat.restrict(
              child,
              variable,
              side == 0 ? Double.NEGATIVE_INFINITY : end,
              side == 0 ? end : Double.POSITIVE_INFINITY)) {
            open.add(new Node(child, bound, lp.start()));
          }
        }
      }
    }
    return new Intercept(
        open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound(), best, nodes);
  }

  /** The point only steers the next slope, so it may miss a row by a little of that row's range. */
  static boolean isNearlyFeasible(Program program, double[] point) {
    return Arrays.stream(point).allMatch(Double::isFinite)
        && program.constraints().stream()
            .allMatch(
                row -> {
                  double value = row.body().valueAt(point);
                  return Math.abs(row.allowed().clamp(value) - value)
                      <= 10
                          * Tolerances.FEASIBILITY
                          * row.body().range(program.variables()).width();
                });
  }
}
