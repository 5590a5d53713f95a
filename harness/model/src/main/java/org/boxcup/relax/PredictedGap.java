package org.boxcup.relax;

import java.util.List;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.internal.EdgeGain;
import org.boxcup.relax.internal.NeighbourGain;
import org.boxcup.relax.internal.Plan;
import org.boxcup.relax.internal.Planner;
import org.boxcup.relax.internal.volume.RelaxedBody;
import org.boxcup.relax.internal.volume.SobolPoints;

/**
 * Predictions, from the bounds alone, of how much looser than the hull a relaxation is. All are
 * sums over the objective's terms of three or more factors. For four to eight factors the volumes
 * are sampled, unless there are over 2,000 such terms; otherwise they are those of the last triple.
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
  private static final int MOST_SAMPLED_TERMS = 2000;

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
    boolean few =
        program.objective().terms().stream().filter(term -> term.factors().size() > 3).count()
            <= MOST_SAMPLED_TERMS;
    for (Term term : program.objective().terms()) {
      ReducedTerm reduced = ReducedTerm.of(term, program.variables());
      if (reduced.factors().size() >= 3 && Planner.canRelax(term, program.variables())) {
        Plan plan = planner.plan(reduced.factors());
        List<Factor> factors = reduced.factors();
        boolean sampled =
            few
                && factors.size() > 3
                && factors.size() <= TermVolumes.MOST_FACTORS
                && recipe.groupings().isEmpty()
                && recipe.relaxation() != Relaxation.RLT;
        List<double[]> points =
            sampled ? new SobolPoints(factors.size(), 1).next(4096 >> factors.size()) : List.of();
        double size =
            sampled
                ? factors.stream()
                    .mapToDouble(factor -> planner.range(List.of(factor)).width())
                    .reduce(1, (left, right) -> left * right)
                : plan.box().volume();
        double volume =
            sampled
                ? size
                    * RelaxedBody.ofProduct(factors, program.variables(), recipe).meanHeight(points)
                : plan.volume();
        double hull =
            sampled
                ? size
                    * RelaxedBody.ofProduct(
                            factors, program.variables(), Recipe.of(Relaxation.HULL))
                        .meanHeight(points)
                : plan.volumes().hull();
        double height = (volume - hull) / size;
        double root = 1.0 / (factors.size() + 1);
        radial +=
            sampled
                ? StrictMath.pow(volume, root) - StrictMath.pow(hull, root)
                : Math.sqrt(Math.sqrt(volume)) - Math.sqrt(Math.sqrt(hull));
        vertical += height;
        gain += edges.of(plan);
        weighted += Math.abs(reduced.coefficient()) * height / 2;
      }
    }
    return new PredictedGap(radial, vertical, weighted, gain);
  }

  /**
   * A sampled prediction for the width over so many directions. It is NaN if the objective has a
   * power, or a term of more than three factors.
   */
  public static double neighbourGain(Program program, Recipe recipe, int directions) {
    return NeighbourGain.of(program, recipe, directions);
  }
}
