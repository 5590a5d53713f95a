package org.boxcup.cli.command;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Turns Ctrl-C into a request to stop, and holds the JVM open until the command has answered. */
final class Interruption implements AutoCloseable {
  /** Work that has not noticed by then is cut off. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final AtomicBoolean requested = new AtomicBoolean();
  private final AtomicBoolean excused = new AtomicBoolean();
  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::holdOn);

  Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  boolean isRequested() {
    return requested.get();
  }

  /** The process will exit with 0 even after Ctrl-C. */
  void excuse() {
    excused.set(true);
  }

  private void holdOn() {
    requested.set(true);
    try {
      if (finished.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS) && excused.get()) {
        Runtime.getRuntime().halt(ExitStatus.DONE);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and has just been released.
    }
  }
}
