package org.boxcup.format;

import java.io.IOException;
import java.io.Writer;
import org.boxcup.Labelled;
import org.boxcup.relax.LinearModel;

/**
 * The file formats for linear models, written at full precision and in the subset that GLPK,
 * COIN-OR and HiGHS all read. The objective's constant is the cost of a column fixed at 1.
 */
public enum ModelFormat implements Labelled {
  /** CPLEX LP. */
  LP,
  /**
   * Free MPS. Readers disagree about {@code OBJSENSE}, so a maximisation is written as the
   * minimisation of its negative.
   */
  MPS;

  /** Writes the model. A name that the format cannot hold is replaced, and listed in a comment. */
  public void write(LinearModel model, Writer output) throws IOException {
    PortableModel portable = new PortableModel(model, this == LP ? NameRules.LP : NameRules.MPS);
    TextOutput text = new TextOutput(output);
    switch (this) {
      case LP -> new LpWriter(portable, text).write();
      case MPS -> new MpsWriter(portable, text).write();
    }
    text.flush();
  }
}
