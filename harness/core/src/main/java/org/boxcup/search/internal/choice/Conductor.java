package org.boxcup.search.internal.choice;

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
import org.boxcup.search.Method;
import org.boxcup.search.Progress;
import org.boxcup.search.Solution;
import org.boxcup.search.internal.Attempt;
import org.boxcup.search.internal.Bounds;
import org.boxcup.search.internal.Search;
import org.boxcup.search.internal.local.LocalSearch;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.LpSession;
import org.jspecify.annotations.Nullable;

/** Runs the chosen methods in turns, until the verdict is settled or a limit is reached. */
public final class Conductor {
  /** Turns grow with the time used, since SCIP loses some work at every pause. */
  private static final Duration SHORTEST_TURN = Duration.ofMillis(250);

  private static final Duration LONGEST_TURN = Duration.ofSeconds(1);

  /** The attempt with the best bound gets this many times its share. */
  private static final double LEADERS_BONUS = 3;

  private final Search search;
  private final long nodeLimit;
  private final Consumer<Progress> listener;

  /** The attempts that have run, in order, with the time of each. */
  private final Map<Attempt, Duration> used = new LinkedHashMap<>();

  private final Set<Attempt> retired = new HashSet<>();

  private Optional<Status> limit = Optional.empty();

  /** The attempt that has given the best bound. */
  private @Nullable Attempt leader;

  private long reportedSeconds;

  private Conductor(Search search, long nodeLimit, Consumer<Progress> listener) {
    this.search = search;
    this.nodeLimit = nodeLimit;
    this.listener = listener;
  }

  public static Solution solve(
      Search search, Method asked, long nodeLimit, Consumer<Progress> listener) {
    Conductor conductor = new Conductor(search, nodeLimit, listener);
    try {
      Choice.plan(search, asked).forEach(conductor::run);
      if (!search.verdict().hasPoint() && search.program().constraints().isEmpty()) {
        // On a box no limit is a reason to end without a point.
        try (LocalSearch localSearch = new LocalSearch(search)) {
          localSearch.searchFrom(Bounds.of(search.program().variables()).middle());
        }
      }
      List<Method> ran = conductor.used.keySet().stream().map(Attempt::method).distinct().toList();
      Method method =
          asked != Method.AUTO
              ? asked
              : conductor.leader == null ? ran.get(0) : conductor.leader.method();
      return search
          .verdict()
          .solution(conductor.limit, method, ran, conductor.nodes(), search.deadline().elapsed());
    } finally {
      conductor.used.keySet().forEach(Attempt::close);
    }
  }

  private void run(Stage stage) {
    Deadline end = search.deadline().within(stage.time());
    long nodesBefore = nodes();
    // The first attempt always gets a turn, so that even a limit of zero leaves a point and a
    // bound.
    while (used.isEmpty()
        || (limit.isEmpty()
            && !search.verdict().isSettled()
            && !end.hasPassed()
            && nodes() - nodesBefore < stage.nodes())) {
      Optional<Attempt> next =
          stage.attempts().stream()
              .filter(attempt -> !retired.contains(attempt))
              .min(
                  Comparator.comparingDouble(
                      attempt ->
                          (double) used.getOrDefault(attempt, Duration.ZERO).toNanos()
                              / (stage.shares().get(stage.attempts().indexOf(attempt))
                                  * (attempt.equals(leader) ? LEADERS_BONUS : 1))));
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

  private void takeTurn(Attempt attempt, Deadline end, long nodesLeft, Stage stage) {
    Duration before = used.computeIfAbsent(attempt, key -> Duration.ZERO);
    Deadline turn =
        end.within(
            Collections.min(
                List.of(LONGEST_TURN, Collections.max(List.of(SHORTEST_TURN, before)))));
    double bound = search.verdict().bound();
    Attempt.Pause pause = attempt.advance(turn, nodesLeft);
    used.put(attempt, before.plus(turn.elapsed()));
    leader = search.verdict().bound() > bound ? attempt : leader;
    if (pause == Attempt.Pause.EXHAUSTED || pause == Attempt.Pause.MEMORY_LIMIT) {
      retired.add(attempt);
    }
    if (pause == Attempt.Pause.MEMORY_LIMIT && retired.containsAll(stage.attempts())) {
      limit = Optional.of(Status.MEMORY_LIMIT);
    } else if (pause != Attempt.Pause.EXHAUSTED && nodes() >= nodeLimit) {
      limit = Optional.of(Status.NODE_LIMIT);
    } else if (search.deadline().hasPassed()) {
      limit = Optional.of(LpSession.statusAfter(search.deadline()));
    }
    report();
  }

  private void report() {
    Duration elapsed = search.deadline().elapsed();
    if (elapsed.toSeconds() > reportedSeconds) {
      reportedSeconds = elapsed.toSeconds();
      int sign = search.program().sense().sign();
      listener.accept(
          new Progress(
              nodes(),
              used.keySet().stream().mapToInt(Attempt::openNodes).sum(),
              sign * search.verdict().value(),
              sign * search.verdict().bound(),
              elapsed));
    }
  }

  private long nodes() {
    return used.keySet().stream().mapToLong(Attempt::nodes).sum();
  }
}
