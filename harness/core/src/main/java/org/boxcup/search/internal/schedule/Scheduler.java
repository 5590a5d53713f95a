package org.boxcup.search.internal.schedule;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.boxcup.internal.Deadline;
import org.boxcup.model.internal.Bounds;
import org.boxcup.search.Method;
import org.boxcup.search.Progress;
import org.boxcup.search.Solution;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.SearchMethod;
import org.boxcup.search.internal.heuristic.CoordinateDescent;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.LpSession;
import org.boxcup.solve.internal.Statistics;
import org.jspecify.annotations.Nullable;

/** Runs the chosen methods in turns, until the incumbent is settled or a limit is reached. */
public final class Scheduler {
  /** Turns grow with the time used, since SCIP loses some work at every pause. */
  private static final Duration SHORTEST_TURN = Duration.ofMillis(250);

  private static final Duration LONGEST_TURN = Duration.ofSeconds(1);

  /** The method with the best bound gets this many times its share. */
  private static final double LEADERS_BONUS = 3;

  private final Search search;
  private final long nodeLimit;
  private final Consumer<Progress> listener;

  /** The methods that have run, in order, with the time of each. */
  private final Map<SearchMethod, Duration> used = new LinkedHashMap<>();

  private final Set<SearchMethod> retired = new HashSet<>();

  private Optional<Status> limit = Optional.empty();

  /** The method that has given the best bound. */
  private @Nullable SearchMethod leader;

  private long reportedSeconds;

  private Scheduler(Search search, long nodeLimit, Consumer<Progress> listener) {
    this.search = search;
    this.nodeLimit = nodeLimit;
    this.listener = listener;
  }

  public static Solution solve(
      Search search, Method asked, long nodeLimit, Consumer<Progress> listener) {
    Scheduler scheduler = new Scheduler(search, nodeLimit, listener);
    search.incumbent().onImprovement(scheduler::report);
    try {
      return scheduler.solve(asked);
    } finally {
      scheduler.used.keySet().forEach(SearchMethod::close);
    }
  }

  private Solution solve(Method asked) {
    try {
      Strategy.follow(
          search,
          asked,
          stage -> {
            run(stage);
            return limit.isEmpty() && !search.incumbent().isSolved();
          });
    } catch (Deadline.PassedException duringSetUp) {
      limit = Optional.of(LpSession.statusAfter(search.deadline()));
    }
    if (!search.incumbent().hasPoint() && search.program().constraints().isEmpty()) {
      // On a box no limit is a reason to end without a point.
      double[] middle = Bounds.of(search.program().variables()).middle();
      search.incumbent().offerPoint(middle);
      new CoordinateDescent(search.program(), search.deadline())
          .from(middle)
          .ifPresent(search.incumbent()::offerPoint);
    }
    used.keySet().forEach(method -> counter(method).gain(method.nodes()));
    List<Method> ran = used.keySet().stream().map(SearchMethod::method).distinct().toList();
    Method credited =
        asked != Method.AUTO
            ? asked
            : leader != null ? leader.method() : ran.isEmpty() ? asked : ran.get(0);
    return search.incumbent().solution(limit, credited, ran, nodes(), search.context());
  }

  private Statistics.Counter counter(SearchMethod method) {
    return search
        .context()
        .statistics()
        .counter(PartStatistics.Kind.METHOD, method.method().label());
  }

  private void run(Stage stage) {
    Deadline end = search.deadline().within(stage.time());
    long nodesBefore = nodes();
    // The first method always gets a turn, so that even a limit of zero leaves a point and a
    // bound.
    while (used.isEmpty()
        || (limit.isEmpty()
            && !search.incumbent().isSolved()
            && !end.hasPassed()
            && !stage.isOver().getAsBoolean()
            && nodes() - nodesBefore < stage.nodes())) {
      Optional<SearchMethod> next =
          stage.methods().stream()
              .filter(method -> !retired.contains(method))
              .min(
                  Comparator.comparingDouble(
                      method ->
                          (double) used.getOrDefault(method, Duration.ZERO).toNanos()
                              / (stage.shares().getOrDefault(method, 0.0)
                                  * (method.equals(leader) ? LEADERS_BONUS : 1))));
      if (next.isEmpty()) {
        return;
      }
      if (!used.isEmpty() && nodes() >= nodeLimit) {
        limit = Optional.of(Status.NODE_LIMIT);
        return;
      }
      takeTurn(
          next.get(),
          end,
          Math.min(nodeLimit - nodes(), stage.nodes() - (nodes() - nodesBefore)),
          stage);
    }
    if (limit.isEmpty() && search.deadline().hasPassed()) {
      limit = Optional.of(LpSession.statusAfter(search.deadline()));
    }
  }

  private void takeTurn(SearchMethod method, Deadline end, long nodesLeft, Stage stage) {
    Duration before = used.computeIfAbsent(method, key -> Duration.ZERO);
    Deadline turn =
        end.within(
            Collections.min(
                List.of(LONGEST_TURN, Collections.max(List.of(SHORTEST_TURN, before)))));
    double bound = search.incumbent().dualBound();
    SearchMethod.Pause pause = counter(method).call(() -> method.advance(turn, nodesLeft));
    used.put(method, before.plus(turn.elapsed()));
    leader = search.incumbent().dualBound() > bound ? method : leader;
    if (pause == SearchMethod.Pause.EXHAUSTED || pause == SearchMethod.Pause.MEMORY_LIMIT) {
      retired.add(method);
    }
    if (pause == SearchMethod.Pause.MEMORY_LIMIT && retired.containsAll(stage.methods())) {
      limit = Optional.of(Status.MEMORY_LIMIT);
    } else if (pause != SearchMethod.Pause.EXHAUSTED && nodes() >= nodeLimit) {
      limit = Optional.of(Status.NODE_LIMIT);
    } else if (search.deadline().hasPassed()) {
      limit = Optional.of(LpSession.statusAfter(search.deadline()));
    }
    if (search.deadline().elapsed().toSeconds() > reportedSeconds) {
      report();
    }
  }

  private void report() {
    Duration elapsed = search.deadline().elapsed();
    reportedSeconds = elapsed.toSeconds();
    listener.accept(
        search
            .incumbent()
            .progress(
                nodes(), used.keySet().stream().mapToInt(SearchMethod::openNodes).sum(), elapsed));
  }

  private long nodes() {
    return used.keySet().stream().mapToLong(SearchMethod::nodes).sum();
  }
}
