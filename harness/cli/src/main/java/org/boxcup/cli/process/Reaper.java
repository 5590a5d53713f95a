package org.boxcup.cli.process;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A second, small JVM that kills the supervised programs if this one dies. No shutdown hook runs
 * after {@code kill -9}, but the system closes the dead process's pipes, and the reaper waits for
 * that.
 */
final class Reaper {
  /** The name of an environment variable that only this JVM's programs and their children have. */
  private static final String VARIABLE =
      "BOXCUP_RUN_" + UUID.randomUUID().toString().replace("-", "");

  private static @Nullable Process reaper;
  private static long launches;

  private Reaper() {}

  /** Marks the environment of a program that is about to start, and returns the mark. */
  static synchronized String mark(Map<String, String> environment) throws IOException {
    if (reaper == null || !reaper.isAlive()) {
      ProcessBuilder builder =
          new ProcessBuilder(
                  Programs.inOwnSession(
                      List.of(
                          Programs.java(),
                          "-Xmx32m",
                          "-XX:+UseSerialGC",
                          "-XX:TieredStopAtLevel=1",
                          "-XX:-UsePerfData",
                          "-cp",
                          Programs.classPath(),
                          Reaper.class.getName(),
                          VARIABLE)))
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD);
      // A user's choice of collector or heap would conflict with the options above.
      builder
          .environment()
          .keySet()
          .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
      reaper = builder.start();
    }
    // The full stop keeps one number from matching the start of another.
    String value = ++launches + ".";
    environment.put(VARIABLE, value);
    return VARIABLE + "=" + value;
  }

  /**
   * Systems without /proc cannot be searched for the mark, so the reaper is told each process too.
   */
  static void watch(long pid) {
    tell(pid);
  }

  static void forget(long pid) {
    tell(-pid);
  }

  private static synchronized void tell(long number) {
    try {
      OutputStream pipe = Objects.requireNonNull(reaper).getOutputStream();
      pipe.write((number + "\n").getBytes(StandardCharsets.US_ASCII));
      pipe.flush();
    } catch (IOException reaperWasKilled) {
      // The next launch starts a new one, and the supervisor still enforces this program's limit.
    }
  }

  /** Reads process numbers to watch, and their negatives to forget, until the pipe closes. */
  public static void main(String[] arguments) throws IOException {
    Map<Long, ProcessHandle> watched = new HashMap<>();
    BufferedReader pipe =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
    try {
      for (String line = pipe.readLine(); line != null; line = pipe.readLine()) {
        long pid = Long.parseLong(line);
        if (pid > 0) {
          ProcessHandle.of(pid).ifPresent(process -> watched.put(pid, process));
        } else {
          watched.remove(-pid);
        }
      }
    } finally {
      ProcessTree.kill(watched.values(), arguments[0] + "=");
    }
  }
}
