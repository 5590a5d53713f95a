package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.geometry.Box;
import org.boxcup.geometry.Grouping;
import org.boxcup.geometry.Interval;
import org.boxcup.geometry.Volumes;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Groupings;
import org.boxcup.relax.Pairing;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.volume.Bracketing;
import org.boxcup.relax.internal.volume.SobolPoints;

/**
 * Chooses the triple that stands for a product, and that triple's relaxation.
 *
 * <p>Pairing factors until three remain splits them into three blocks, and the last triple's volume
 * depends only on those blocks. So the planner tries the splits, which for four factors are the six
 * choices of the first pair. All relaxations take the same blocks, which keeps the hull inside each
 * double McCormick at every degree.
 */
public final class Planner {
  /** Eight factors split in 966 ways. More are first paired greedily. */
  private static final int EXHAUSTIVE_LIMIT = 8;

  /** Up to so many factors, the true volume of every split is sampled. */
  private static final int TRUE_VOLUME_LIMIT = 5;

  /** A class of its own keeps the sample from being drawn unless it is needed. */
  private static final class Sample {
    static final List<double[]> POINTS = new SobolPoints(TRUE_VOLUME_LIMIT, 1).next(256);
  }

  // Volumes are squares of a product's range, and must neither overflow nor vanish.
  private static final double LARGEST_RANGE = 1e150;
  private static final double SMALLEST_RANGE = 1e-150;

  private final List<Variable> variables;
  private final Recipe recipe;
  private final Comparator<Factor> byName;
  private final Map<MonomialKey, Groupings.Multiplication> listed = new HashMap<>();

  public Planner(List<Variable> variables, Recipe recipe) {
    this.variables = variables;
    this.recipe = recipe;
    byName =
        Comparator.comparing((Factor factor) -> variables.get(factor.variable()).name())
            .thenComparingInt(Factor::variable);
    // Tuned has its own way with groupings, which shares their parts.
    recipe
        .groupings()
        .filter(any -> recipe.relaxation() != Relaxation.TUNED)
        .ifPresent(
            groupings ->
                groupings.in(Program.overBox(variables, Polynomial.of())).forEach(this::list));
  }

  /**
   * Fixed variables and the powers of binaries are gone from a product by the time it is planned.
   */
  private void list(Groupings.Multiplication given) {
    Groupings.Multiplication reduced =
        new Groupings.Multiplication(reduced(given.left()), reduced(given.right()));
    if (!reduced.left().isEmpty()
        && !reduced.right().isEmpty()
        && Divisors.degree(reduced.product()) > 2) {
      listed.putIfAbsent(new MonomialKey(reduced.product()), reduced);
    }
  }

  private List<Factor> reduced(List<Factor> factors) {
    return ReducedTerm.of(new Term(1, factors), variables).factors();
  }

  /** The two parts that the recipe lists for this product. */
  Optional<Groupings.Multiplication> listed(List<Factor> factors) {
    return listed.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(listed.get(new MonomialKey(factors)));
  }

  /**
   * The listed grouping as a triple: the longer part is split once more, and the other comes last.
   * There is none if two of the three would share a variable, as in (x·y)·y.
   */
  Optional<Plan> listedPlan(List<Factor> factors) {
    return listed(factors)
        .filter(
            parts ->
                factors.size() > 2 && parts.left().size() + parts.right().size() == factors.size())
        .flatMap(
            parts -> {
              boolean leftFirst = parts.left().size() >= parts.right().size();
              List<Factor> longer = leftFirst ? parts.left() : parts.right();
              Groupings.Multiplication pair =
                  listed(longer).orElseGet(() -> lastMultiplication(longer));
              List<List<Factor>> blocks =
                  List.of(pair.left(), pair.right(), leftFirst ? parts.right() : parts.left());
              Box box = new Box(range(blocks.get(0)), range(blocks.get(1)), range(blocks.get(2)));
              return pair.left().size() + pair.right().size() == longer.size()
                  ? Optional.of(new Plan(blocks, box, Volumes.of(box), Grouping.LAST_3, false))
                  : Optional.empty();
            });
  }

  private Groupings.Multiplication lastMultiplication(List<Factor> factors) {
    if (factors.size() == 2) {
      return new Groupings.Multiplication(factors.subList(0, 1), factors.subList(1, 2));
    }
    Plan plan = plan(factors);
    Grouping order = plan.grouping();
    return new Groupings.Multiplication(
        Stream.concat(
                plan.blocks().get(order.left()).stream(), plan.blocks().get(order.right()).stream())
            .toList(),
        plan.blocks().get(order.last()));
  }

  /** Refuses a program with a product that has no finite relaxation. */
  public static void requireBounds(Program program) {
    if (!program.definitions().isEmpty()) {
      // Near a pole no bound can be asked of the user, so OuterApproximation frees such products.
      return;
    }
    program
        .terms()
        .forEach(
            term -> {
              ReducedTerm reduced = ReducedTerm.of(term, program.variables());
              if (!Double.isFinite(reduced.coefficient())
                  || fixedFactorsUnderflow(term, program.variables())) {
                throw outOfRange(program, term);
              }
              if (reduced.isNonlinear()) {
                requireBounds(program, term, reduced);
              }
            });
  }

  /** Whether every product of the program has a finite relaxation. */
  public static boolean canRelax(Program program) {
    return program.terms().allMatch(term -> canRelax(term, program.variables()));
  }

  /** Whether the term is linear, or has a finite relaxation. */
  public static boolean canRelax(Term term, List<Variable> variables) {
    ReducedTerm reduced = ReducedTerm.of(term, variables);
    return !fixedFactorsUnderflow(term, variables)
        && (!reduced.isNonlinear() || canRelax(reduced.factors(), variables));
  }

  /**
   * Fixed factors join the coefficient, where a product that underflows would drop the whole term.
   */
  private static boolean fixedFactorsUnderflow(Term term, List<Variable> variables) {
    double logarithm = 0;
    for (Factor factor : term.factors()) {
      Interval bounds = variables.get(factor.variable()).bounds();
      logarithm +=
          bounds.isPoint() && bounds.magnitude() < 1
              ? factor.exponent() * Math.log(bounds.magnitude())
              : 0;
    }
    return term.degree() > 1
        && Double.isFinite(logarithm)
        && Math.exp(logarithm) < SMALLEST_RANGE * SMALLEST_RANGE;
  }

  /** Whether the factors' product has a finite relaxation. */
  public static boolean canRelax(List<Factor> factors, List<Variable> variables) {
    return isInRange(new ReducedTerm(1, factors), variables);
  }

  private static void requireBounds(Program program, Term term, ReducedTerm reduced) {
    for (Factor factor : reduced.factors()) {
      Variable variable = program.variables().get(factor.variable());
      if (!variable.bounds().isFinite()) {
        throw new InputException(
            variable.name()
                + " is in the product "
                + program.describe(term.factors())
                + " but has no finite "
                + (Double.isFinite(variable.bounds().lower()) ? "upper" : "lower")
                + " bound, given or implied; give it one in the model");
      }
    }
    if (!isInRange(reduced, program.variables())) {
      throw outOfRange(program, term);
    }
  }

  private static boolean isInRange(ReducedTerm reduced, List<Variable> variables) {
    // Large and small factors are multiplied apart, since any subset may become a block.
    double large = Math.max(1, Math.abs(reduced.coefficient()));
    double small = 1;
    for (Factor factor : reduced.factors()) {
      double size =
          Math.pow(variables.get(factor.variable()).bounds().magnitude(), factor.exponent());
      large *= Math.max(1, size);
      small *= Math.min(1, size);
    }
    return large <= LARGEST_RANGE && small >= SMALLEST_RANGE;
  }

  private static InputException outOfRange(Program program, Term term) {
    return new InputException(
        "the size of "
            + program.describe(term.factors())
            + " is outside 1e-150 to 1e150; rescale its variables");
  }

  /** The plan for three or more factors of distinct variables. */
  public Plan plan(List<Factor> factors) {
    return plan(factors, false);
  }

  /**
   * A plan that is exact at every corner. A product of two products is not: both can lie strictly
   * inside their ranges there. So each multiplication must take in one original factor.
   */
  Plan planForCorners(List<Factor> factors) {
    return plan(
        factors, factors.size() > 3 && !factors.stream().allMatch(this::isZeroOrOneAtCorners));
  }

  private Plan plan(List<Factor> factors, boolean chain) {
    Optional<Plan> asListed =
        listedPlan(factors)
            .filter(
                plan ->
                    !chain
                        || (plan.blocks().get(2).size() == 1
                            && Math.min(plan.blocks().get(0).size(), plan.blocks().get(1).size())
                                == 1));
    if (asListed.isPresent()) {
      return asListed.get();
    }
    boolean byTrueVolume =
        recipe.pairing() == Pairing.TRUE_VOLUME
            && !chain
            && factors.size() > 3
            && factors.size() <= TRUE_VOLUME_LIMIT;
    List<Bracketing> leaves =
        byTrueVolume
            ? Bracketing.leaves(factors.stream().sorted(byName).toList(), variables, Sample.POINTS)
            : List.of();
    List<List<Factor>> blocks = byTrueVolume ? trueSplit(leaves) : blocks(factors, chain);
    Box box = new Box(range(blocks.get(0)), range(blocks.get(1)), range(blocks.get(2)));
    Volumes volumes = Volumes.of(box);
    Relaxation relaxation = recipe.relaxation();
    List<Grouping> ranked =
        byTrueVolume
            ? ranked(blocks, leaves)
            : List.of(volumes.best(), volumes.middle(), volumes.worst());
    Grouping grouping =
        switch (relaxation) {
          case HULL, LINKED, RLT, BEST, HYBRID, TUNED, ENVELOPE -> ranked.get(0);
          case MIDDLE -> ranked.get(1);
          case WORST -> ranked.get(2);
          case AS_WRITTEN -> Grouping.LAST_3;
        };
    if (chain && blocks.get(grouping.last()).size() > 1) {
      grouping = relaxation == Relaxation.MIDDLE ? volumes.worst() : volumes.middle();
    }
    boolean usesHull =
        relaxation == Relaxation.HULL
            || relaxation == Relaxation.ENVELOPE
            || relaxation == Relaxation.LINKED
            || relaxation == Relaxation.RLT
            || (relaxation == Relaxation.HYBRID
                && volumes.doubleMcCormick(grouping) - volumes.hull()
                    > recipe.hybridThreshold() * volumes.hull());
    return new Plan(blocks, box, volumes, grouping, usesHull);
  }

  /** The multiplications of a product's plan, from leaves that include its factors. */
  public Bracketing bracketing(List<Factor> factors, List<Bracketing> leaves) {
    if (factors.size() < 3) {
      return factors.stream()
          .map(
              factor ->
                  leaves.stream()
                      .filter(leaf -> leaf.factors().contains(factor))
                      .findFirst()
                      .orElseThrow())
          .reduce(Bracketing::times)
          .orElseThrow();
    }
    Plan plan = plan(factors);
    return multiplied(
        plan.blocks().stream().map(block -> bracketing(block, leaves)).toList(), plan.grouping());
  }

  private static Bracketing multiplied(List<Bracketing> blocks, Grouping order) {
    return blocks
        .get(order.left())
        .times(blocks.get(order.right()))
        .times(blocks.get(order.last()));
  }

  private List<Grouping> ranked(List<List<Factor>> blocks, List<Bracketing> leaves) {
    List<Bracketing> parts = blocks.stream().map(block -> bracketing(block, leaves)).toList();
    return Stream.of(Grouping.values())
        .map(order -> Map.entry(order, multiplied(parts, order).meanHeight()))
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The last two multiplications of the bracketing with the least volume. */
  private static List<List<Factor>> trueSplit(List<Bracketing> leaves) {
    List<Groupings.Multiplication> steps =
        Bracketing.best(leaves, 3).get(0).multiplications().toList();
    Groupings.Multiplication last = steps.get(steps.size() - 1);
    Groupings.Multiplication longer = steps.get(last.left().size() - 2);
    return List.of(longer.left(), longer.right(), last.right());
  }

  /** The least and greatest value of a product of distinct variables. */
  public Interval range(List<Factor> factors) {
    Interval range = range(factors.get(0));
    for (int index = 1; index < factors.size(); index++) {
      range = range.times(range(factors.get(index)));
    }
    return range;
  }

  private Interval range(Factor factor) {
    return variables.get(factor.variable()).bounds().power(factor.exponent());
  }

  private boolean isZeroOrOneAtCorners(Factor factor) {
    return range(factor).equals(Interval.of(0, 1));
  }

  private List<List<Factor>> blocks(List<Factor> factors, boolean chain) {
    int count = factors.size();
    if (recipe.relaxation() == Relaxation.AS_WRITTEN
        || (count > 3 && recipe.pairing() == Pairing.AS_WRITTEN)) {
      return List.of(
          factors.subList(0, count - 2),
          List.of(factors.get(count - 2)),
          List.of(factors.get(count - 1)));
    }
    // Sorting by name makes every tie independent of the order in which the factors were written.
    List<Factor> sorted = new ArrayList<>(factors);
    sorted.sort(byName);
    List<List<Factor>> groups = new ArrayList<>(count);
    sorted.forEach(factor -> groups.add(List.of(factor)));
    if (count == 3) {
      return groups;
    }
    return chain ? chainSplit(sorted) : exhaustiveSplit(pairedGreedily(groups));
  }

  private List<List<Factor>> chainSplit(List<Factor> factors) {
    List<List<List<Factor>>> splits = new ArrayList<>();
    for (int second = 1; second < factors.size(); second++) {
      for (int first = 0; first < second; first++) {
        List<Factor> rest = new ArrayList<>(factors);
        rest.remove(second);
        rest.remove(first);
        splits.add(List.of(rest, List.of(factors.get(first)), List.of(factors.get(second))));
      }
    }
    return Collections.min(
        splits,
        Comparator.comparingDouble(
            split -> score(range(split.get(0)), range(split.get(1)), range(split.get(2)))));
  }

  private List<List<Factor>> exhaustiveSplit(List<List<Factor>> groups) {
    int all = (1 << groups.size()) - 1;
    Interval[] ranges = new Interval[all];
    for (int subset = 1; subset < all; subset++) {
      int lowest = Integer.lowestOneBit(subset);
      ranges[subset] =
          subset == lowest
              ? range(groups.get(Integer.numberOfTrailingZeros(subset)))
              : ranges[lowest].times(ranges[subset - lowest]);
    }
    int bestFirst = 1;
    int bestSecond = 2;
    double bestScore = Double.POSITIVE_INFINITY;
    // Each split once: the first block has the first group, the second the first of the rest.
    for (int first = 1; first < all; first += 2) {
      int rest = all - first;
      for (int second = (rest - 1) & rest; second > 0; second = (second - 1) & rest) {
        if ((second & Integer.lowestOneBit(rest)) != 0) {
          double score = score(ranges[first], ranges[second], ranges[rest - second]);
          if (score < bestScore) {
            bestScore = score;
            bestFirst = first;
            bestSecond = second;
          }
        }
      }
    }
    return List.of(
        union(groups, bestFirst),
        union(groups, bestSecond),
        union(groups, all - bestFirst - bestSecond));
  }

  /**
   * Joins the pair that shrinks the product of the widths most, which leads every volume formula.
   */
  private List<List<Factor>> pairedGreedily(List<List<Factor>> groups) {
    while (groups.size() > EXHAUSTIVE_LIMIT) {
      List<Interval> ranges = groups.stream().map(this::range).toList();
      int bestFirst = 0;
      int bestSecond = 1;
      double bestScore = Double.POSITIVE_INFINITY;
      for (int second = 1; second < groups.size(); second++) {
        for (int first = 0; first < second; first++) {
          Interval left = ranges.get(first);
          Interval right = ranges.get(second);
          double score = signed(left.times(right).width() / (left.width() * right.width()));
          if (score < bestScore) {
            bestScore = score;
            bestFirst = first;
            bestSecond = second;
          }
        }
      }
      List<Factor> joined = new ArrayList<>(groups.get(bestFirst));
      joined.addAll(groups.remove(bestSecond));
      groups.set(bestFirst, joined);
    }
    return groups;
  }

  private double score(Interval first, Interval second, Interval third) {
    Volumes volumes = Volumes.of(new Box(first, second, third));
    return signed(volumes.doubleMcCormick(volumes.best()));
  }

  private double signed(double size) {
    return recipe.pairing() == Pairing.GREATEST_VOLUME ? -size : size;
  }

  private static List<Factor> union(List<List<Factor>> groups, int subset) {
    List<Factor> factors = new ArrayList<>();
    for (int group = 0; group < groups.size(); group++) {
      if (((subset >> group) & 1) != 0) {
        factors.addAll(groups.get(group));
      }
    }
    return factors;
  }
}
