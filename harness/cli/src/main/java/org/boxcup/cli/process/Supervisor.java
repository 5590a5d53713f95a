package org.boxcup.cli.process;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.boxcup.format.internal.TextInput;
import org.boxcup.internal.Deadline;

/** Runs a program to its end or its limit, and then kills whatever it has left running. */
public final class Supervisor {
  static final int MOST_OUTPUT_BYTES = 64 << 20;

  /** So much is kept of an endless output. */
  private static final int KEPT_BYTES = 1 << 20;

  private static final int LONGEST_PAUSE_MILLISECONDS = 50;

  private Supervisor() {}

  /** The output goes straight to the launch's files, so a program never waits for a reader. */
  public static Outcome run(Launch launch, BooleanSupplier stop) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Programs.inOwnSession(launch.cores().pinning(launch.words())))
            .directory(launch.folder().toAbsolutePath().toFile())
            .redirectOutput(launch.output().toFile())
            .redirectError(launch.errors().toFile());
    launch.input().ifPresent(file -> builder.redirectInput(file.toFile()));
    // A user's Java command can then import Boxcup and its libraries with no set-up.
    builder
        .environment()
        .merge(
            "CLASSPATH",
            "." + File.pathSeparator + Programs.classPath(),
            (own, added) -> own + File.pathSeparator + added);
    // A solver's linear algebra otherwise starts a thread for each of the machine's cores. Those
    // threads wait by spinning, which slowed SCIP's calls of Ipopt several times over.
    for (String library : List.of("OMP", "OPENBLAS", "MKL")) {
      builder
          .environment()
          .putIfAbsent(library + "_NUM_THREADS", "" + Math.max(1, launch.cores().count()));
    }
    builder.environment().putAll(launch.environment());
    String mark = Reaper.mark(builder.environment());
    Deadline deadline = new Deadline(launch.limit(), stop);
    Process process = builder.start();
    ProcessTree tree = new ProcessTree(process.toHandle(), mark);
    Outcome.Ending ending;
    Duration time;
    try {
      Reaper.watch(process.pid());
      process.getOutputStream().close();
      ending = await(process, tree, launch, deadline, launch.limit());
      if (ending == Outcome.Ending.TIME_LIMIT && !launch.patience().isZero()) {
        // Most solvers answer this signal with their best point and bound.
        tree.terminate();
        await(
            process,
            tree,
            launch,
            new Deadline(launch.patience(), stop),
            launch.limit().plus(launch.patience()));
      }
      time = deadline.elapsed();
    } finally {
      tree.kill();
      Reaper.forget(process.pid());
    }
    int exitStatus = process.onExit().join().exitValue();
    boolean endless = printed(launch) > MOST_OUTPUT_BYTES;
    return new Outcome(
        endless ? Outcome.Ending.TOO_MUCH_OUTPUT : ending,
        exitStatus,
        time,
        tree.cpuSeconds(),
        tree.peakBytes(),
        read(launch.output(), endless),
        read(launch.errors(), endless));
  }

  private static Outcome.Ending await(
      Process process, ProcessTree tree, Launch launch, Deadline deadline, Duration cpuOfEachCore) {
    int cores = launch.cores().count();
    double cpuLimit =
        cores == 0 ? Double.POSITIVE_INFINITY : cores * (cpuOfEachCore.toNanos() / 1e9);
    try {
      // The pauses grow with the time that has passed, so that short runs are sampled too.
      while (!process.waitFor(
          Math.min(LONGEST_PAUSE_MILLISECONDS, 1 + deadline.elapsed().toMillis() / 8),
          TimeUnit.MILLISECONDS)) {
        tree.sample();
        if (deadline.hasPassed() || tree.cpuSeconds() > cpuLimit) {
          return deadline.isInterrupted() ? Outcome.Ending.STOPPED : Outcome.Ending.TIME_LIMIT;
        }
        if (printed(launch) > MOST_OUTPUT_BYTES) {
          return Outcome.Ending.TOO_MUCH_OUTPUT;
        }
      }
      return Outcome.Ending.EXITED;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return Outcome.Ending.STOPPED;
    }
  }

  private static long printed(Launch launch) {
    return launch.output().toFile().length() + launch.errors().toFile().length();
  }

  private static String read(Path file, boolean endless) throws IOException {
    if (endless) {
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.truncate(KEPT_BYTES);
      }
    }
    return TextInput.decode(Files.readAllBytes(file)).content();
  }
}
