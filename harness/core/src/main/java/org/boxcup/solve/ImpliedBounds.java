package org.boxcup.solve;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.presolve.Presolve;

/** Finds, in the constraints, the bounds that the variables of products were not given. */
public final class ImpliedBounds {
  private ImpliedBounds() {}

  /**
   * The program with each infinite bound of a variable in a product replaced by a finite one, where
   * the constraints imply one. Given bounds stay as they are.
   */
  public static Program add(Program program) {
    return add(program, Deadline.UNLIMITED, () -> false);
  }

  /** The same, ending with the bounds found so far at the limit or once {@code stop} says so. */
  public static Program add(Program program, Duration timeLimit, BooleanSupplier stop) {
    return Presolve.none(program)
        .withMissingBounds(Context.of(new Deadline(timeLimit, stop)))
        .program();
  }
}
