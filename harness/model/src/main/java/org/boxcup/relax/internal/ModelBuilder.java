package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Domain;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;

/** Collects columns and rows. Outside the natural frame it scales every row to size 1. */
final class ModelBuilder {

  /**
   * Across its width, each of three operands moves a remainder by at most twice that remainder's
   * size.
   */
  private static final double OVERSHOOT_SLOPE = 6;

  private final boolean scaled;
  private final List<LinearModel.Column> columns = new ArrayList<>();
  private final List<LinearModel.Row> rows = new ArrayList<>();

  private final Deadline deadline;

  /** The share of its size by which a scaled row of the relaxation gives way. */
  private double rowError = Tolerances.ENVELOPE_ERROR;

  ModelBuilder(Frame frame, Deadline deadline) {
    this.deadline = deadline;
    scaled = frame != Frame.NATURAL;
  }

  int rowCount() {
    return rows.size();
  }

  boolean isScaled() {
    return scaled;
  }

  /** Adds a column and returns {@code scale} times it. */
  LinearExpression addColumn(String name, Interval bounds, Domain domain, double scale) {
    columns.add(new LinearModel.Column(name, bounds, domain));
    return LinearExpression.builder().addColumn(scale, columns.size() - 1).build();
  }

  /** Adds a row of the relaxation. */
  void addRow(LinearExpression expression, double lower, double upper) {
    double slack = scaled ? rowError * Rounding.size(expression) : 0;
    addRow("", expression, lower - slack, upper + slack, false);
  }

  /**
   * Later rows allow for an operand that rounding has moved out of its range by this share of its
   * width.
   */
  void allowOvershoot(double share) {
    rowError = Math.max(rowError, Tolerances.ENVELOPE_ERROR + OVERSHOOT_SLOPE * share);
  }

  double rowError() {
    return rowError;
  }

  double magnitude(int column) {
    return columns.get(column).bounds().magnitude();
  }

  /** Adds one of the program's constraints, which the natural frame keeps digit for digit. */
  void addConstraint(String name, LinearExpression expression, double lower, double upper) {
    addRow(name, expression, lower, upper, true);
  }

  private void addRow(
      String name, LinearExpression expression, double lower, double upper, boolean constraint) {
    deadline.check(rows.size());
    double negligible = scaled ? Tolerances.TIE : constraint ? 0 : Tolerances.RESIDUE;
    double largest = 0;
    double smallestReach = Double.POSITIVE_INFINITY;
    for (int entry = 0; entry < expression.size(); entry++) {
      double reach = reach(expression, entry);
      largest = Math.max(largest, scaled ? Math.abs(expression.coefficient(entry)) : reach);
      smallestReach = Math.min(smallestReach, reach);
    }
    // A constraint may hold a column without bounds, whose coefficient must not be rounded.
    double divisor =
        !scaled || largest == 0 ? 1 : constraint ? Directed.powerOfTwo(largest) : largest;
    double least =
        scaled ? Directed.sumDown(lower, -expression.constant()) : lower - expression.constant();
    double greatest =
        scaled ? Directed.sumUp(upper, -expression.constant()) : upper - expression.constant();
    // Most rows of an export stay as they are, and copying a million of them takes seconds.
    if (divisor == 1 && smallestReach >= negligible * largest) {
      rows.add(new LinearModel.Row(name, expression.withConstant(0), least, greatest));
      return;
    }
    LinearExpression.Builder body = LinearExpression.builder();
    for (int entry = 0; entry < expression.size(); entry++) {
      if (reach(expression, entry) < negligible * largest) {
        // Widening the row by what the entry could have added keeps it valid.
        Interval dropped =
            columns
                .get(expression.column(entry))
                .bounds()
                .times(Interval.point(expression.coefficient(entry)));
        least = Directed.sumDown(least, -dropped.upper());
        greatest = Directed.sumUp(greatest, -dropped.lower());
      } else {
        body.addColumn(expression.coefficient(entry) / divisor, expression.column(entry));
      }
    }
    rows.add(new LinearModel.Row(name, body.build(), least / divisor, greatest / divisor));
  }

  /** The most that an entry can add to its row. */
  private double reach(LinearExpression expression, int entry) {
    return Math.abs(expression.coefficient(entry)) * magnitude(expression.column(entry));
  }

  List<LinearModel.Column> columns() {
    return columns;
  }

  List<LinearModel.Row> rows() {
    return rows;
  }
}
