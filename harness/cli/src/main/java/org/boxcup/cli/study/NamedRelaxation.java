package org.boxcup.cli.study;

import org.boxcup.Labelled;
import org.boxcup.relax.Relaxation;

/**
 * A relaxation as a study's tables know it: a built-in one, or one of the study's own, which
 * changes the groupings of its base or adds cuts to it.
 */
public record NamedRelaxation(String label, Relaxation base) implements Labelled {
  /** For a competitor that gets the original model. */
  static final NamedRelaxation NONE = new NamedRelaxation("", Relaxation.RLT);

  public static NamedRelaxation of(Relaxation builtIn) {
    return new NamedRelaxation(builtIn.label(), builtIn);
  }

  public boolean is(Relaxation builtIn) {
    return label.equals(builtIn.label());
  }

  public boolean isOwn() {
    return !label.isEmpty() && !is(base);
  }

  @Override
  public String name() {
    return label;
  }
}
