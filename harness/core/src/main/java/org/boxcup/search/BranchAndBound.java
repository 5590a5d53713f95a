package org.boxcup.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Recipe;
import org.boxcup.solve.Status;

/**
 * Best-bound search with certified node bounds. Values are signed so that less is always better.
 */
final class BranchAndBound {
  /**
   * The gap still called optimal where a node cannot be split, or another solver gave the bound.
   */
  static final double ACCEPTED_GAP = 1e-6;

  private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(1);

  /** An open node holds its own list of variables, one new variable and a queue entry. */
  private static final int NODE_BYTES = 160;

  /** A box that is still to be relaxed, with its parent's bound. */
  private record Node(List<Variable> variables, double bound, long number) {}

  private final Program program;
  private final Recipe recipe;
  private final Tactics tactics;
  private final Limits limits;
  private final Incumbent incumbent;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingLong(Node::number));

  /**
   * The least bound of the nodes that were closed, within the gap or because they could not be
   * split.
   */
  private double closedBound = Double.POSITIVE_INFINITY;

  private double rootBound = Double.NEGATIVE_INFINITY;
  private Duration nextReport = PROGRESS_INTERVAL;
  private long created;
  private long nodes;

  BranchAndBound(
      Program program, Recipe recipe, Tactics tactics, Limits limits, Incumbent incumbent) {
    this.program = program;
    this.recipe = recipe;
    this.tactics = tactics;
    this.limits = limits;
    this.incumbent = incumbent;
    open.add(new Node(program.variables(), Double.NEGATIVE_INFINITY, created++));
  }

  /**
   * Searches until the end, a limit, or this many nodes in all. A later call goes on from there.
   */
  Status run(long nodeLimit) {
    while (true) {
      Optional<Status> ending =
          nodes == 0 ? Optional.empty() : ending(Math.min(nodeLimit, limits.nodes()));
      if (ending.isPresent()) {
        return ending.get();
      }
      if (!process(open.remove())) {
        return Status.UNBOUNDED;
      }
      if (limits.deadline().elapsed().compareTo(nextReport) >= 0) {
        nextReport = limits.deadline().elapsed().plus(PROGRESS_INTERVAL);
        int sign = program.sense().sign();
        limits
            .progress()
            .accept(
                new Progress(
                    nodes,
                    open.size(),
                    sign * incumbent.value(),
                    sign * bound(),
                    limits.deadline().elapsed()));
      }
    }
  }

  /** The outcome so far, with a bound and nodes that another solver may have added. */
  Solution solution(Status status, double otherBound, long otherNodes) {
    return incumbent.solution(
        tactics.method(),
        status,
        Math.max(bound(), otherBound),
        rootBound,
        nodes + otherNodes,
        limits.deadline());
  }

  Solution solution(Status status) {
    return solution(status, Double.NEGATIVE_INFINITY, 0);
  }

  private Optional<Status> ending(long nodeLimit) {
    if (open.isEmpty() || closes(open.element().bound())) {
      if (!incumbent.isWithin(
          closedBound,
          Math.max(ACCEPTED_GAP, limits.relativeGap()),
          Math.max(ACCEPTED_GAP, limits.absoluteGap()))) {
        return Optional.of(limits.deadline().hasPassed() ? Status.TIME_LIMIT : Status.FAILED);
      }
      return Optional.of(incumbent.exists() ? Status.OPTIMAL : Status.INFEASIBLE);
    }
    if (limits.stop().getAsBoolean()) {
      return Optional.of(Status.INTERRUPTED);
    }
    if (limits.deadline().hasPassed()) {
      return Optional.of(Status.TIME_LIMIT);
    }
    if (nodes >= nodeLimit) {
      return Optional.of(Status.NODE_LIMIT);
    }
    long bytes = open.size() * (NODE_BYTES + (long) Integer.BYTES * program.variables().size());
    return bytes > limits.memoryBytes().orElse(Runtime.getRuntime().maxMemory() / 2)
        ? Optional.of(Status.MEMORY_LIMIT)
        : Optional.empty();
  }

  /** False if the node's relaxation is unbounded. */
  private boolean process(Node node) {
    List<Variable> variables = tactics.tighten(node.variables());
    NodeRelaxation relaxation =
        NodeRelaxation.solve(program.withVariables(variables), recipe, limits.deadline());
    double bound = Math.max(node.bound(), relaxation.bound());
    if (nodes++ == 0 && relaxation.status() == Status.OPTIMAL) {
      rootBound = bound;
    }
    double[] point = relaxation.point().orElseGet(() -> Points.middle(variables));
    if (bound < incumbent.value()) {
      tactics.findFeasible(variables, point).ifPresent(incumbent::offer);
    }
    // Where only rounding is left, the violations are noise, and only a smaller box can help.
    boolean blurred = relaxation.reachesButForRounding(incumbent.value());
    boolean closed =
        closes(bound) || (blurred && incumbent.isWithin(bound, ACCEPTED_GAP, ACCEPTED_GAP));
    Optional<Branch> branch =
        closed
            ? Optional.empty()
            : tactics.branch(
                variables, point, blurred ? new double[point.length] : relaxation.violations());
    if (branch.isEmpty()) {
      closedBound = Math.min(closedBound, bound);
    } else {
      int index = branch.get().variable();
      for (Variable child : branch.get().children()) {
        List<Variable> childVariables = new ArrayList<>(variables);
        childVariables.set(index, child);
        open.add(new Node(List.copyOf(childVariables), bound, created++));
      }
    }
    return relaxation.status() != Status.UNBOUNDED;
  }

  private boolean closes(double bound) {
    return incumbent.isWithin(bound, limits.relativeGap(), limits.absoluteGap());
  }

  private double bound() {
    return Math.min(
        Math.min(incumbent.value(), closedBound),
        open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound());
  }
}
