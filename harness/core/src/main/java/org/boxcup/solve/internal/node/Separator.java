package org.boxcup.solve.internal.node;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** Finds the cuts of one kind that an LP point violates. */
interface Separator {

  /** A cut that is built only if it is among the most violated. */
  record Find(double violation, Supplier<Cut> cut) {}

  /** For the statistics. */
  String name();

  void separate(double[] point, NodeProgram node, Consumer<Find> finds);

  /** The most cuts that a round takes from it, in an LP with this many products. */
  default int most(int products) {
    return 10 + products / 10;
  }
}
