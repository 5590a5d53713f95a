package org.boxcup.search;

import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.boxcup.internal.Deadline;

/** When one solve has to end, and who hears of it meanwhile. */
record Limits(
    Deadline deadline,
    long nodes,
    OptionalLong memoryBytes,
    double relativeGap,
    double absoluteGap,
    BooleanSupplier stop,
    Consumer<Progress> progress) {
  /** As near to a gap of zero as confirmed LP bounds come. */
  private static final double EXACT = 1e-9;

  Limits withoutGap() {
    return new Limits(deadline, nodes, memoryBytes, EXACT, EXACT, stop, progress);
  }
}
