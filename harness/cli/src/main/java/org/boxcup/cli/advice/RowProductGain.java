package org.boxcup.cli.advice;

import java.util.Optional;
import org.boxcup.cli.table.Cell;
import org.boxcup.solve.Bound;

/**
 * What rlt gains by multiplying constraints by variables.
 *
 * @param rows how many such products it has
 * @param without the bound of rlt when they are left out
 */
public record RowProductGain(int rows, Bound without, Bound with) {
  /** Nothing if either LP has no bound. */
  Optional<String> sentence() {
    if (without.validBound().isEmpty() || with.validBound().isEmpty()) {
      return Optional.empty();
    }
    String from = Cell.round(without.validBound().getAsDouble(), 7);
    String to = Cell.round(with.validBound().getAsDouble(), 7);
    return Optional.of(
        "In rlt, "
            + rows
            + (rows == 1 ? " row is a product" : " rows are products")
            + " of a constraint and a variable. "
            + (from.equals(to)
                ? "That gains nothing here, and --no-row-products leaves it out."
                : "That moves its bound from " + from + " to " + to + "."));
  }
}
