package org.boxcup.cli.advice;

import java.util.Optional;
import java.util.OptionalDouble;
import org.boxcup.cli.table.BoundColumns;
import org.boxcup.cli.table.Cell;
import org.boxcup.model.Program;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Pieces;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Structure;
import org.boxcup.solve.Bound;
import org.boxcup.solve.BoundSolver;

/** What a few bits of pieces would add to a model's bound. */
public final class PiecesGain {
  private static final int BITS = 5;

  /** On a larger model the cells' LPs would take longer than all other advice. */
  private static final int MOST_TERMS = 500;

  /** A smaller gain, as a share of the bound, is not worth a MILP. */
  private static final double WORTH_HAVING = 0.01;

  private PiecesGain() {}

  /** Nothing where the gain is not worth having. */
  public static Optional<String> sentence(Program program, BoundSolver solver) {
    if (program.terms().count() > MOST_TERMS
        || (program.definitions().isEmpty() && !new Structure(program).canRelax())) {
      return Optional.empty();
    }
    Recipe hull = Recipe.of(Relaxation.HULL);
    OptionalDouble plain = solver.solve(program, hull).value();
    Bound cut = solver.solve(program, hull.with(Pieces.ofBits(BITS, Partition.VOLUME)));
    if (plain.isEmpty()
        || cut.value().isEmpty()
        || Math.abs(cut.value().getAsDouble() - plain.getAsDouble())
            <= WORTH_HAVING * Math.abs(plain.getAsDouble()) + 1e-6) {
      return Optional.empty();
    }
    return Optional.of(
        "Five bits of pieces would move the bound of hull from "
            + Cell.round(plain.getAsDouble(), 7)
            + " to "
            + Cell.round(cut.value().getAsDouble(), 7)
            + "; bound and export take them as --pieces "
            + BoundColumns.pieces(cut)
            + ".");
  }
}
