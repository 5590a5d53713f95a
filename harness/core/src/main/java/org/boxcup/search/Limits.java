package org.boxcup.search;

import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.boxcup.internal.Deadline;

/** When one solve has to end. */
record Limits(
    Deadline deadline,
    long nodes,
    OptionalLong memoryBytes,
    double relativeGap,
    double absoluteGap,
    BooleanSupplier stop) {}
