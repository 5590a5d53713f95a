package org.boxcup.cli.table;

import java.util.function.Function;
import java.util.stream.Collectors;
import org.boxcup.solve.Bound;

/** The columns that every table of LP bounds has. */
public final class BoundColumns {
  private BoundColumns() {}

  public static <T> Table<T> add(Table<T> table, Function<T, Bound> bound) {
    return table
        .column("status", item -> Cell.of(bound.apply(item).status()))
        .column("bound", item -> Cell.of(bound.apply(item).value(), 10))
        .column("columns", item -> Cell.of(bound.apply(item).columns()))
        .column("rows", item -> Cell.of(bound.apply(item).rows()))
        .column("nonzeros", item -> Cell.of(bound.apply(item).nonzeros()))
        .column("seconds", item -> Cell.seconds(bound.apply(item).time()))
        .column("valid_bound", item -> Cell.of(bound.apply(item).validBound(), 10))
        .column("lp_gap", item -> Cell.of(bound.apply(item).gap(), 2))
        .column("solver", item -> Cell.of(bound.apply(item).solver()));
  }

  /** As {@code --pieces} takes them. */
  public static String pieces(Bound bound) {
    return bound.pieces().entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .collect(Collectors.joining(","));
  }
}
