package org.boxcup.format;

import java.io.IOException;
import java.io.Writer;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Domain;
import org.boxcup.model.Sense;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;

/** Writes the CPLEX LP format. */
final class LpWriter {
  /** Readers limit a line's length. */
  private static final int WRAP_COLUMN = 160;

  private final PortableModel model;
  private final Writer output;
  private final StringBuilder line = new StringBuilder();

  LpWriter(PortableModel model, Writer output) {
    this.model = model;
    this.output = output;
  }

  void write() throws IOException {
    for (String note : model.notes()) {
      output.write("\\ " + note + "\n");
    }
    output.write(model.sense() == Sense.MINIMIZE ? "Minimize\n" : "Maximize\n");
    line.append(' ').append(PortableNames.OBJECTIVE).append(':');
    // Zero costs too, so that every column is declared, and in the model's order.
    for (int column = 0; column < model.columns().size(); column++) {
      entry(model.cost(column), column);
    }
    endLine();
    output.write("Subject To\n");
    for (PortableModel.Side row : model.rows()) {
      row(row);
    }
    output.write("Bounds\n");
    StringBuilder integers = new StringBuilder();
    for (LinearModel.Column column : model.columns()) {
      output.write(" " + bounds(column) + "\n");
      if (column.domain() == Domain.INTEGER) {
        integers.append(' ').append(column.name()).append('\n');
      }
    }
    output.append(integers.isEmpty() ? "" : "Generals\n").append(integers).append("End\n");
  }

  private void row(PortableModel.Side row) throws IOException {
    line.append(' ').append(row.name()).append(':');
    LinearExpression body = row.body();
    for (int entry = 0; entry < body.size(); entry++) {
      entry(body.coefficient(entry), body.column(entry));
    }
    if (body.size() == 0) {
      entry(0, 0);
    }
    line.append(' ')
        .append(row.relation().symbol())
        .append(' ')
        .append(Numbers.quick(row.rightSide()));
    endLine();
  }

  private static String bounds(LinearModel.Column column) {
    Interval bounds = column.bounds();
    if (bounds.isPoint()) {
      return column.name() + " = " + Numbers.quick(bounds.lower());
    }
    if (Double.isInfinite(bounds.upper())) {
      return column.name()
          + (Double.isInfinite(bounds.lower()) ? " free" : " >= " + Numbers.quick(bounds.lower()));
    }
    return (Double.isInfinite(bounds.lower()) ? "-inf" : Numbers.quick(bounds.lower()))
        + " <= "
        + column.name()
        + " <= "
        + Numbers.quick(bounds.upper());
  }

  private void entry(double coefficient, int column) throws IOException {
    if (line.length() > WRAP_COLUMN) {
      endLine();
    }
    line.append(coefficient < 0 ? " - " : " + ")
        .append(Numbers.quick(Math.abs(coefficient)))
        .append(' ')
        .append(model.columns().get(column).name());
  }

  private void endLine() throws IOException {
    output.append(line.append('\n'));
    line.setLength(0);
  }
}
