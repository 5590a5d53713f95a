package org.boxcup.internal;

import java.time.Duration;
import org.boxcup.InputException;

/** A moment on the monotonic clock after which work should stop. */
public final class Deadline {
  /** Longer than any run, and short enough to count in nanoseconds. */
  public static final Duration UNLIMITED = Duration.ofDays(36_500);

  private final long start = System.nanoTime();
  private final long allowed;

  public Deadline(Duration limit) {
    allowed = (limit.compareTo(UNLIMITED) > 0 ? UNLIMITED : limit).toNanos();
  }

  /** A time limit that a user gave in seconds. */
  public static Duration ofSeconds(double seconds) {
    if (!(seconds > 0)) {
      throw new InputException(
          "the time limit is " + Numbers.stable(seconds) + "; give a positive number of seconds");
    }
    return Duration.ofNanos((long) Math.min(seconds * 1e9, (double) UNLIMITED.toNanos()));
  }

  public static Deadline never() {
    return new Deadline(UNLIMITED);
  }

  public boolean hasPassed() {
    return System.nanoTime() - start >= allowed;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** At least 1, since OR-Tools takes 0 for no limit. */
  public long remainingMillis() {
    return Math.max(1, (allowed - (System.nanoTime() - start)) / 1_000_000);
  }
}
