package org.boxcup.format;

import java.io.IOException;
import java.io.Writer;
import org.boxcup.Labelled;
import org.boxcup.relax.Rewrite;

/** The file formats for a {@link Rewrite}, written at full precision. */
public enum ProgramFormat implements Labelled {
  /** CPLEX LP with quadratic parts, as Gurobi, CPLEX and SCIP read it. */
  LP,
  PIP;

  /**
   * Writes the model and its cuts. A name that the format cannot hold is respelled, and listed in a
   * comment.
   */
  public void write(Rewrite rewrite, Writer output) throws IOException {
    TextOutput text = new TextOutput(output);
    new ProgramWriter(rewrite.model(), this == LP ? Dialect.LP : Dialect.PIP, text)
        .write(rewrite.cuts());
    text.flush();
  }
}
