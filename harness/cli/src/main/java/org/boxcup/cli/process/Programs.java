package org.boxcup.cli.process;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds programs as a shell would, and builds the command lines of child JVMs. */
public final class Programs {
  private static final Optional<Path> SETSID = find("setsid", Path.of(""));
  private static final String ARCHIVE_OPTION = "-XX:SharedArchiveFile=";

  private Programs() {}

  /** A name with a separator starts from the folder. Any other is looked for on the PATH. */
  public static Optional<Path> find(String name, Path folder) {
    boolean isPath = name.contains("/") || name.contains(File.separator);
    List<String> endings =
        List.of(
            (File.pathSeparator + Objects.requireNonNullElse(System.getenv("PATHEXT"), ""))
                .split(File.pathSeparator, -1));
    try {
      return Stream.of(
              (isPath ? "" : Objects.requireNonNullElse(System.getenv("PATH"), ""))
                  .split(File.pathSeparator, -1))
          .filter(place -> isPath || !place.isEmpty())
          .flatMap(
              place ->
                  endings.stream()
                      .map(
                          ending ->
                              (isPath ? folder : Path.of(place))
                                  .resolve(name + ending)
                                  .toAbsolutePath()))
          .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
          .findFirst();
    } catch (InvalidPathException malformed) {
      return Optional.empty();
    }
  }

  /**
   * The words that run a class of Boxcup's in a new JVM, with this one's heap, collector, JIT and
   * class archive.
   */
  public static List<String> childJvm(String mainClass) {
    Stream<String> inherited =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(
                option ->
                    option.matches(
                        "-(Xmx|Xshare|Xlog:cds|XX:[+-]Use|XX:Tier|XX:SharedArchiveFile|Djava.io.tmpdir).*"))
            .map(
                option ->
                    option.startsWith(ARCHIVE_OPTION)
                        ? ARCHIVE_OPTION
                            + Path.of(option.substring(ARCHIVE_OPTION.length())).toAbsolutePath()
                        : option);
    return Stream.of(
            Stream.of(java(), "--enable-native-access=ALL-UNNAMED"),
            inherited,
            Stream.of("-cp", classPath(), mainClass))
        .flatMap(Function.identity())
        .toList();
  }

  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** With absolute paths, since a child runs in another folder. */
  static String classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(entry -> Path.of(entry).toAbsolutePath().toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  /**
   * A terminal sends Ctrl-C to every process of its session. A solver that got it would end early,
   * and its row could be stored before Boxcup noticed the interruption.
   */
  static List<String> inOwnSession(List<String> words) {
    return Stream.concat(SETSID.map(Path::toString).stream(), words.stream()).toList();
  }
}
