package org.boxcup.format;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Domain;
import org.boxcup.model.Sense;
import org.boxcup.relax.LinearModel;

/** Writes free MPS. */
final class MpsWriter {
  private final PortableModel model;
  private final Writer output;

  MpsWriter(PortableModel model, Writer output) {
    this.model = model;
    this.output = output;
  }

  void write() throws IOException {
    for (String note : model.notes()) {
      output.write("* " + note + "\n");
    }
    if (model.sense() == Sense.MAXIMIZE) {
      output.write("* The model is a maximisation: its bound is the negative of this minimum.\n");
    }
    // The word FREE tells COIN-OR not to look for fixed columns.
    output.write("NAME boxcup FREE\nROWS\n N " + PortableNames.OBJECTIVE + "\n");
    for (PortableModel.Side row : model.rows()) {
      String type =
          switch (row.relation()) {
            case AT_MOST -> " L ";
            case AT_LEAST -> " G ";
            case EQUAL -> " E ";
          };
      output.write(type + row.name() + "\n");
    }
    columns();
    output.write("RHS\n");
    for (PortableModel.Side row : model.rows()) {
      if (row.rightSide() != 0) {
        record("RHS", row.name(), row.rightSide());
      }
    }
    output.write("BOUNDS\n");
    for (LinearModel.Column column : model.columns()) {
      bounds(column.name(), column.bounds());
    }
    output.write("ENDATA\n");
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
    String[] rowNames = new String[starts[count]];
    double[] values = new double[starts[count]];
    for (PortableModel.Side row : model.rows()) {
      for (int entry = 0; entry < row.body().size(); entry++) {
        int place = next[row.body().column(entry)]++;
        rowNames[place] = row.name();
        values[place] = row.body().coefficient(entry);
      }
    }
    output.write("COLUMNS\n");
    for (int index = 0; index < count; index++) {
      LinearModel.Column column = model.columns().get(index);
      marker(column, "INTORG");
      record(column.name(), PortableNames.OBJECTIVE, model.sense().sign() * model.cost(index));
      for (int place = starts[index]; place < starts[index + 1]; place++) {
        record(column.name(), rowNames[place], values[place]);
      }
      marker(column, "INTEND");
    }
  }

  private void marker(LinearModel.Column column, String kind) throws IOException {
    if (column.domain() == Domain.INTEGER) {
      output.write(" MARKER 'MARKER' '" + kind + "'\n");
    }
  }

  /** Both ends always, because readers differ on the defaults of integer columns. */
  private void bounds(String name, Interval bounds) throws IOException {
    if (bounds.isPoint()) {
      record("FX BOUND", name, bounds.lower());
    } else if (Double.isInfinite(bounds.lower()) && Double.isInfinite(bounds.upper())) {
      output.write(" FR BOUND " + name + "\n");
    } else {
      end("LO", "MI", name, bounds.lower());
      end("UP", "PL", name, bounds.upper());
    }
  }

  private void end(String finiteType, String infiniteType, String name, double value)
      throws IOException {
    if (Double.isInfinite(value)) {
      output.write(" " + infiniteType + " BOUND " + name + "\n");
    } else {
      record(finiteType + " BOUND", name, value);
    }
  }

  private void record(String first, String second, double value) throws IOException {
    output.write(" " + first + " " + second + " " + Numbers.quick(value) + "\n");
  }
}
