package org.boxcup.search.internal.choice;

import java.time.Duration;
import java.util.List;
import org.boxcup.internal.Deadline;
import org.boxcup.search.internal.Attempt;

/**
 * Attempts that take turns, until none can go on or the stage has had its time or nodes.
 *
 * @param shares each attempt's part of the time
 */
record Stage(List<Attempt> attempts, List<Double> shares, Duration time, long nodes) {

  static Stage of(Attempt attempt) {
    return new Stage(List.of(attempt), List.of(1.0), Deadline.UNLIMITED, Long.MAX_VALUE);
  }

  static Stage sharing(Attempt first, double share, Attempt second) {
    return new Stage(
        List.of(first, second), List.of(share, 1 - share), Deadline.UNLIMITED, Long.MAX_VALUE);
  }

  Stage forSeconds(double seconds) {
    return new Stage(attempts, shares, Deadline.ofSeconds(seconds), nodes);
  }

  Stage forNodes(long count) {
    return new Stage(attempts, shares, time, count);
  }
}
