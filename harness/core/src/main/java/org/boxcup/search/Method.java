package org.boxcup.search;

import java.util.Optional;
import org.boxcup.Labelled;
import org.boxcup.model.Program;
import org.boxcup.search.internal.corners.Corners;
import org.boxcup.search.internal.eliminate.Elimination;
import org.boxcup.search.internal.schedule.Exactness;

/**
 * How a global optimum is found. Where rounding keeps a method's gap open, {@code SPATIAL} goes on.
 */
public enum Method implements Labelled {
  /** One or several of the others, chosen by the program's shape. */
  AUTO,
  /**
   * The relaxation with integer variables. It is exact for a multilinear objective over a box, and
   * when every product has at most one factor that is not binary, to the first power.
   */
  MILP,
  /** Certified branch-and-bound on the variables' intervals, for any program. */
  SPATIAL,
  /**
   * Variable elimination in exact arithmetic, for a box on which every variable needs only its two
   * ends or a few whole values.
   */
  ELIMINATE,
  /** SCIP on the exact quadratic rewrite, for any program. */
  SCIP,

  /**
   * Branch-and-bound over the corners with no LP, in exact arithmetic, for a box on which every
   * variable needs only its two ends.
   */
  CORNERS;

  /** Why this method would refuse a program; nothing if it suits it. */
  public Optional<String> obstacle(Program program) {
    return switch (this) {
      case CORNERS ->
          Corners.obstacle(program)
              .map(obstacle -> "corners cannot solve this model, since " + obstacle);
      case ELIMINATE ->
          Elimination.obstacle(program)
              .map(obstacle -> "elimination is not exact, since " + obstacle);
      case MILP -> new Exactness(program).milpObstacle();
      case AUTO, SPATIAL, SCIP -> Optional.empty();
    };
  }
}
