package org.boxcup.solve.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Factor;
import org.boxcup.relax.Groupings;

/**
 * Dives from all candidates at once to one for each product, by dropping those of least dual
 * weight. Then it reopens the products around a few variables and dives again, as long as that
 * pays. It counts work and not time, so its result is the same on every run.
 */
public final class GroupingSearch {
  /** In nonzeros times iterations: a few seconds. */
  private static final long MOST_WORK = 500_000_000;

  private static final int MOST_FAILURES = 100;
  private static final int FIRST_ROUNDS = 24;
  private static final int LATER_ROUNDS = 5;
  private static final int ITERATIONS = 200;
  private static final int REOPENED = 20;
  private static final double GAP = 1e-5;

  /**
   * A shared part counts as this much more weight, which also keeps the number of products down.
   */
  private static final double SHARING = 0.5;

  /** Later dives favour each part by a random factor up to this, or they would repeat the first. */
  private static final double MOST_FAVOUR = 4;

  private final Candidates candidates;
  private final GroupingLp lp;
  private final Deadline deadline;
  private final SplittableRandom random = new SplittableRandom(1);

  /** One edge for each product, also for those that are not in use. */
  private BitSet best = new BitSet();

  private double bound;

  private GroupingSearch(Candidates candidates, Deadline deadline) {
    this.candidates = candidates;
    this.deadline = deadline;
    lp = new GroupingLp(candidates);
    candidates.ways.stream().filter(own -> !own.isEmpty()).forEach(own -> best.set(own.get(0)));
  }

  /** Groupings with no more multiplications than those by volume, and likely a better bound. */
  public static Groupings run(Candidates candidates, Deadline deadline) {
    GroupingSearch search = new GroupingSearch(candidates, deadline);
    search.improve();
    return candidates.groupings(candidates.used(search.best));
  }

  private void improve() {
    BitSet all = new BitSet();
    all.set(0, candidates.edges.size());
    // A large LP gets fewer iterations, so that its one dive fits the budget.
    int iterations =
        (int) Math.min(ITERATIONS, 1 + MOST_WORK / (FIRST_ROUNDS * 6L * candidates.edges.size()));
    bound = lp.solve(candidates.used(best), 4 * iterations, GAP, deadline);
    double start = bound;
    double limit = lp.solve(all, 4 * iterations, GAP, deadline);
    offer(dive(all, FIRST_ROUNDS, iterations, 1.001), iterations);
    for (int failures = 0;
        failures < Math.min(MOST_FAILURES, 10 * candidates.roots.length)
            && limit - bound > GAP * Math.abs(limit)
            && lp.solver.work < MOST_WORK
            && !deadline.hasPassed();
        failures++) {
      double before = bound;
      offer(dive(reopened(), LATER_ROUNDS, iterations / 2, MOST_FAVOUR), iterations);
      offer(exchanged(), iterations);
      failures = bound > before + 1e-3 * (limit - start) ? -1 : failures;
    }
  }

  private void offer(BitSet chosen, int iterations) {
    // Reverts changed edges in growing batches, least dual weight first, until there are no more
    // multiplications than in the grouping by volume. Reverting all of them restores a grouping
    // that meets that limit.
    List<Integer> changed =
        chosen.stream()
            .filter(edge -> !best.get(edge))
            .boxed()
            .sorted(Comparator.comparingDouble(lp::weight))
            .toList();
    for (int done = 0;
        done < changed.size() && candidates.used(chosen).cardinality() > candidates.byVolume; ) {
      for (int end = Math.min(changed.size(), done + 1 + done / 8); done < end; done++) {
        candidates
            .ways
            .get(candidates.edges.get(changed.get(done)).product())
            .forEach(edge -> chosen.set(edge, best.get(edge)));
      }
    }
    double found =
        chosen.equals(best)
            ? bound
            : lp.solve(candidates.used(chosen), 4 * iterations, GAP, deadline);
    if (found > bound - GAP * Math.abs(bound)) {
      best = chosen;
      bound = Math.max(bound, found);
    }
  }

  /**
   * The best edges with one part put to new uses. Among equal bounds this finds what dual weights
   * cannot.
   */
  private BitSet exchanged() {
    BitSet chosen = (BitSet) best.clone();
    List<Integer> ways =
        candidates.ways.get(candidates.roots[random.nextInt(candidates.roots.length)]);
    int part = candidates.edges.get(ways.get(random.nextInt(ways.size()))).right();
    for (int edge = 0; edge < candidates.edges.size(); edge++) {
      if (candidates.edges.get(edge).right() == part
          && (ways.contains(edge) || random.nextBoolean())) {
        candidates.ways.get(candidates.edges.get(edge).product()).forEach(chosen::clear);
        chosen.set(edge);
      }
    }
    return chosen;
  }

  /** The best edges, and all edges of some products that have variables in common. */
  private BitSet reopened() {
    BitSet open = (BitSet) best.clone();
    BitSet around = new BitSet();
    for (int tries = 0, count = 0; count < REOPENED && tries < REOPENED; tries++) {
      List<Factor> seed =
          candidates.monomials.get(candidates.roots[random.nextInt(candidates.roots.length)]);
      around.set(seed.get(random.nextInt(seed.size())).variable());
      count = 0;
      for (int root : candidates.roots) {
        if (candidates.monomials.get(root).stream()
            .anyMatch(factor -> around.get(factor.variable()))) {
          count++;
          open(root, open, new BitSet());
        }
      }
    }
    return open;
  }

  private void open(int node, BitSet open, BitSet visited) {
    if (!visited.get(node)) {
      visited.set(node);
      for (int edge : candidates.ways.get(node)) {
        open.set(edge);
        open(candidates.edges.get(edge).left(), open, visited);
        open(candidates.edges.get(edge).right(), open, visited);
      }
    }
  }

  /**
   * Leaves one edge for each product, in so many rounds. After the deadline it goes by the last
   * weights.
   */
  private BitSet dive(BitSet allowed, int rounds, int iterations, double mostFavour) {
    double[] favours = random.doubles(candidates.monomials.size(), 1, mostFavour).toArray();
    for (int left = rounds; ; left--) {
      BitSet used = candidates.used(allowed);
      if (!deadline.hasPassed()) {
        lp.solve(used, iterations, GAP, deadline);
      }
      double[] scores = scores(used, favours);
      Comparator<Integer> weakest = Comparator.comparingDouble(edge -> scores[edge]);
      List<Integer> spare = new ArrayList<>();
      int total = 0;
      boolean last = left <= 1 || deadline.hasPassed();
      for (List<Integer> own : candidates.ways) {
        List<Integer> ranked =
            own.size() < 2 ? List.of() : own.stream().filter(allowed::get).sorted(weakest).toList();
        if (ranked.size() > 1) {
          total += ranked.size() - 1;
          spare.addAll(ranked.subList(0, last ? ranked.size() - 1 : ranked.size() / 2));
        }
      }
      if (spare.isEmpty()) {
        return allowed;
      }
      // The last choices matter most, so the rounds shrink geometrically.
      double kept = last ? 0 : Math.pow(total / 30.0, -1.0 / left) * (1 - 1.0 / left);
      spare.stream()
          .sorted(weakest)
          .limit(Math.max(1, total - (int) (kept * total)))
          .forEach(allowed::clear);
    }
  }

  private double[] scores(BitSet used, double[] favours) {
    int[] uses = new int[candidates.monomials.size()];
    used.stream()
        .mapToObj(candidates.edges::get)
        .forEach(
            edge -> {
              uses[edge.left()]++;
              uses[edge.right()]++;
            });
    Arrays.stream(candidates.roots).forEach(root -> uses[root]++);
    double[] scores = new double[candidates.edges.size()];
    IntToDoubleFunction share = node -> candidates.ways.get(node).isEmpty() ? 0 : 1.0 / uses[node];
    used.stream()
        .forEach(
            edge ->
                scores[edge] =
                    (lp.weight(edge) + 1e-4)
                        * favours[candidates.edges.get(edge).right()]
                        * (1
                            + SHARING
                                * (2
                                    - share.applyAsDouble(candidates.edges.get(edge).left())
                                    - share.applyAsDouble(candidates.edges.get(edge).right()))));
    return scores;
  }
}
