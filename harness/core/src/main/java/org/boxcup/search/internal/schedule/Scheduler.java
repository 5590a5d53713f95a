package org.boxcup.search.internal.schedule;

import java.time.Duration;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.boxcup.internal.Deadline;
import org.boxcup.search.Method;
import org.boxcup.search.Progress;
import org.boxcup.search.Solution;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * Runs the stages of a {@link Plan} in turns, until the incumbent is settled or a limit is reached.
 */
public final class Scheduler {
  /**
   * Turns start short, so that a stage's condition is soon looked at, and grow with the work done.
   */
  private static final long SHORTEST_TURN = SearchMethod.SECOND / 30;

  /** SCIP repeats some work after every pause. */
  private static final long SHORTEST_TURN_OF_SCIP = SearchMethod.SECOND / 4;

  private static final long LONGEST_TURN = SearchMethod.SECOND / 2;

  /** The method that has given the best bound gets this many times its share. */
  private static final double LEADERS_BONUS = 3;

  private final Search search;
  private final Method asked;
  private final Methods methods;
  private final long nodeLimit;
  private final Consumer<Progress> listener;
  private final Set<Task> retired = EnumSet.noneOf(Task.class);

  /** What has ended the solve, unless that is the incumbent. */
  private Optional<Status> limit = Optional.empty();

  private @Nullable SearchMethod leader;
  private boolean lackedMemory;
  private long reportedSeconds;

  private Scheduler(
      Search search, Method asked, Methods methods, long nodeLimit, Consumer<Progress> listener) {
    this.search = search;
    this.asked = asked;
    this.methods = methods;
    this.nodeLimit = nodeLimit;
    this.listener = listener;
  }

  public static Solution solve(
      Search search, Method asked, long nodeLimit, Consumer<Progress> listener) {
    try (Methods methods = new Methods(search, asked)) {
      Scheduler scheduler = new Scheduler(search, asked, methods, nodeLimit, listener);
      search.incumbent().onImprovement(scheduler::report);
      return scheduler.follow(Plan.of(Features.of(search, asked)));
    }
  }

  private Solution follow(List<Stage> plan) {
    try {
      plan.forEach(this::run);
    } catch (Deadline.PassedException duringSetUp) {
      limit = Optional.of(Status.ofLimit(search.deadline().isInterrupted()));
    }
    List<Method> ran = ran();
    methods
        .started()
        .forEach(method -> method.method().ifPresent(name -> counter(name).gain(method.nodes())));
    Method credited =
        asked != Method.AUTO
            ? asked
            : Optional.ofNullable(leader)
                .flatMap(SearchMethod::method)
                .orElse(ran.isEmpty() ? asked : ran.get(0));
    return search
        .incumbent()
        .solution(
            limit.or(() -> Optional.of(Status.MEMORY_LIMIT).filter(any -> lackedMemory)),
            credited,
            ran,
            nodes(),
            search.context(),
            plan.stream().map(Stage::describe).toList());
  }

  private void run(Stage stage) {
    long workBefore = sum(SearchMethod::work);
    long nodesBefore = nodes();
    // The first method always gets a turn, so that even a limit of zero leaves a point and a bound.
    while (ran().isEmpty() || (limit.isEmpty() && !search.incumbent().isSolved())) {
      long workLeft = methods.budget(stage) - (sum(SearchMethod::work) - workBefore);
      long nodesLeft = stage.nodes() - (nodes() - nodesBefore);
      Optional<Task> next =
          workLeft <= 0 || nodesLeft <= 0 || methods.holds(stage.until())
              ? Optional.empty()
              : next(stage);
      if (next.isEmpty()) {
        return;
      }
      if (nodes() >= nodeLimit) {
        limit = Optional.of(Status.NODE_LIMIT);
        return;
      }
      takeTurn(next.get(), workLeft, Math.min(nodeLimit - nodes(), nodesLeft));
    }
  }

  /** The task that is furthest behind its share. */
  private Optional<Task> next(Stage stage) {
    // Local search never runs out of work, so it does not keep a stage without a budget going by
    // itself.
    if (stage.work() == Long.MAX_VALUE
        && stage.shares().keySet().stream()
            .allMatch(
                task ->
                    task == Task.LOCAL_SEARCH
                        || retired.contains(task)
                        || !methods.isUseful(task))) {
      return Optional.empty();
    }
    return stage.shares().entrySet().stream()
        .filter(share -> !retired.contains(share.getKey()) && methods.isUseful(share.getKey()))
        .min(
            Comparator.comparingDouble(
                share ->
                    methods
                        .ifStarted(share.getKey())
                        .map(
                            method ->
                                (double) method.work()
                                    / (share.getValue()
                                        * (method.equals(leader) ? LEADERS_BONUS : 1)))
                        .orElse(0.0)))
        .map(Map.Entry::getKey);
  }

  private void takeTurn(Task task, long workLeft, long nodesLeft) {
    SearchMethod method = methods.get(task);
    long work =
        Math.min(
            workLeft,
            Math.min(
                LONGEST_TURN,
                Math.max(
                    task == Task.MILP || task == Task.SCIP ? SHORTEST_TURN_OF_SCIP : SHORTEST_TURN,
                    method.work())));
    double bound = search.incumbent().dualBound();
    Supplier<SearchMethod.Pause> turn = () -> method.advance(work, nodesLeft);
    SearchMethod.Pause pause =
        method.method().map(name -> counter(name).call(turn)).orElseGet(turn);
    leader = search.incumbent().dualBound() > bound ? method : leader;
    if (pause == SearchMethod.Pause.EXHAUSTED || pause == SearchMethod.Pause.MEMORY_LIMIT) {
      retired.add(task);
      lackedMemory |= pause == SearchMethod.Pause.MEMORY_LIMIT;
    }
    if (pause == SearchMethod.Pause.COMPLETE) {
      // A gap of 0 cannot be closed once anything has been rounded.
      if (search.incumbent().relativeGap() > 0 && search.incumbent().wanted() == 1) {
        run(Plan.AFTER_AN_EXACT_METHOD);
      }
      limit = limit.or(() -> Optional.of(Status.PRECISION_LIMIT));
    } else if (pause == SearchMethod.Pause.MEMORY_LIMIT
        && asked != Method.AUTO
        && task != Task.SPATIAL_FOR_POINTS) {
      limit = Optional.of(Status.MEMORY_LIMIT);
    } else if (search.deadline().hasPassed()) {
      limit = Optional.of(Status.ofLimit(search.deadline().isInterrupted()));
    }
    if (search.deadline().elapsed().toSeconds() > reportedSeconds) {
      report();
    }
  }

  private List<Method> ran() {
    return methods.started().stream()
        .flatMap(method -> method.method().stream())
        .distinct()
        .toList();
  }

  private Statistics.Counter counter(Method method) {
    return search.context().statistics().counter(PartStatistics.Kind.METHOD, method.label());
  }

  private void report() {
    Duration elapsed = search.deadline().elapsed();
    reportedSeconds = elapsed.toSeconds();
    listener.accept(
        search.incumbent().progress(nodes(), (int) sum(SearchMethod::openNodes), elapsed));
  }

  private long nodes() {
    return sum(SearchMethod::nodes);
  }

  private long sum(ToLongFunction<SearchMethod> count) {
    return methods.started().stream().mapToLong(count).sum();
  }
}
