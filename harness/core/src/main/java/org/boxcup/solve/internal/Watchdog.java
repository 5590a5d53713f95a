package org.boxcup.solve.internal;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.boxcup.internal.Deadline;

/** Interrupts a native solver once its deadline has passed, which its own limits cannot see. */
public final class Watchdog {
  private static final long POLL_MILLISECONDS = 20;
  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private final Deadline deadline;
  private final Runnable interrupt;
  private boolean running = true;

  private Watchdog(Deadline deadline, Runnable interrupt) {
    this.deadline = deadline;
    this.interrupt = interrupt;
  }

  /** Makes the call. {@code interrupt} runs on another thread, and never after the call. */
  public static <T> T during(Deadline deadline, Runnable interrupt, Supplier<T> call) {
    Watchdog watchdog = new Watchdog(deadline, interrupt);
    Future<?> polling =
        TIMER.scheduleWithFixedDelay(
            watchdog::poll, POLL_MILLISECONDS, POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
    try {
      return call.get();
    } finally {
      watchdog.end();
      polling.cancel(false);
    }
  }

  private synchronized void poll() {
    if (running && deadline.hasPassed()) {
      interrupt.run();
    }
  }

  private synchronized void end() {
    running = false;
  }

  private static ScheduledThreadPoolExecutor timer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "boxcup-watchdog");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(1, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }
}
