package org.boxcup.cli.process;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A process with its descendants. Linux tells their use of CPU and memory in /proc. */
final class ProcessTree {
  private static final Path PROC = Path.of("/proc");

  /** The unit of the times in /proc is the same on every architecture that Java supports. */
  private static final double TICKS_PER_SECOND = 100;

  private static final Pattern PEAK_KILOBYTES = Pattern.compile("VmHWM:\\s*(\\d+)");
  private static final Pattern SHARE_KILOBYTES = Pattern.compile("\\nPss:\\s*(\\d+)");
  private static final Pattern ALLOWED_CORES = Pattern.compile("Cpus_allowed:\\s*([\\da-f,]+)");
  private static final int MOST_ROUNDS_OF_KILLING = 200;

  private final ProcessHandle root;
  private final String mark;
  private final Set<ProcessHandle> seen = new LinkedHashSet<>();

  /** What each process had used by itself when it was last seen. */
  private final Map<ProcessHandle, Double> ownSeconds = new HashMap<>();

  private double cpuSeconds = -1;
  private double peakBytes;

  ProcessTree(ProcessHandle root, String mark) {
    this.root = root;
    this.mark = mark;
    seen.add(root);
  }

  /** The cores on which this process may run; none if the system does not tell. */
  static List<Integer> allowedCores() {
    Matcher mask = ALLOWED_CORES.matcher(entry(ProcessHandle.current(), "status"));
    BigInteger bits =
        mask.find() ? new BigInteger(mask.group(1).replace(",", ""), 16) : BigInteger.ZERO;
    return IntStream.range(0, bits.bitLength()).filter(bits::testBit).boxed().toList();
  }

  void sample() {
    root.descendants().forEach(seen::add);
    seen.removeIf(process -> !process.isAlive());
    double withChildren = 0;
    double shares = 0;
    for (ProcessHandle process : seen) {
      CpuTime time = cpuTimeOf(process);
      ownSeconds.merge(process, time.own(), Math::max);
      withChildren += time.own() + time.ofEndedChildren();
      peakBytes = Math.max(peakBytes, bytes(PEAK_KILOBYTES, entry(process, "status")));
      // The proportional set size divides a shared page among its users. The system walks a
      // process's pages to find it, so a lone process is spared.
      shares += seen.size() > 1 ? bytes(SHARE_KILOBYTES, entry(process, "smaps_rollup")) : 0;
    }
    peakBytes = Math.max(peakBytes, shares);
    if (!seen.isEmpty()) {
      // The first sum misses children that nobody waited for, and the second those that lived
      // between two samples.
      cpuSeconds =
          Math.max(
              cpuSeconds,
              Math.max(withChildren, ownSeconds.values().stream().reduce(0.0, Double::sum)));
    }
  }

  /** Asks each process to end. */
  void terminate() {
    seen.forEach(ProcessHandle::destroy);
  }

  double cpuSeconds() {
    return cpuSeconds < 0 ? Double.NaN : cpuSeconds;
  }

  double peakBytes() {
    return peakBytes > 0 ? peakBytes : Double.NaN;
  }

  void kill() {
    kill(seen, mark);
  }

  /**
   * Kills these processes, their descendants, and every process with the mark in its environment.
   * The mark finds those whose parent has exited, which are no longer anyone's descendants.
   */
  static void kill(Collection<ProcessHandle> known, String mark) {
    known.stream()
        .filter(ProcessHandle::isAlive)
        .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()))
        .toList()
        .forEach(ProcessHandle::destroyForcibly);
    // A process may start another between the search and the kill.
    for (int round = 0; round < MOST_ROUNDS_OF_KILLING; round++) {
      List<ProcessHandle> marked =
          ProcessHandle.allProcesses()
              .filter(process -> entry(process, "environ").contains(mark))
              .toList();
      if (marked.isEmpty()) {
        return;
      }
      marked.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private record CpuTime(double own, double ofEndedChildren) {}

  private static CpuTime cpuTimeOf(ProcessHandle process) {
    String stat = entry(process, "stat");
    if (stat.isEmpty()) {
      return new CpuTime(
          process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos() / 1e9, 0);
    }
    // The program's name, in parentheses, may hold blanks. The four times are fields 14 to 17.
    double[] seconds =
        Stream.of(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1))
            .skip(11)
            .limit(4)
            .mapToDouble(ticks -> Double.parseDouble(ticks) / TICKS_PER_SECOND)
            .toArray();
    return new CpuTime(seconds[0] + seconds[1], seconds[2] + seconds[3]);
  }

  private static double bytes(Pattern kilobytes, String entry) {
    Matcher found = kilobytes.matcher(entry);
    return found.find() ? 1024.0 * Long.parseLong(found.group(1)) : 0;
  }

  /** Empty if the process has ended, is another user's, or the system has no /proc. */
  private static String entry(ProcessHandle process, String name) {
    try {
      return Files.readString(
          PROC.resolve(Long.toString(process.pid())).resolve(name), StandardCharsets.ISO_8859_1);
    } catch (IOException unreadable) {
      return "";
    }
  }
}
