package org.boxcup.solve.internal.lp;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** Finds the cuts of one kind that an LP point violates. */
interface Separator {
  /** Smaller violations are the solver's noise. */
  double VIOLATED = 1e-7;

  /** A cut that is built only if it is among the most violated. */
  record Find(double violation, Supplier<Cut> cut) {}

  void separate(double[] point, NodeProgram node, Consumer<Find> finds);
}
