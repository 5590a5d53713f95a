package org.boxcup.relax;

import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.internal.EdgeGain;
import org.boxcup.relax.internal.Plan;
import org.boxcup.relax.internal.Planner;

/**
 * Predictions, from the bounds alone, of how much looser than the hull a relaxation is. All are
 * sums over the objective's terms of three or more factors.
 *
 * @param radialDistance for the width: the sum of volume^¼ − hull volume^¼
 * @param meanVerticalGap for the width: the sum of (volume − hull volume) / (d1·d2·d3), in the
 *     units of a term
 * @param boundGap for the bound: half that mean vertical gap, since a bound feels one side, times
 *     each term's |coefficient|
 * @param edgeGain for the width: the sum of what each term's extra extreme points gain, given the
 *     other terms of the factor that it multiplies last
 */
public record PredictedGap(
    double radialDistance, double meanVerticalGap, double boundGap, double edgeGain) {
  /** Predictions from volumes alone; {@code edgeGain} is NaN. */
  public PredictedGap(double radialDistance, double meanVerticalGap, double boundGap) {
    this(radialDistance, meanVerticalGap, boundGap, Double.NaN);
  }

  /** Predictions for the width alone; {@code boundGap} is NaN. */
  public PredictedGap(double radialDistance, double meanVerticalGap) {
    this(radialDistance, meanVerticalGap, Double.NaN);
  }

  public static PredictedGap of(Program program, Recipe recipe) {
    Planner.requireBounds(program);
    Planner planner = new Planner(program.variables(), recipe);
    double radial = 0;
    double vertical = 0;
    double weighted = 0;
    EdgeGain edges = new EdgeGain(program);
    double gain = 0;
    for (Term term : program.objective().terms()) {
      ReducedTerm reduced = ReducedTerm.of(term, program.variables());
      if (reduced.factors().size() >= 3 && Planner.canRelax(term, program.variables())) {
        Plan plan = planner.plan(reduced.factors());
        double hull = plan.volumes().hull();
        double height = (plan.volume() - hull) / plan.box().volume();
        radial += Math.sqrt(Math.sqrt(plan.volume())) - Math.sqrt(Math.sqrt(hull));
        vertical += height;
        gain += edges.of(plan);
        weighted += Math.abs(reduced.coefficient()) * height / 2;
      }
    }
    return new PredictedGap(radial, vertical, weighted, gain);
  }
}
