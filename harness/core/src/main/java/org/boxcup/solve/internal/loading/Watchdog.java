package org.boxcup.solve.internal.loading;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.boxcup.internal.Deadline;

/** Interrupts a native solver once its deadline has passed, which its own limits cannot see. */
public final class Watchdog {
  private static final long POLL_MILLISECONDS = 20;
  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private final Runnable task;
  private boolean running = true;

  private Watchdog(Runnable task) {
    this.task = task;
  }

  /** Makes the call. {@code interrupt} runs on another thread, and never after the call. */
  public static <T> T during(Deadline deadline, Runnable interrupt, Supplier<T> call) {
    return meanwhile(
        () -> {
          if (deadline.hasPassed()) {
            interrupt.run();
          }
        },
        call);
  }

  /** Makes the call, while another thread runs the task again and again. */
  public static <T> T meanwhile(Runnable task, Supplier<T> call) {
    Watchdog watchdog = new Watchdog(task);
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
    if (running) {
      task.run();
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
