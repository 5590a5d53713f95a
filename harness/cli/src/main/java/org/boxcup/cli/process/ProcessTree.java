package org.boxcup.cli.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process with its descendants. Linux tells their use of CPU and memory in /proc. */
final class ProcessTree {
  private static final Path PROC = Path.of("/proc");

  /** The unit of the times in /proc is the same on every architecture that Java supports. */
  private static final double TICKS_PER_SECOND = 100;

  private static final Pattern PEAK_KILOBYTES = Pattern.compile("VmHWM:\\s*(\\d+)");
  private static final int MOST_ROUNDS_OF_KILLING = 200;

  private final ProcessHandle root;
  private final String mark;
  private final Set<ProcessHandle> seen = new LinkedHashSet<>();
  private double cpuSeconds = -1;
  private double peakBytes;

  ProcessTree(ProcessHandle root, String mark) {
    this.root = root;
    this.mark = mark;
    seen.add(root);
  }

  void sample() {
    root.descendants().forEach(seen::add);
    seen.removeIf(process -> !process.isAlive());
    if (!seen.isEmpty()) {
      cpuSeconds = Math.max(cpuSeconds, seen.stream().mapToDouble(ProcessTree::cpuSecondsOf).sum());
      peakBytes = Math.max(peakBytes, seen.stream().mapToDouble(ProcessTree::peakBytesOf).sum());
    }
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

  /** On Linux this includes the children that the process has waited for. */
  private static double cpuSecondsOf(ProcessHandle process) {
    String stat = entry(process, "stat");
    if (stat.isEmpty()) {
      return process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos() / 1e9;
    }
    // The program's name, in parentheses, may hold blanks. The four times are fields 14 to 17.
    return Stream.of(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1))
            .skip(11)
            .limit(4)
            .mapToLong(Long::parseLong)
            .sum()
        / TICKS_PER_SECOND;
  }

  private static double peakBytesOf(ProcessHandle process) {
    Matcher peak = PEAK_KILOBYTES.matcher(entry(process, "status"));
    return peak.find() ? 1024.0 * Long.parseLong(peak.group(1)) : 0;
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
