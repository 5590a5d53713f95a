package org.boxcup.relax;

import java.util.List;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.internal.Plan;
import org.boxcup.relax.internal.Planner;

/**
 * Two predictions, from volumes alone, of how much wider than the hull a relaxation is. Both are
 * sums over the objective's terms of three or more factors.
 *
 * @param radialDistance the sum of volume^¼ − hull volume^¼
 * @param meanVerticalGap the sum of (volume − hull volume) / (d1·d2·d3), in the units of a term
 */
public record PredictedGap(double radialDistance, double meanVerticalGap) {
  public static PredictedGap of(Program program, Recipe recipe) {
    Planner.requireBounds(program);
    Planner planner = new Planner(program.variables(), recipe);
    double radial = 0;
    double vertical = 0;
    for (Term term : program.objective().terms()) {
      List<Factor> factors = ReducedTerm.of(term, program.variables()).factors();
      if (factors.size() >= 3) {
        Plan plan = planner.plan(factors);
        double hull = plan.volumes().hull();
        radial += Math.sqrt(Math.sqrt(plan.volume())) - Math.sqrt(Math.sqrt(hull));
        vertical += (plan.volume() - hull) / plan.box().volume();
      }
    }
    return new PredictedGap(radial, vertical);
  }
}
