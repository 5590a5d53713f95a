package org.boxcup.solve;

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
    return Presolve.none(program).withMissingBounds(Context.of(Deadline.never())).program();
  }
}
