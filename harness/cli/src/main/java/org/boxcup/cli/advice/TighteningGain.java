package org.boxcup.cli.advice;

import java.util.Optional;
import java.util.OptionalDouble;
import org.boxcup.cli.table.Cell;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.TightBounds;
import org.boxcup.solve.Bound;
import org.boxcup.solve.BoundSolver;

/**
 * What tighter variable bounds add to the relaxation that is recommended.
 *
 * @param pays whether they gain at least a tenth as much as that relaxation gains over the model as
 *     written
 */
public record TighteningGain(String sentence, boolean pays, boolean infeasible) {
  /** Nothing if either LP has no bound. */
  public static Optional<TighteningGain> of(
      Program program, Consultation consultation, BoundSolver solver, Deadline deadline) {
    Optional<Program> tight =
        TightBounds.of(program, deadline.remaining(), deadline::isInterrupted);
    if (tight.isEmpty()) {
      return Optional.of(
          new TighteningGain(
              "Tightening the bounds shows that no point satisfies the constraints.", false, true));
    }
    Relaxation choice = consultation.recommendation().choice();
    OptionalDouble before =
        Optional.ofNullable(consultation.bounds().get(choice))
            .map(Bound::value)
            .orElse(OptionalDouble.empty());
    OptionalDouble after =
        before.isEmpty() ? before : Consultation.bound(tight.get(), choice, solver).value();
    if (after.isEmpty()) {
      return Optional.empty();
    }
    double written =
        Optional.ofNullable(consultation.bounds().get(Relaxation.AS_WRITTEN))
            .map(Bound::value)
            .orElse(before)
            .orElse(before.getAsDouble());
    double gain = program.sense().sign() * (after.getAsDouble() - before.getAsDouble());
    double regrouping = Math.abs(before.getAsDouble() - written);
    boolean pays = gain > 1e-4 * Math.abs(before.getAsDouble()) + 1e-9 && gain > regrouping / 10;
    return Optional.of(
        new TighteningGain(
            !pays
                ? "--tighten was tried, and gains little or nothing here."
                : (gain > regrouping ? "Tighter variable bounds gain more than any of this. " : "")
                    + "With --tighten, the bound of "
                    + choice.label()
                    + " moves from "
                    + Cell.round(before.getAsDouble(), 7)
                    + " to "
                    + Cell.round(after.getAsDouble(), 7)
                    + ".",
            pays,
            false));
  }
}
