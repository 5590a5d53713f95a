package org.boxcup.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on a fixed number of threads, in constant memory. */
public final class Workers {
  private Workers() {}

  /**
   * Runs tasks 0 to {@code tasks - 1}, each once. The first failure stops new tasks from starting
   * and is thrown when the running ones have ended.
   *
   * @param worker makes the task runner of one thread, which may therefore keep state
   */
  public static void run(int threads, int tasks, Supplier<IntConsumer> worker) {
    runWhile(() -> true, threads, tasks, worker);
  }

  /** The same, but no task starts once the condition is false. */
  public static void runWhile(
      BooleanSupplier condition, int threads, int tasks, Supplier<IntConsumer> worker) {
    AtomicLong next = new AtomicLong();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable loop =
        () -> {
          try {
            IntConsumer runner = worker.get();
            for (long task = next.getAndIncrement();
                task < tasks && condition.getAsBoolean();
                task = next.getAndIncrement()) {
              runner.accept((int) task);
            }
          } catch (RuntimeException | Error problem) {
            failure.compareAndSet(null, problem);
            next.set(tasks);
          }
        };
    List<Thread> helpers = new ArrayList<>();
    for (int index = 1; index < Math.min(threads, tasks); index++) {
      Thread helper = new Thread(loop, "boxcup-worker-" + index);
      helper.start();
      helpers.add(helper);
    }
    loop.run();
    joinAll(helpers);
    rethrow(failure.get());
  }

  /** Throws what another thread has caught, if anything. */
  public static void rethrow(@Nullable Throwable problem) {
    if (problem instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (problem instanceof Error error) {
      throw error;
    }
  }

  /** Waits through interrupts, because the caller is about to read what the helpers wrote. */
  private static void joinAll(List<Thread> helpers) {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException interruption) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
