package org.boxcup.solve.internal.pieces;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Heights;
import org.boxcup.relax.internal.PieceGrid;

/**
 * Spends bits by volume, with each term weighed by its violation and the dual values in the weakest
 * cell so far. The variables that would save most are then tried, and the one with the best bound
 * gets the bit.
 */
public final class DualPartition {
  private static final int TRIED = 3;

  /** Plain volume decides where the weakest cell's LP violates nothing that a bit could help. */
  private static final double SHARE_OF_PLAIN_VOLUME = 0.05;

  /** Once the trials have taken this many LPs, only the first variable is tried. */
  private static final int MOST_TRIAL_LPS = 1500;

  private DualPartition() {}

  /**
   * The number of pieces of each variable. At the deadline, the remaining bits go by volume alone.
   */
  public static Map<Integer, Integer> of(Program program, Recipe recipe, Deadline deadline) {
    Heights heights = new Heights(program);
    Map<Integer, Integer> counts = new LinkedHashMap<>();
    int bits = recipe.pieces().bits();
    try (CellSearch search = new CellSearch(program, recipe, deadline)) {
      long lps = search.on(PieceGrid.of(program, counts)).solved();
      for (Optional<CellSearch.Block> weakest = search.weakest();
          bits > 0 && weakest.isPresent() && !deadline.hasPassed() && lps < 2L * MOST_TRIAL_LPS;
          bits--) {
        Map<Integer, Integer> before = counts;
        double best = Double.NEGATIVE_INFINITY;
        for (int variable :
            ranked(heights, weakest.get(), before)
                .limit(lps < MOST_TRIAL_LPS ? TRIED : 1)
                .toList()) {
          Map<Integer, Integer> trial = new LinkedHashMap<>(before);
          trial.put(variable, 2 * before.getOrDefault(variable, 1));
          CellSearch.Result result = search.on(PieceGrid.of(program, trial));
          lps = result.solved();
          if (counts.equals(before)
              || result.bound() - best > Tolerances.FEASIBILITY * Math.abs(best)) {
            best = result.bound();
            counts = trial;
            weakest = search.weakest();
          }
        }
      }
    } catch (Deadline.PassedException duringSetUp) {
      // The bits that are spent stand.
    }
    return heights.spend(counts, bits, Partition.VOLUME);
  }

  private static Stream<Integer> ranked(
      Heights heights, CellSearch.Block weakest, Map<Integer, Integer> counts) {
    double[] weighed =
        relative(new Heights(weakest.program()).savings(weakest.lp().violated(), Map.of()));
    double[] plain = relative(heights.savings(heights.products(), counts));
    return heights
        .candidates(counts)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                variable -> -(weighed[variable] + SHARE_OF_PLAIN_VOLUME * plain[variable])));
  }

  private static double[] relative(double[] savings) {
    double largest =
        Arrays.stream(savings).filter(Double::isFinite).reduce(Double.MIN_NORMAL, Math::max);
    return Arrays.stream(savings).map(saving -> saving / largest).toArray();
  }
}
