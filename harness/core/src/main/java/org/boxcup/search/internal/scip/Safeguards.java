package org.boxcup.search.internal.scip;

import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.heuristic.FarProbe;

/**
 * Decides which of SCIP's claims to pass on. Its tolerances have no limit along a variable without
 * bounds.
 */
final class Safeguards {
  private Safeguards() {}

  /**
   * With such a variable only a finished proof counts: with a point that no far one beats, or with
   * rows that can hide none.
   */
  static boolean trustsBound(Search search, Form form, ScipSession.Ending ending, double bound) {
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
