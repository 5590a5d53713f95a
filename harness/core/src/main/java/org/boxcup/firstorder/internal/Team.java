package org.boxcup.firstorder.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.boxcup.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Threads that take the parts of one short job after another, without being started anew for each.
 */
final class Team implements AutoCloseable {
  /** Passes are so short that going to sleep between them would cost as much as the work. */
  private static final int SPINS = 20_000;

  private final List<Thread> helpers = new ArrayList<>();
  private volatile Job job = new Job(0, part -> {});
  private volatile boolean closed;

  private static final class Job {
    private final int parts;
    private final IntConsumer work;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    private Job(int parts, IntConsumer work) {
      this.parts = parts;
      this.work = work;
    }

    private void help() {
      for (int part = next.getAndIncrement(); part < parts; part = next.getAndIncrement()) {
        try {
          work.accept(part);
        } catch (RuntimeException | Error problem) {
          failure = problem;
        }
        done.incrementAndGet();
      }
    }
  }

  Team(int threads) {
    for (int index = 1; index < threads; index++) {
      Thread helper = new Thread(this::serve, "boxcup-helper-" + index);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
  }

  /** Returns when every part is done. */
  void run(int parts, IntConsumer work) {
    Job current = new Job(parts, work);
    job = current;
    helpers.forEach(LockSupport::unpark);
    current.help();
    for (int spins = 0; current.done.get() < parts; spins++) {
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(1000);
      }
    }
    Workers.rethrow(current.failure);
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
