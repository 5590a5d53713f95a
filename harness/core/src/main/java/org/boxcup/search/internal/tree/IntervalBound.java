package org.boxcup.search.internal.tree;

import org.boxcup.geometry.Interval;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.search.Proof;
import org.boxcup.search.internal.Search;
import org.boxcup.solve.internal.presolve.Propagation;

/**
 * A dual bound from propagation and interval arithmetic. If only the rows bound the variables, a
 * solve that stops before its first LP would otherwise have no finite dual bound.
 */
public final class IntervalBound {
  private IntervalBound() {}

  /** The flat program is the search's, or a relaxation of it. */
  public static void offerIfThereIsNone(Search search, FlatProgram flat) {
    Program source = flat.source;
    Bounds box = Bounds.of(source.variables());
    if (search.incumbent().dualBound() == Double.NEGATIVE_INFINITY
        && new Propagation(flat, search.context()).run(box, Double.POSITIVE_INFINITY)) {
      int sign = source.sense().sign();
      Interval range = source.objective().range(box.applyTo(source.variables()));
      search.incumbent().offerBound(sign * range.cheapest(sign), Proof.CERTIFIED);
    }
  }
}
