package org.boxcup.search.internal.incumbent;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.ExactValues;
import org.boxcup.model.internal.RowData;

/** What it means for a point to satisfy a program. */
public final class Feasibility {

  private Feasibility() {}

  /**
   * How well a point satisfies the rows.
   *
   * @param violation the largest amount by which it misses one
   * @param worst the row that it misses most, of those that it misses by too much if there are any
   */
  public record Check(boolean feasible, double violation, Optional<Miss> worst) {}

  /** By how much a point misses a row. */
  public record Miss(Constraint row, double amount) {}

  /**
   * In exact arithmetic, and with the rounding of functions counted against the point. A row of
   * integers with whole coefficients has no tolerance.
   */
  public static Check check(Program program, double[] point) {
    boolean feasible = true;
    Miss named = null;
    double worst = 0;
    ToDoubleFunction<Polynomial> doubts = DefinedValues.doubts(program, point);
    for (Constraint row : program.constraints()) {
      Dyadic excess = ExactValues.at(row.body(), point).minus(Dyadic.of(row.rightSide()));
      boolean holds =
          excess.signum() == 0
              || row.relation() == (excess.signum() > 0 ? Relation.AT_LEAST : Relation.AT_MOST);
      double distance = excess.abs().nearest();
      double miss =
          doubts.applyAsDouble(row.body())
              + (holds ? -distance : Math.max(Double.MIN_VALUE, distance));
      if (miss > 0) {
        double largest =
            row.body().terms().stream()
                .mapToDouble(term -> Math.abs(term.valueAt(point)))
                .max()
                .orElse(0);
        boolean tolerated =
            !holdsExactly(row, program)
                && share(miss, largest, RowData.leastSize(row, program.variables()))
                    <= Tolerances.FEASIBILITY;
        if (named == null
            || (feasible && !tolerated)
            || (feasible == tolerated && miss > named.amount())) {
          named = new Miss(row, miss);
        }
        feasible &= tolerated;
        worst = Math.max(worst, miss);
      }
    }
    return new Check(feasible, worst, Optional.ofNullable(named));
  }

  /** A row's miss as a share of its size, apart from what no point in doubles could avoid. */
  public static double share(double miss, double largestTerm, double leastSize) {
    return Math.max(0, miss - Tolerances.ROW_ROUNDING * largestTerm) / size(largestTerm, leastSize);
  }

  /** The program with rows that give way by nearly their tolerance; nothing if none has any. */
  public static Optional<Program> widened(Program program) {
    List<Constraint> rows = new ArrayList<>();
    for (Constraint row : program.constraints()) {
      // A row that holds has a term of at least its right side over its length.
      double slack =
          0.9
              * Tolerances.FEASIBILITY
              * size(
                  Math.abs(row.rightSide() - row.body().constant())
                      / Math.max(1, row.body().terms().size()),
                  RowData.leastSize(row, program.variables()));
      if (holdsExactly(row, program)) {
        rows.add(row);
        continue;
      }
      if (row.relation() != Relation.AT_LEAST) {
        rows.add(new Constraint(row.name(), row.body(), Relation.AT_MOST, row.rightSide() + slack));
      }
      if (row.relation() != Relation.AT_MOST) {
        rows.add(
            new Constraint(row.name(), row.body(), Relation.AT_LEAST, row.rightSide() - slack));
      }
    }
    return rows.equals(program.constraints())
        ? Optional.empty()
        : Optional.of(program.withConstraints(rows));
  }

  private static boolean holdsExactly(Constraint row, Program program) {
    return RowData.isIntegral(row.body(), program.variables());
  }

  private static double size(double largestTerm, double leastSize) {
    return Math.max(leastSize, Math.min(largestTerm, Tolerances.LARGEST_ROW_SIZE));
  }
}
