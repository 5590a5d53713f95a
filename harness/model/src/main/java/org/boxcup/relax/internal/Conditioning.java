package org.boxcup.relax.internal;

import java.util.Optional;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.relax.LinearModel;

/** Spots the columns on which solvers go wrong when a model is left in the user's units. */
public final class Conditioning {

  private static final double NARROW = 1e3;

  private Conditioning() {}

  /** A column whose whole range is within a solver's tolerance. */
  public static Optional<LinearModel.Column> tinyColumn(LinearModel model) {
    return model.columns().stream()
        .filter(
            column ->
                !column.bounds().isPoint() && column.bounds().width() < Tolerances.FEASIBILITY)
        .findFirst();
  }

  public static Optional<LinearModel.Column> narrowColumn(LinearModel model) {
    return model.columns().stream().filter(column -> isNarrow(column.bounds())).findFirst();
  }

  /** Whether a range is so far from zero for its width that the last digits of its ends matter. */
  static boolean isNarrow(Interval range) {
    return !range.isPoint() && range.magnitude() > NARROW * range.width();
  }
}
