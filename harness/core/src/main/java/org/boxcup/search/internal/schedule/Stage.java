package org.boxcup.search.internal.schedule;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.boxcup.internal.Deadline;
import org.boxcup.search.internal.SearchMethod;

/**
 * Methods that take turns, until none can go on or the stage has had its time or nodes.
 *
 * @param shares each method's part of the time
 * @param isOver asked between turns
 */
record Stage(Map<SearchMethod, Double> shares, Duration time, long nodes, BooleanSupplier isOver) {
  static Stage of(SearchMethod method) {
    return new Stage(Map.of(method, 1.0), Deadline.UNLIMITED, Long.MAX_VALUE, () -> false);
  }

  /** With one more method, which takes this part of the time from the others. */
  Stage with(SearchMethod method, double share) {
    Map<SearchMethod, Double> more = new LinkedHashMap<>(shares);
    more.replaceAll((other, before) -> before * (1 - share));
    more.put(method, share);
    return new Stage(more, time, nodes, isOver);
  }

  Set<SearchMethod> methods() {
    return shares.keySet();
  }

  Stage forSeconds(double seconds) {
    return new Stage(shares, Deadline.ofSeconds(seconds), nodes, isOver);
  }

  Stage forNodes(long count) {
    return new Stage(shares, time, count, isOver);
  }

  Stage until(BooleanSupplier condition) {
    return new Stage(shares, time, nodes, condition);
  }
}
