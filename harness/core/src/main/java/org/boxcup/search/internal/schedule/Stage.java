package org.boxcup.search.internal.schedule;

import java.time.Duration;
import java.util.List;
import org.boxcup.internal.Deadline;
import org.boxcup.search.internal.SearchMethod;

/**
 * Methods that take turns, until none can go on or the stage has had its time or nodes.
 *
 * @param shares each method's part of the time
 */
record Stage(List<SearchMethod> methods, List<Double> shares, Duration time, long nodes) {

  static Stage of(SearchMethod method) {
    return new Stage(List.of(method), List.of(1.0), Deadline.UNLIMITED, Long.MAX_VALUE);
  }

  static Stage sharing(SearchMethod first, double share, SearchMethod second) {
    return new Stage(
        List.of(first, second), List.of(share, 1 - share), Deadline.UNLIMITED, Long.MAX_VALUE);
  }

  Stage forSeconds(double seconds) {
    return new Stage(methods, shares, Deadline.ofSeconds(seconds), nodes);
  }

  Stage forNodes(long count) {
    return new Stage(methods, shares, time, count);
  }
}
