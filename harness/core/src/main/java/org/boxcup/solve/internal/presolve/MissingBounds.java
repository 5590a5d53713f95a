package org.boxcup.solve.internal.presolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Definition;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.node.BoxLp;
import org.boxcup.solve.internal.node.WarmStart;

/**
 * Fills in the infinite bounds of the variables in products: from the linear rows, then from an LP
 * on those, then from all rows. A defined variable has no bounds of the user's, and takes all that
 * the last step finds.
 */
final class MissingBounds {
  /** An LP that finds no bound is dear, and after a few the program will be refused anyway. */
  private static final int MOST_FAILURES = 8;

  private final List<Variable> variables;
  private final BitSet lacking;
  private final Context context;

  private MissingBounds(Program program, Context context) {
    this.context = context;
    variables = new ArrayList<>(program.variables());
    lacking = ReducedTerm.nonlinearVariables(program);
    lacking.or(Definitions.involved(program));
    IntStream.range(0, variables.size())
        .filter(index -> variables.get(index).bounds().isFinite())
        .forEach(lacking::clear);
  }

  static Program add(Program program, Context context) {
    if (program.isUnconstrained()) {
      return program;
    }
    MissingBounds missing = new MissingBounds(program, context);
    try {
      Program tied = Definitions.tied(program);
      missing.findIn(
          new Program(
              missing.variables,
              Sense.MINIMIZE,
              Polynomial.of(),
              tied.constraints().stream().filter(row -> row.body().isLinear()).toList()),
          true);
      missing.findIn(
          program.withVariables(missing.variables).withObjective(Polynomial.of()), false);
    } catch (Deadline.PassedException duringSetUp) {
      // The bounds found so far stand.
    }
    return program.withVariables(missing.variables);
  }

  private void findIn(Program rows, boolean byLp) {
    if (rows.definitions().isEmpty() && (lacking.isEmpty() || rows.constraints().isEmpty())) {
      return;
    }
    FlatProgram flat = FlatProgram.of(rows, context.deadline());
    Propagation propagation = new Propagation(flat, Double.MAX_VALUE, context);
    Bounds box = Bounds.of(variables);
    boolean possible =
        propagation.run(box, Double.POSITIVE_INFINITY) && (!byLp || byLp(flat, propagation, box));
    for (int index : lacking.stream().toArray()) {
      // With no feasible point every bound is valid, and the relaxation will report it.
      fill(
          index,
          possible || Double.isFinite(box.lower[index]) ? box.lower[index] : -1,
          possible || Double.isFinite(box.upper[index]) ? box.upper[index] : 1);
    }
    for (Definition definition : possible ? rows.definitions() : List.<Definition>of()) {
      int index = definition.variable();
      variables.set(index, variables.get(index).withBounds(box.interval(index)));
    }
  }

  private boolean byLp(FlatProgram flat, Propagation propagation, Bounds box) {
    int[] open = lacking.stream().filter(index -> Double.isInfinite(box.width(index))).toArray();
    if (open.length == 0) {
      return true;
    }
    try (BoxLp lp = new BoxLp(flat, context)) {
      Tightening tightening = new Tightening(flat, propagation, lp, context);
      int failures = lp.load(box, WarmStart.COLD) ? 0 : MOST_FAILURES;
      for (int place = 0;
          place < open.length && failures < MOST_FAILURES && !context.deadline().hasPassed();
          place++) {
        int index = open[place];
        for (int sign : new int[] {1, -1}) {
          if (Double.isInfinite(variables.get(index).bounds().cheapest(sign))
              && !tightening.moveEnd(box, index, sign)) {
            return false;
          }
        }
        failures += Double.isFinite(box.width(index)) ? 0 : 1;
      }
    }
    return true;
  }

  private void fill(int index, double lower, double upper) {
    Interval given = variables.get(index).bounds();
    double from = Double.isFinite(given.lower()) ? given.lower() : Math.min(lower, given.upper());
    double to = Double.isFinite(given.upper()) ? given.upper() : Math.max(upper, from);
    variables.set(index, variables.get(index).withBounds(Interval.of(from, to)));
    lacking.set(index, Double.isInfinite(to - from));
  }
}
