package org.boxcup.search.internal.tree;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.Statistics;
import org.boxcup.solve.internal.Steps;
import org.boxcup.solve.internal.node.BoxLp;
import org.boxcup.solve.internal.node.WarmStart;
import org.boxcup.solve.internal.presolve.MonotoneFixing;
import org.boxcup.solve.internal.presolve.Propagation;
import org.boxcup.solve.internal.presolve.Tightening;

/** Nodes on the LP of bound-factor products, with tightening for as long as it pays. */
final class RltRelaxer implements Relaxer {
  private static final int ROOT_ROUNDS = 40;
  private static final int NODE_ROUNDS = 12;
  private static final int MOST_TIGHTENINGS = 6;
  private static final double FIRST_CREDIT = 3e5;

  /** Tightening gets this share of the other effort, whatever it has achieved. */
  private static final double ALLOWANCE = 0.05;

  /** A box that has lost this share of some interval is worth another LP before it is split. */
  private static final double SHRUNK = 0.2;

  private final FlatProgram program;
  private final Propagation propagation;
  private final BoxLp lp;
  private final Tightening tightening;
  private final Deadline deadline;
  private final Steps steps;
  private final Statistics.Counter monotone;
  private final Statistics.Counter reducedCosts;
  private final long continuous;
  private long tightenings;
  private long loads;

  /**
   * The LP effort spent on optimisation-based bound tightening, and its budget. The budget grows
   * whenever tightening closes part of a node's gap.
   */
  private long tighteningEffort;

  private double budget = FIRST_CREDIT;

  RltRelaxer(FlatProgram program, Context context) {
    monotone = context.statistics().counter(PartStatistics.Kind.PROPAGATOR, "monotone");
    reducedCosts = context.statistics().counter(PartStatistics.Kind.PROPAGATOR, "reduced-costs");
    this.program = program;
    deadline = context.deadline();
    steps = context.steps();
    propagation = new Propagation(program, context);
    lp = new BoxLp(program, context);
    tightening = new Tightening(program, propagation, lp, context);
    continuous =
        IntStream.range(0, program.variables)
            .filter(variable -> program.nonlinear[variable] && !program.twoValued[variable])
            .count();
  }

  @Override
  public NodeRelaxation root() {
    return new From(WarmStart.COLD);
  }

  private final class From implements NodeRelaxation {
    private final WarmStart start;

    private From(WarmStart start) {
      this.start = start;
    }

    @Override
    public Outcome solve(Bounds box, Goal goal, int depth) {
      Outcome outcome = once(box, start, goal, depth);
      for (int round = 0;
          round < MOST_TIGHTENINGS
              && outcome.bound < goal.pruningBound()
              && outcome.point.isPresent()
              && isWorthTightening(box, goal, depth);
          round++) {
        Bounds before = box.copy();
        long spent = lp.effort();
        boolean possible = steps.settle(box, tightening.byLp(box, goal.cutoff()));
        spent = lp.effort() - spent;
        tighteningEffort += spent;
        tightenings++;
        double shrinkage = possible ? tightening.shrinkage(before, box) : 1;
        Outcome last = outcome;
        if (!possible) {
          outcome = empty();
        } else if (shrinkage > 0) {
          outcome = once(box, ((From) outcome.next).start, goal, depth);
        }
        double closed =
            Math.min(1, (outcome.bound - last.bound) / (goal.pruningBound() - last.bound));
        budget += (double) spent * (closed > 0 ? Math.min(1, 1.5 * closed) : 0);
        if (shrinkage < SHRUNK) {
          break;
        }
      }
      return outcome;
    }

    @Override
    public long bytes() {
      return start.bytes();
    }
  }

  private boolean isWorthTightening(Bounds box, NodeRelaxation.Goal goal, int depth) {
    if (continuous == 0
        || deadline.hasPassed()
        || (program.rows.isEmpty() && goal.cutoff() == Double.POSITIVE_INFINITY)) {
      return false;
    }
    boolean unbounded =
        IntStream.range(0, program.variables)
            .anyMatch(
                variable -> program.nonlinear[variable] && Double.isInfinite(box.width(variable)));
    double others = (double) (lp.effort() - tighteningEffort);
    double expected =
        tightenings > 0
            ? (double) tighteningEffort / (double) tightenings
            : (double) continuous * others / (4.0 * (double) loads);
    return (depth == 0 && unbounded)
        || (depth > 0 && (double) tighteningEffort + expected <= ALLOWANCE * others + budget);
  }

  private NodeRelaxation.Outcome once(
      Bounds box, WarmStart start, NodeRelaxation.Goal goal, int depth) {
    return once(box, start, goal, depth, false);
  }

  private NodeRelaxation.Outcome once(
      Bounds box, WarmStart start, NodeRelaxation.Goal goal, int depth, boolean rational) {
    if (!propagation.run(box, goal.cutoff())) {
      return empty();
    }
    if (!steps.areWritten()) {
      monotone.gain(monotone.call(() -> MonotoneFixing.apply(program, box)));
    }
    loads++;
    if (!lp.load(box, start)) {
      return new NodeRelaxation.Outcome(
          Double.NEGATIVE_INFINITY,
          Optional.empty(),
          new double[box.size()],
          false,
          new From(start));
    }
    double bound =
        lp.minimizeObjective(
            goal.pruningBound(), goal.cutoff(), depth == 0 ? ROOT_ROUNDS : NODE_ROUNDS, rational);
    if (bound >= goal.pruningBound()) {
      return new NodeRelaxation.Outcome(bound, Optional.empty(), new double[0], false, root());
    }
    double[] violations = lp.violations();
    boolean exact =
        box.isPoint()
            || (Arrays.stream(violations).allMatch(violation -> violation == 0)
                && isWhole(lp.point()));
    boolean substitutes =
        exact
            && !start.isPrecise()
            && IntStream.range(0, box.size())
                .anyMatch(variable -> program.twoValued[variable] && box.width(variable) == 0);
    if (substitutes || (exact && !rational && (depth == 0 || start.isPrecise()) && lp.isSmall())) {
      // The LP solution violates no product or integrality, yet the node is not pruned, which
      // suggests rounding error. The LP is solved again with fixed binaries substituted, or in
      // rational arithmetic.
      NodeRelaxation.Outcome precise =
          once(box, substitutes ? lp.start().precisely() : lp.start(), goal, depth, !substitutes);
      return precise.bound >= bound
          ? precise
          : new NodeRelaxation.Outcome(
              bound, precise.point, precise.violations, false, precise.next);
    }
    NodeRelaxation.Outcome outcome =
        new NodeRelaxation.Outcome(
            bound,
            lp.point(),
            violations,
            false,
            new From(exact ? lp.start().precisely() : lp.start()));

    Bounds before = box.copy();
    if (!reducedCosts.call(() -> lp.tightenByReducedCosts(box, goal.cutoff()))) {
      reducedCosts.gain(1);
      return empty();
    }
    reducedCosts.gain(
        IntStream.range(0, box.size())
            .filter(variable -> box.width(variable) < before.width(variable))
            .count());
    // A point cannot be split, so its own value has to be its bound.
    return box.isPoint() && !before.isPoint()
        ? once(box, lp.start().precisely(), goal, depth)
        : outcome;
  }

  private boolean isWhole(Optional<double[]> point) {
    return point.stream()
        .allMatch(
            values ->
                IntStream.range(0, values.length)
                    .noneMatch(
                        variable ->
                            program.integer[variable]
                                && FractionalRule.isFractional(values[variable])));
  }

  private NodeRelaxation.Outcome empty() {
    return new NodeRelaxation.Outcome(
        Double.POSITIVE_INFINITY, Optional.empty(), new double[0], false, root());
  }

  @Override
  public long effort() {
    return lp.effort();
  }

  @Override
  public void close() {
    lp.close();
  }
}
