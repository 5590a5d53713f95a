package org.boxcup.search.internal.scip;

import org.boxcup.model.internal.Definitions;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.heuristic.FarProbe;

/**
 * Decides which of SCIP's claims to pass on. Its tolerances have no limit along a variable without
 * bounds.
 */
final class Safeguards {
  private static final double NEAR_POLE = 1e-8;

  private Safeguards() {}

  /**
   * If a variable is unbounded, SCIP's bound is accepted only after SCIP has finished or reached
   * its gap limit. FarProbe must also find no clearly better point or, for a claim of
   * infeasibility, no reason to doubt it.
   */
  static boolean trustsBound(Search search, Form form, ScipSession.Ending ending, double bound) {
    // SCIP keeps an argument 1e-9 away from a pole, which can cut off the optimum.
    if (Definitions.nearPoles(form.model(), NEAR_POLE).findAny().isPresent()) {
      return false;
    }
    if (form.model().variables().stream().allMatch(variable -> variable.bounds().isFinite())) {
      return ending != ScipSession.Ending.FAILED;
    }
    if (ending != ScipSession.Ending.FINISHED && ending != ScipSession.Ending.GAP_LIMIT) {
      return false;
    }
    FarProbe probe = new FarProbe(search.program(), search.context());
    return (search.incumbent().hasPoint()
            ? !probe.beats(search.incumbent().point())
            : bound == Double.POSITIVE_INFINITY && !probe.mayHidePoints())
        && !search.deadline().hasPassed();
  }

  static boolean trustsUnboundedness(Search search) {
    return search.incumbent().hasPoint()
        && new FarProbe(search.program(), search.context())
            .beatsFarthest(search.incumbent().point());
  }
}
