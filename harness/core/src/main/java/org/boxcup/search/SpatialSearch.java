package org.boxcup.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Recipe;
import org.boxcup.solve.Status;

/** Best-bound branch-and-bound over a box. Values are signed here so that less is always better. */
final class SpatialSearch {
  private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(1);

  /** An open node holds its own list of variables, one new variable and a queue entry. */
  private static final int NODE_BYTES = 160;

  /** A box that is still to be relaxed, with its parent's bound. */
  private record Node(List<Variable> variables, double bound, long number) {}

  private final Program program;
  private final Recipe recipe;
  private final Limits limits;
  private final Consumer<Progress> listener;
  private final int sign;
  private final double absoluteGap;
  private final LocalSearch localSearch;
  private final Brancher brancher;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingLong(Node::number));

  private double[] incumbent;
  private double incumbentValue;

  /**
   * The least bound of the nodes that were closed within the tolerance, not beyond the incumbent.
   */
  private double closedBound = Double.POSITIVE_INFINITY;

  private OptionalDouble rootBound = OptionalDouble.empty();
  private boolean stuck;
  private long created;
  private long nodes;

  SpatialSearch(
      Program program, Recipe recipe, Branching rule, Limits limits, Consumer<Progress> listener) {
    this.program = program;
    this.recipe = recipe;
    this.limits = limits;
    this.listener = listener;
    sign = program.sense().sign();
    absoluteGap =
        limits.absoluteGap() * Math.min(1, program.objective().range(program.variables()).width());
    localSearch = new LocalSearch(program);
    brancher = new Brancher(program.variables(), recipe, rule, localSearch::termsOf);
    incumbent = localSearch.improve(midpoint(program.variables()));
    incumbentValue = sign * program.objective().valueAt(incumbent);
  }

  Solution run() {
    open.add(new Node(program.variables(), intervalBound(program.variables()), created++));
    Duration nextReport = PROGRESS_INTERVAL;
    Optional<Status> ending = Optional.empty();
    while (ending.isEmpty()) {
      process(open.remove());
      ending = ending();
      if (limits.deadline().elapsed().compareTo(nextReport) >= 0) {
        nextReport = limits.deadline().elapsed().plus(PROGRESS_INTERVAL);
        listener.accept(
            new Progress(
                nodes,
                open.size(),
                sign * incumbentValue,
                sign * bound(),
                limits.deadline().elapsed()));
      }
    }
    return new Solution(
        Method.SPATIAL,
        ending.get(),
        OptionalDouble.of(sign * incumbentValue + 0.0),
        OptionalDouble.of(sign * bound() + 0.0),
        rootBound,
        Arrays.stream(incumbent).boxed().toList(),
        nodes,
        limits.deadline().elapsed());
  }

  private Optional<Status> ending() {
    if (open.isEmpty() || closes(open.element().bound(), 0)) {
      return Optional.of(stuck && !closes(closedBound, 0) ? Status.FAILED : Status.OPTIMAL);
    }
    if (limits.stop().getAsBoolean()) {
      return Optional.of(Status.INTERRUPTED);
    }
    if (limits.deadline().hasPassed()) {
      return Optional.of(Status.TIME_LIMIT);
    }
    if (nodes >= limits.nodes()) {
      return Optional.of(Status.NODE_LIMIT);
    }
    long bytes = open.size() * (NODE_BYTES + (long) Integer.BYTES * program.variables().size());
    return bytes > limits.memoryBytes().orElse(Runtime.getRuntime().maxMemory() / 2)
        ? Optional.of(Status.MEMORY_LIMIT)
        : Optional.empty();
  }

  private void process(Node node) {
    List<Variable> variables = node.variables();
    Optional<NodeRelaxation> relaxation =
        NodeRelaxation.solve(program.withVariables(variables), recipe, limits.deadline());
    double bound =
        Math.max(
            node.bound(),
            relaxation
                .map(solved -> sign * solved.bound())
                .orElseGet(() -> intervalBound(variables)));
    if (nodes++ == 0 && relaxation.isPresent()) {
      rootBound = OptionalDouble.of(sign * bound);
    }
    double[] point = relaxation.map(NodeRelaxation::point).orElseGet(() -> midpoint(variables));
    if (bound < incumbentValue) {
      offer(localSearch.improve(point));
    }
    if (closes(bound, 4 * relaxation.map(NodeRelaxation::allowance).orElse(0.0))) {
      closedBound = Math.min(closedBound, bound);
      return;
    }
    Optional<Brancher.Branch> branch =
        brancher.choose(
            variables,
            point,
            relaxation.map(NodeRelaxation::violations).orElseGet(() -> new double[point.length]));
    if (branch.isEmpty()) {
      stuck = true;
      closedBound = Math.min(closedBound, bound);
      return;
    }
    int index = branch.get().variable();
    for (Variable child : branch.get().children(variables.get(index))) {
      List<Variable> childVariables = new ArrayList<>(variables);
      childVariables.set(index, child);
      open.add(new Node(List.copyOf(childVariables), bound, created++));
    }
  }

  private void offer(double[] point) {
    double value = sign * program.objective().valueAt(point);
    if (value < incumbentValue) {
      incumbent = point;
      incumbentValue = value;
    }
  }

  private boolean closes(double bound, double rounding) {
    return incumbentValue - bound
        <= Math.max(absoluteGap, limits.relativeGap() * Math.abs(incumbentValue)) + rounding;
  }

  private double bound() {
    return Math.min(
        Math.min(incumbentValue, closedBound),
        open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound());
  }

  private double intervalBound(List<Variable> variables) {
    Interval range = program.objective().range(variables);
    return sign > 0 ? range.lower() : -range.upper();
  }

  private static double[] midpoint(List<Variable> variables) {
    return variables.stream().mapToDouble(variable -> variable.bounds().midpoint()).toArray();
  }
}
