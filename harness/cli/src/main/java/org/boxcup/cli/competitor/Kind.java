package org.boxcup.cli.competitor;

import java.util.List;
import org.boxcup.Labelled;

/** The solvers that a study can run. A new one is a constant here and an {@link Adapter}. */
public enum Kind implements Labelled {
  BOXCUP(new BoxcupAdapter()),
  SCIP(new ScipAdapter()),
  HIGHS(new HighsAdapter()),
  TOULBAR2(new Toulbar2Adapter()),
  CP_SAT(new CpSatAdapter()),
  AMPL(new AmplAdapter()),
  COMMAND(new CommandAdapter());

  @SuppressWarnings("ImmutableEnumChecker") // Adapters have no state.
  private final Adapter adapter;

  Kind(Adapter adapter) {
    this.adapter = adapter;
  }

  Adapter adapter() {
    return adapter;
  }

  /** The words that start the solver if the study names none; empty if it must. */
  public List<String> program() {
    return adapter.program();
  }

  /**
   * The formats that a study may choose from, with the default first; empty if there is no choice.
   */
  public List<FileFormat> formats() {
    return adapter.formats();
  }

  public ModelForm defaultForm() {
    return adapter.defaultForm();
  }
}
