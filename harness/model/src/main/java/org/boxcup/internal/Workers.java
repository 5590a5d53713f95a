package org.boxcup.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of threads that run numbered tasks, in constant memory. The caller's thread is one
 * of them.
 */
public final class Workers implements AutoCloseable {
  /**
   * A pass of the first-order solver is so short that going to sleep between two would cost as much
   * as the work.
   */
  private static final int SPINS = 20_000;

  private final List<Thread> helpers = new ArrayList<>();
  private volatile Job job = new Job(0, () -> true, () -> task -> {});
  private volatile boolean closed;

  private static final class Job {
    private final int tasks;
    private final BooleanSupplier condition;
    private final Supplier<IntConsumer> worker;
    private final AtomicLong next = new AtomicLong();
    private final AtomicInteger busy = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private Job(int tasks, BooleanSupplier condition, Supplier<IntConsumer> worker) {
      this.tasks = tasks;
      this.condition = condition;
      this.worker = worker;
    }

    /**
     * A thread counts as busy before it takes a task, so none can start one after the caller has
     * seen the job end.
     */
    private void help() {
      busy.incrementAndGet();
      try {
        IntConsumer runner = null;
        for (long task = next.getAndIncrement();
            task < tasks && condition.getAsBoolean();
            task = next.getAndIncrement()) {
          runner = runner == null ? worker.get() : runner;
          runner.accept((int) task);
        }
      } catch (RuntimeException | Error problem) {
        failure.compareAndSet(null, problem);
      } finally {
        next.set(tasks);
        busy.decrementAndGet();
      }
    }
  }

  /** For many short jobs, which should not each start their own threads. */
  public Workers(int threads) {
    for (int index = 1; index < threads; index++) {
      Thread helper = new Thread(this::serve, "boxcup-worker-" + index);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
  }

  /**
   * Runs tasks 0 to {@code tasks - 1}, each once. The first failure stops new tasks from starting,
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
    try (Workers workers = new Workers(Math.min(threads, tasks))) {
      workers.complete(new Job(tasks, condition, worker));
    }
  }

  /** Runs each task once on these threads, and returns when all are done. */
  public void run(int tasks, IntConsumer task) {
    complete(new Job(tasks, () -> true, () -> task));
  }

  private void complete(Job current) {
    job = current;
    helpers.forEach(LockSupport::unpark);
    current.help();
    for (long spins = 0; current.busy.get() > 0; spins++) {
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(Math.min(5_000_000, 1000 * (1 + spins - SPINS)));
      }
    }
    rethrow(current.failure.get());
  }

  /** Throws what another thread has caught, if anything. */
  public static void rethrow(@Nullable Throwable problem) {
    if (problem instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (problem instanceof Error error) {
      throw error;
    }
  }

  private void serve() {
    while (!closed) {
      Job current = job;
      current.help();
      for (int spins = 0; current.equals(job) && !closed; spins++) {
        if (spins < SPINS) {
          Thread.onSpinWait();
        } else {
          LockSupport.park();
        }
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
  }
}
