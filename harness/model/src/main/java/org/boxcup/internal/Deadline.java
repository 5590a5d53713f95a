package org.boxcup.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.boxcup.InputException;

/** When work should stop: at a moment on the monotonic clock, or as soon as it is asked to. */
public final class Deadline {
  /** Longer than any run, and short enough to count in nanoseconds. */
  public static final Duration UNLIMITED = Duration.ofDays(36_500);

  /** Small models are always set up, so that even a limit of zero leaves a point and a bound. */
  private static final int STEPS_BETWEEN_CHECKS = 1024;

  private static final int POLL_MILLISECONDS = 20;

  private final LongSupplier clock;
  private final long start;
  private final long allowed;
  private final BooleanSupplier stop;

  public Deadline(Duration limit) {
    this(limit, () -> false);
  }

  public Deadline(Duration limit, BooleanSupplier stop) {
    this(limit, stop, System::nanoTime);
  }

  /**
   * On a clock that counts nanoseconds. Tests give their own, to show that no decision depends on
   * it.
   */
  public Deadline(Duration limit, BooleanSupplier stop, LongSupplier clock) {
    this.clock = clock;
    start = clock.getAsLong();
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
    return new Deadline(slice.compareTo(left) < 0 ? slice : left, stop, clock);
  }

  /** A deadline that also passes once the condition holds, such as a budget of work being spent. */
  public Deadline orWhen(BooleanSupplier condition) {
    return new Deadline(remaining(), () -> isInterrupted() || condition.getAsBoolean(), clock);
  }

  /** Whether the time is up, or the work was asked to stop. */
  public boolean hasPassed() {
    return clock.getAsLong() - start >= allowed || isInterrupted();
  }

  public boolean isInterrupted() {
    return stop.getAsBoolean();
  }

  public Duration elapsed() {
    return Duration.ofNanos(clock.getAsLong() - start);
  }

  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, allowed - (clock.getAsLong() - start)));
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

  /** Ends the reading of a model on a thread that {@link #call} has given up. */
  public static void checkThread() {
    if (Thread.currentThread() instanceof Abandonable thread && thread.isInterrupted()) {
      throw new PassedException();
    }
  }

  private static final class Abandonable extends Thread {
    Abandonable(Runnable task) {
      super(task, "boxcup-reader");
      setDaemon(true);
    }
  }

  /**
   * Runs work that knows no deadline, such as a parser, on another thread. Gives nothing if the
   * deadline passes first.
   */
  public <T> Optional<T> call(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    new Abandonable(task).start();
    try {
      while (!hasPassed()) {
        try {
          return Optional.of(task.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillRunning) {
          // Only polling can notice a request to stop.
        }
      }
    } catch (ExecutionException failure) {
      Workers.rethrow(failure.getCause());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    task.cancel(true);
    return Optional.empty();
  }

  /** Thrown by {@link #check}, and caught by whoever reports the limit. */
  public static final class PassedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
