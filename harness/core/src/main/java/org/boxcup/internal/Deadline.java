package org.boxcup.internal;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.boxcup.InputException;

/** When work should stop: at a moment on the monotonic clock, or as soon as it is asked to. */
public final class Deadline {
  /** Longer than any run, and short enough to count in nanoseconds. */
  public static final Duration UNLIMITED = Duration.ofDays(36_500);

  /** Small models are always set up, so that even a limit of zero leaves a point and a bound. */
  private static final int STEPS_BETWEEN_CHECKS = 1024;

  private final long start = System.nanoTime();
  private final long allowed;
  private final BooleanSupplier stop;

  public Deadline(Duration limit) {
    this(limit, () -> false);
  }

  public Deadline(Duration limit, BooleanSupplier stop) {
    allowed = (limit.compareTo(UNLIMITED) > 0 ? UNLIMITED : limit).toNanos();
    this.stop = stop;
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

  /** A deadline that starts now, and ends after this long or with this one. */
  public Deadline within(Duration slice) {
    Duration left = remaining();
    return new Deadline(slice.compareTo(left) < 0 ? slice : left, stop);
  }

  /** Whether the time is up, or the work was asked to stop. */
  public boolean hasPassed() {
    return System.nanoTime() - start >= allowed || isInterrupted();
  }

  public boolean isInterrupted() {
    return stop.getAsBoolean();
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, allowed - (System.nanoTime() - start)));
  }

  /**
   * Ends set-up work that has nothing to show until it is complete. Cheap enough for each term or
   * row.
   */
  public void check(int step) {
    if (step % STEPS_BETWEEN_CHECKS == STEPS_BETWEEN_CHECKS - 1 && hasPassed()) {
      throw new PassedException();
    }
  }

  /** Thrown by {@link #check}, and caught by whoever reports the limit. */
  public static final class PassedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
