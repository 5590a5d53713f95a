package org.boxcup.relax;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.geometry.Grouping;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.internal.ExpressionText;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.internal.Plan;
import org.boxcup.relax.internal.Planner;
import org.boxcup.relax.internal.SplitProducts;

/**
 * How to group one product of three or more factors. With more than three, the volumes are those of
 * the last triple, whose factors may themselves be products.
 *
 * @param product the factors as written, such as {@code x*y*z}
 * @param asWritten the grouping from left to right, such as {@code (x*y)*z}
 * @param best the grouping of least volume; the written one if none is smaller
 * @param tie present if the grouping makes no difference to the volume
 */
public record Advice(
    String product,
    String asWritten,
    String best,
    double writtenVolume,
    double bestVolume,
    double hullVolume,
    Optional<Tie> tie) {

  /** Advice that says nothing of ties. */
  public Advice(
      String product,
      String asWritten,
      String best,
      double writtenVolume,
      double bestVolume,
      double hullVolume) {
    this(product, asWritten, best, writtenVolume, bestVolume, hullVolume, Optional.empty());
  }

  /**
   * Advice on every distinct product in the objective and constraints, the greatest savings first.
   * A product that was split by hand, as in w = y·z and then w·x, counts as one. One that lacks
   * finite bounds has no volumes, and is left out.
   *
   * @throws InputException if a product lacks finite bounds and there is no other to advise on
   */
  public static List<Advice> of(Program split) {
    Program program = new SplitProducts(split).joined();

    Planner written = new Planner(program.variables(), Recipe.of(Relaxation.AS_WRITTEN));
    Planner best = new Planner(program.variables(), Recipe.of(Relaxation.BEST));
    Set<MonomialKey> seen = new HashSet<>();
    List<Advice> advice =
        program
            .terms()
            .filter(term -> Planner.canRelax(term, program.variables()))
            .map(term -> ReducedTerm.of(term, program.variables()).factors())
            .filter(factors -> factors.size() >= 3 && seen.add(new MonomialKey(factors)))
            .map(factors -> compare(program, factors, written, best))
            .sorted(Comparator.comparingDouble(Advice::volumeSaved).reversed())
            .toList();
    if (advice.isEmpty()) {
      Planner.requireBounds(program);
    }
    return advice;
  }

  public double volumeSaved() {
    return writtenVolume - bestVolume;
  }

  private static Advice compare(
      Program program, List<Factor> factors, Planner written, Planner best) {
    Plan writtenPlan = written.plan(factors);
    Planner winner =
        best.plan(factors).volume() < writtenPlan.volume() * (1 - Tolerances.TIE) ? best : written;
    Plan bestPlan = winner.plan(factors);
    return new Advice(
        program.describe(factors),
        bracketed(program, factors, written),
        bracketed(program, factors, winner),
        writtenPlan.volume(),
        bestPlan.volume(),
        bestPlan.volumes().hull(),
        tie(bestPlan, writtenPlan));
  }

  private static Optional<Tie> tie(Plan best, Plan written) {
    if (Math.max(written.volume(), best.volumes().doubleMcCormick(best.volumes().worst()))
        > best.volume() * (1 + Tolerances.TIE)) {
      return Optional.empty();
    }
    List<Interval> sides = IntStream.range(0, 3).mapToObj(best.box()::factor).toList();
    return Optional.of(
        sides.stream().allMatch(side -> side.lower() == 0 || side.upper() == 0)
            ? Tie.ZERO_BOUNDS
            : sides.stream().allMatch(side -> side.midpoint() == 0) ? Tie.SYMMETRIC : Tie.ALIKE);
  }

  private static String bracketed(Program program, List<Factor> factors, Planner planner) {
    if (factors.size() < 3) {
      return program.describe(factors);
    }
    Plan plan = planner.plan(factors);
    List<String> parts =
        plan.blocks().stream()
            .map(
                block ->
                    block.size() == 1
                        ? program.describe(block)
                        : "(" + bracketed(program, block, planner) + ")")
            .toList();
    Grouping grouping = plan.grouping();
    return ExpressionText.times(
        "(" + ExpressionText.times(parts.get(grouping.left()), parts.get(grouping.right())) + ")",
        parts.get(grouping.last()));
  }
}
