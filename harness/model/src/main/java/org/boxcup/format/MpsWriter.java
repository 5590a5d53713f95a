package org.boxcup.format;

import java.io.IOException;
import java.util.Arrays;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Sense;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;

/** Writes free MPS. */
final class MpsWriter {
  private final PortableModel model;
  private final TextOutput output;

  MpsWriter(PortableModel model, TextOutput output) {
    this.model = model;
    this.output = output;
  }

  void write() throws IOException {
    for (String note : model.notes()) {
      output.text("* " + note + "\n");
    }
    if (model.sense() == Sense.MAXIMIZE) {
      output.text("* The model is a maximisation: its bound is the negative of this minimum.\n");
    }
    // The word FREE tells COIN-OR not to look for fixed columns.
    output.text("NAME boxcup FREE\nROWS\n N " + PortableNames.OBJECTIVE + "\n");
    for (int row = 0; row < model.rows().size(); row++) {
      String type =
          switch (model.rows().get(row).relation()) {
            case AT_MOST -> " L ";
            case AT_LEAST -> " G ";
            case EQUAL -> " E ";
          };
      model.writeRowName(row, output.text(type)).endLine();
    }
    columns();
    output.text("RHS\n");
    for (int row = 0; row < model.rows().size(); row++) {
      if (model.rows().get(row).rightSide() != 0) {
        entry("RHS", row, model.rows().get(row).rightSide());
      }
    }
    output.text("BOUNDS\n");
    for (LinearModel.Column column : model.columns()) {
      bounds(column.name(), column.bounds());
    }
    output.text("ENDATA\n");
  }

  /** MPS lists the matrix by columns, so the rows are transposed by a counting sort. */
  private void columns() throws IOException {
    int count = model.columns().size();
    int[] starts = new int[count + 1];
    for (PortableModel.Side row : model.rows()) {
      for (int entry = 0; entry < row.body().size(); entry++) {
        starts[row.body().column(entry) + 1]++;
      }
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] rows = new int[starts[count]];
    double[] values = new double[starts[count]];
    for (int row = 0; row < model.rows().size(); row++) {
      LinearExpression body = model.rows().get(row).body();
      for (int entry = 0; entry < body.size(); entry++) {
        int place = next[body.column(entry)]++;
        rows[place] = row;
        values[place] = body.coefficient(entry);
      }
    }
    output.text("COLUMNS\n");
    for (int index = 0; index < count; index++) {
      LinearModel.Column column = model.columns().get(index);
      marker(column, "INTORG");
      record(column.name(), PortableNames.OBJECTIVE, model.sense().sign() * model.cost(index));
      for (int place = starts[index]; place < starts[index + 1]; place++) {
        entry(column.name(), rows[place], values[place]);
      }
      marker(column, "INTEND");
    }
  }

  private void marker(LinearModel.Column column, String kind) throws IOException {
    if (column.domain() == Domain.INTEGER) {
      output.text(" MARKER 'MARKER' '" + kind + "'\n");
    }
  }

  /** Both ends always, because readers differ on the defaults of integer columns. */
  private void bounds(String name, Interval bounds) throws IOException {
    if (bounds.isPoint()) {
      record("FX BOUND", name, bounds.lower());
    } else if (Double.isInfinite(bounds.lower()) && Double.isInfinite(bounds.upper())) {
      output.text(" FR BOUND " + name + "\n");
    } else {
      end("LO", "MI", name, bounds.lower());
      end("UP", "PL", name, bounds.upper());
    }
  }

  private void end(String finiteType, String infiniteType, String name, double value)
      throws IOException {
    if (Double.isInfinite(value)) {
      output.text(" " + infiniteType + " BOUND " + name + "\n");
    } else {
      record(finiteType + " BOUND", name, value);
    }
  }

  private void entry(String column, int row, double value) throws IOException {
    model
        .writeRowName(row, output.text(" ").text(column).text(" "))
        .text(" ")
        .number(value)
        .endLine();
  }

  private void record(String first, String second, double value) throws IOException {
    output.text(" ").text(first).text(" ").text(second).text(" ").number(value).endLine();
  }
}
