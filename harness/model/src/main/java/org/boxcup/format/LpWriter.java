package org.boxcup.format;

import java.io.IOException;
import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Sense;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;

/** Writes the CPLEX LP format. */
final class LpWriter {
  /** Readers limit a line's length. */
  static final int WRAP_COLUMN = 160;

  private final PortableModel model;
  private final TextOutput output;

  LpWriter(PortableModel model, TextOutput output) {
    this.model = model;
    this.output = output;
  }

  void write() throws IOException {
    for (String note : model.notes()) {
      output.text("\\ " + note + "\n");
    }
    output.text(model.sense() == Sense.MINIMIZE ? "Minimize" : "Maximize").endLine();
    output.text(" " + PortableNames.OBJECTIVE + ":");
    // Zero costs too, so that every column is declared, and in the model's order.
    for (int column = 0; column < model.columns().size(); column++) {
      entry(model.cost(column), column);
    }
    output.endLine().text("Subject To").endLine();
    for (int index = 0; index < model.rows().size(); index++) {
      model.writeRowName(index, output.text(" ")).text(":");
      row(model.rows().get(index));
    }
    writeEnding(model.columns(), output);
  }

  /** The bounds, the integers and the last line, which PIP writes alike. */
  static void writeEnding(List<LinearModel.Column> columns, TextOutput output) throws IOException {
    output.text("Bounds\n");
    StringBuilder integers = new StringBuilder();
    for (LinearModel.Column column : columns) {
      bounds(column.name(), column.bounds(), output);
      if (column.domain() == Domain.INTEGER) {
        integers.append(' ').append(column.name()).append('\n');
      }
    }
    output.text(integers.isEmpty() ? "" : "Generals\n" + integers).text("End\n");
  }

  private void row(PortableModel.Side row) throws IOException {

    LinearExpression body = row.body();
    for (int entry = 0; entry < body.size(); entry++) {
      entry(body.coefficient(entry), body.column(entry));
    }
    if (body.size() == 0) {
      entry(0, 0);
    }
    output.text(" ").text(row.relation().symbol()).text(" ").number(row.rightSide()).endLine();
  }

  private static void bounds(String name, Interval bounds, TextOutput output) throws IOException {
    output.text(" ");
    if (bounds.isPoint()) {
      output.text(name).text(" = ").number(bounds.lower());
    } else if (bounds.isFinite()) {
      output.number(bounds.lower()).text(" <= ").text(name).text(" <= ").number(bounds.upper());
    } else if (Double.isFinite(bounds.lower())) {
      output.text(name).text(" >= ").number(bounds.lower());
    } else if (Double.isFinite(bounds.upper())) {
      output.text("-inf <= ").text(name).text(" <= ").number(bounds.upper());
    } else {
      output.text(name).text(" free");
    }
    output.endLine();
  }

  private void entry(double coefficient, int column) throws IOException {
    if (output.lineLength() > WRAP_COLUMN) {
      output.endLine();
    }
    output
        .text(coefficient < 0 ? " - " : " + ")
        .number(Math.abs(coefficient))
        .text(" ")
        .text(model.columns().get(column).name());
  }
}
