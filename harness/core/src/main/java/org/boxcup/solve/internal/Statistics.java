package org.boxcup.solve.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.boxcup.solve.PartStatistics;

/** Counts the calls, time and gains of a solve's parts. */
public final class Statistics {
  /** One part's counts. For one thread. */
  public static final class Counter {
    private long calls;
    private long nanoseconds;
    private long gains;

    public <T> T call(Supplier<T> work) {
      long start = System.nanoTime();
      try {
        return work.get();
      } finally {
        record(1, System.nanoTime() - start, 0);
      }
    }

    public void gain(long count) {
      gains += count;
    }

    /** Adds what a part has counted by itself. */
    public void record(long moreCalls, long moreNanoseconds, long moreGains) {
      calls += moreCalls;
      nanoseconds += moreNanoseconds;
      gains += moreGains;
    }
  }

  private final Map<PartStatistics.Kind, Map<String, Counter>> counters =
      new EnumMap<>(PartStatistics.Kind.class);

  /** Parts of the same name share one. */
  public Counter counter(PartStatistics.Kind kind, String name) {
    return counters
        .computeIfAbsent(kind, key -> new LinkedHashMap<>())
        .computeIfAbsent(name, key -> new Counter());
  }

  /** The parts that were called, by kind. */
  public List<PartStatistics> parts() {
    List<PartStatistics> parts = new ArrayList<>();
    counters.forEach(
        (kind, named) ->
            named.forEach(
                (name, counter) ->
                    parts.add(
                        new PartStatistics(
                            kind,
                            name,
                            counter.calls,
                            Duration.ofNanos(counter.nanoseconds),
                            counter.gains))));
    parts.removeIf(part -> part.calls() == 0);
    return parts;
  }
}
