package org.boxcup.format;

import java.util.ArrayList;
import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;

/** A model in the form that every LP and MPS reader takes: safe names, no constant, no ranges. */
final class PortableModel {
  /** A row with one side. */
  record Side(LinearExpression body, Relation relation, double rightSide) {}

  private final List<LinearModel.Column> columns = new ArrayList<>();
  private final List<Side> rows = new ArrayList<>();

  /** Empty for a row that goes by its number; a string each would be a third of the memory. */
  private final List<String> rowNames = new ArrayList<>();

  private final String rowPrefix;
  private final List<String> notes = new ArrayList<>();
  private final double[] costs;
  private final Sense sense;

  PortableModel(LinearModel model, NameRules rules) {
    sense = model.sense();
    PortableNames columnNames =
        new PortableNames(
            rules, "v", model.columns().stream().map(LinearModel.Column::name), notes);
    for (LinearModel.Column column : model.columns()) {
      WritableNumbers.require(column.bounds().lower(), "the lower bound of ", column.name());
      WritableNumbers.require(column.bounds().upper(), "the upper bound of ", column.name());
      columns.add(
          new LinearModel.Column(
              columnNames.claim(column.name()), column.bounds(), column.domain()));
    }
    LinearExpression objective = model.objective();
    boolean needsConstant = objective.constant() != 0 || columns.isEmpty();
    costs = new double[columns.size() + (needsConstant ? 1 : 0)];
    for (int entry = 0; entry < objective.size(); entry++) {
      costs[objective.column(entry)] = objective.coefficient(entry);
    }
    if (needsConstant) {
      costs[columns.size()] = objective.constant();
      columns.add(
          new LinearModel.Column(
              columnNames.claim("objconst"), Interval.point(1), Domain.CONTINUOUS));
    }
    PortableNames names =
        new PortableNames(rules, "c", model.rows().stream().map(LinearModel.Row::name), notes);
    names.claim(PortableNames.OBJECTIVE);
    rowPrefix = names.unusedPrefix("r");
    for (LinearModel.Row row : model.rows()) {
      addSides(row);
      while (rowNames.size() < rows.size()) {
        rowNames.add(row.name().isEmpty() ? "" : names.claim(row.name()));
      }
    }
    if (rows.isEmpty()) {
      // GLPK refuses a model without rows.
      rows.add(new Side(LinearExpression.builder().build(), Relation.AT_LEAST, 0));
      rowNames.add("");
    }
  }

  private void addSides(LinearModel.Row row) {
    WritableNumbers.require(row.lower(), "a side of ", "a row");
    WritableNumbers.require(row.upper(), "a side of ", "a row");
    if (row.lower() == row.upper()) {
      rows.add(new Side(row.body(), Relation.EQUAL, row.lower()));
      return;
    }
    if (Double.isFinite(row.lower())) {
      rows.add(new Side(row.body(), Relation.AT_LEAST, row.lower()));
    }
    if (Double.isFinite(row.upper())) {
      rows.add(new Side(row.body(), Relation.AT_MOST, row.upper()));
    }
  }

  TextOutput writeRowName(int row, TextOutput output) {
    String name = rowNames.get(row);
    return name.isEmpty() ? output.text(rowPrefix).number(row + 1) : output.text(name);
  }

  List<LinearModel.Column> columns() {
    return columns;
  }

  List<Side> rows() {
    return rows;
  }

  /** One line for each name that had to change. */
  List<String> notes() {
    return notes;
  }

  double cost(int column) {
    return costs[column];
  }

  Sense sense() {
    return sense;
  }
}
