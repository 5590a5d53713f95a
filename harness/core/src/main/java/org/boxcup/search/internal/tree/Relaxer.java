package org.boxcup.search.internal.tree;

import org.boxcup.solve.internal.lp.Simplex;

/** The solvers behind the node relaxations of one tree. */
interface Relaxer extends AutoCloseable {
  NodeRelaxation root();

  /** The work so far, in the measure of {@link Simplex#effort}. */
  long effort();

  @Override
  void close();
}
