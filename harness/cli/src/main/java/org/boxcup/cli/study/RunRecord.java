package org.boxcup.cli.study;

import com.google.ortools.init.OrToolsVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.boxcup.search.NativeSolvers;

/** What one process ran, and on what. Its components are the fields of {@code runs/*.json}. */
public record RunRecord(
    String started,
    String command,
    String shard,
    int threads,
    int jobs,
    String boxcup,
    String ortools,
    String scip,
    String java,
    String system,
    String processor,
    int cores,
    long memoryBytes,
    String study) {
  /** The version of this program. */
  public static String version() {
    return Objects.requireNonNullElse(
        RunRecord.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  static RunRecord now(String command, Shard shard, int threads, int jobs, Study study) {
    long memory =
        ManagementFactory.getOperatingSystemMXBean()
                instanceof com.sun.management.OperatingSystemMXBean system
            ? system.getTotalMemorySize()
            : 0;
    NativeSolvers.load();
    return new RunRecord(
        Instant.now().toString(),
        command,
        shard.toString(),
        threads,
        jobs,
        Build.NAME,
        OrToolsVersion.getVersionString(),
        NativeSolvers.scipVersion(),
        Runtime.version().toString(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        processorName(),
        Runtime.getRuntime().availableProcessors(),
        memory,
        study.text());
  }

  private static String processorName() {
    String fallback =
        Objects.requireNonNullElse(
            System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch", "unknown"));
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(fallback);
    } catch (IOException | UncheckedIOException notLinux) {
      return fallback;
    }
  }
}
