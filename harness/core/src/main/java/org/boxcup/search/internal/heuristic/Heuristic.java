package org.boxcup.search.internal.heuristic;

import java.util.Optional;

/** Turns a point, feasible or not, into a candidate. */
interface Heuristic {
  /** For the statistics. */
  String name();

  Optional<double[]> from(double[] start);
}
