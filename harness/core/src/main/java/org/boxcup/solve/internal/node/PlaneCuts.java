package org.boxcup.solve.internal.node;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.internal.ConvexPart;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.internal.lp.SparseRow;

/**
 * Tangent planes of the program's convex parts. A cut keeps only its point, so that on a smaller
 * box it is drawn anew. The program of a proof has no such parts, so these cuts need no reasons.
 */
final class PlaneCuts implements Separator {
  private final Columns columns;

  PlaneCuts(Columns columns) {
    this.columns = columns;
  }

  @Override
  public String name() {
    return "convex-parts";
  }

  @Override
  public int most(int products) {
    return 2 * columns.program.parts.size();
  }

  @Override
  public void separate(double[] point, NodeProgram node, Consumer<Find> finds) {
    columns.program.parts.forEach(
        (part, numbers) -> {
          double[] values =
              Arrays.stream(numbers)
                  .mapToDouble(number -> number < 0 ? 1 : node.shift().valueOf(number, point))
                  .toArray();
          List<ConvexPart.Plane> planes = part.planes(values, node.bounds()::interval);
          for (int index = 0; index < planes.size(); index++) {
            ConvexPart.Plane plane = planes.get(index);
            int chosen = index;
            if (plane.isFinite()
                && plane.constant()
                        + IntStream.range(0, values.length)
                            .mapToDouble(place -> plane.coefficients().get(place) * values[place])
                            .sum()
                    < 0) {
              SparseRow row = row(plane, numbers, node);
              double violation = row.lower - row.activity(point);
              if (violation > Tolerances.CUT_VIOLATION) {
                finds.accept(
                    new Find(
                        violation,
                        () ->
                            Cut.of(
                                other ->
                                    row(
                                        part.isRedrawn()
                                            ? part.planes(values, other.bounds()::interval)
                                                .get(chosen)
                                            : plane,
                                        numbers,
                                        other),
                                other -> List.of())));
              }
            }
          }
        });
  }

  private SparseRow row(ConvexPart.Plane plane, int[] numbers, NodeProgram node) {
    if (!plane.isFinite()) {
      return Cut.NOTHING;
    }
    FlatProgram.Row row = FlatProgram.Row.of(plane, numbers);
    Shift.Shifted shifted = node.shift().of(row, columns.support(row));
    return shifted.size < BoxLp.LARGEST_SIZE
        ? NodeProgram.row(shifted, row.lower, row.upper, 0, node.box())
        : Cut.NOTHING;
  }
}
