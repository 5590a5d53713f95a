package org.boxcup.cli.command;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.boxcup.cli.study.FolderLock;

/** Turns Ctrl-C into a request to stop, and holds the JVM open until the command has answered. */
final class Interruption implements AutoCloseable {
  private final AtomicBoolean requested = new AtomicBoolean();
  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook;

  /** Waits at most {@code patience} for {@link #close}. */
  Interruption(Duration patience, Runnable onRequest) {
    hook =
        new Thread(
            () -> {
              requested.set(true);
              onRequest.run();
              try {
                finished.await(patience.toMillis(), TimeUnit.MILLISECONDS);
              } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
              }
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  boolean isRequested() {
    return requested.get();
  }

  /** Does the work, then lets the JVM go. */
  int around(FolderLock.Work<Integer> work) throws IOException {
    try (this) {
      return work.run();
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
