package org.boxcup.cli.process;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The cores that one job has to itself until it closes them. They come from those that this process
 * may use, so a study keeps within what Slurm or {@code taskset} gave it.
 */
public final class Cores implements AutoCloseable {
  /** For a program whose time is not measured. */
  public static final Cores NONE = new Cores(List.of());

  private static final int POLL_MILLISECONDS = 5;
  private static final List<Integer> ALLOWED = ProcessTree.allowedCores();
  private static final Optional<Path> TASKSET =
      Programs.find("taskset", Path.of("")).filter(any -> !ALLOWED.isEmpty());

  /**
   * Jobs are served in turn, or one that needs two cores could wait for ever behind smaller ones.
   */
  private static final ReentrantLock TURN = new ReentrantLock(true);

  private static final Set<Integer> TAKEN = ConcurrentHashMap.newKeySet();

  /**
   * Shards on one machine would otherwise all choose the first core. Each byte stands for a core.
   */
  private static final Optional<FileChannel> MACHINE = machineLocks();

  private record Core(int number, Optional<FileLock> lock) {}

  private final List<Core> held;

  private Cores(List<Core> held) {
    this.held = held;
  }

  /** The most that one job can get. */
  public static int available() {
    return TASKSET.isPresent() ? ALLOWED.size() : Runtime.getRuntime().availableProcessors();
  }

  /** Waits until so many are free. Gives none if it is asked to stop first. */
  public static Cores reserve(int count, BooleanSupplier stop) throws IOException {
    TURN.lock();
    try {
      while (!stop.getAsBoolean()) {
        Cores free = new Cores(new ArrayList<>());
        for (int place = 0; place < available() && free.count() < count; place++) {
          take(TASKSET.isPresent() ? ALLOWED.get(place) : place).ifPresent(free.held::add);
        }
        if (free.count() == Math.min(count, available())) {
          return free;
        }
        free.close();
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLISECONDS));
      }
      return NONE;
    } finally {
      TURN.unlock();
    }
  }

  public int count() {
    return held.size();
  }

  /** The cores' numbers with blanks between them; empty where the platform cannot pin a program. */
  public String pinnedTo() {
    return TASKSET.isEmpty()
        ? ""
        : held.stream().map(core -> "" + core.number()).collect(Collectors.joining(" "));
  }

  /** The words that run a program, and all that it starts, on these cores. */
  List<String> pinning(List<String> words) {
    return pinnedTo().isEmpty()
        ? words
        : Stream.concat(
                Stream.of(TASKSET.orElseThrow().toString(), "-c", pinnedTo().replace(' ', ',')),
                words.stream())
            .toList();
  }

  @Override
  public void close() throws IOException {
    for (Core core : held) {
      if (core.lock().isPresent()) {
        core.lock().get().release();
      }
      TAKEN.remove(core.number());
    }
  }

  private static Optional<Core> take(int number) throws IOException {
    if (TAKEN.contains(number)) {
      return Optional.empty();
    }
    Optional<FileLock> lock =
        Optional.ofNullable(MACHINE.isPresent() ? MACHINE.get().tryLock(number, 1, false) : null);
    if (MACHINE.isPresent() && lock.isEmpty()) {
      return Optional.empty();
    }
    TAKEN.add(number);
    return Optional.of(new Core(number, lock));
  }

  /** Shared memory belongs to one machine, which a cluster's temporary folder may not. */
  private static Optional<FileChannel> machineLocks() {
    try {
      return TASKSET.isEmpty()
          ? Optional.empty()
          : Optional.of(
              FileChannel.open(
                  Path.of("/dev/shm/boxcup-cores-" + System.getProperty("user.name")),
                  StandardOpenOption.CREATE,
                  StandardOpenOption.WRITE,
                  LinkOption.NOFOLLOW_LINKS));
    } catch (IOException unavailable) {
      return Optional.empty();
    }
  }
}
