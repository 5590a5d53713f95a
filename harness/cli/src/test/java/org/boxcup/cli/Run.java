package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.boxcup.cli.command.Boxcup;
import org.boxcup.cli.command.Console;

/** One command line, run in this JVM or in a process of its own, and what came of it. */
public record Run(int status, String output, String errors) {
  public static final Path ROOT = Path.of(System.getProperty("boxcup.root"));
  public static final Path DENSE = ROOT.resolve("instances/dense.pip");

  public static Run of(Object... arguments) {
    return withInput("", arguments);
  }

  public static Run withInput(String input, Object... arguments) {
    StringWriter output = new StringWriter();
    StringWriter errors = new StringWriter();
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            output,
            new PrintWriter(errors),
            false);
    int status =
        Boxcup.run(console, Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(status, output.toString(), errors.toString());
  }

  /** A new JVM with these options. */
  public static ProcessBuilder process(List<String> options, Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                java(),
                "--enable-native-access=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(options);
    command.add(Main.class.getName());
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /** Skips a test whose program is not on the path, except in CI, which installs them all. */
  public static void assumeInstalled(String program) {
    assumeTrue(
        System.getenv("CI") != null
            || Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(place -> new File(place, program).canExecute()),
        program + " is not installed");
  }

  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** Waits for a process whose output is short. */
  public static Run finish(Process process) throws IOException, InterruptedException {
    if (!process.waitFor(2, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new AssertionError("the process did not end");
    }
    return new Run(
        process.exitValue(),
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8),
        new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
  }

  public static List<Map<String, String>> parseCsv(String text) {
    try (CSVParser parser = CSVParser.parse(text, CSVFormat.RFC4180.builder().setHeader().get())) {
      return parser.stream().map(CSVRecord::toMap).toList();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  public static List<Map<String, String>> table(Path folder, String name) throws IOException {
    return parseCsv(Files.readString(folder.resolve("tables/" + name + ".csv")));
  }

  /** The text of every table of a results folder but those with times. */
  public static Map<String, String> tables(Path folder) throws IOException {
    Map<String, String> tables = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder.resolve("tables"))) {
      for (Path file :
          files
              .filter(path -> path.toString().matches(".*(?<!timings|results)\\.(csv|md|tex)"))
              .toList()) {
        tables.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return tables;
  }

  public static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file).toString()));
      }
    }
  }

  public Run succeeds() {
    assertThat(status).as(errors).isZero();
    return this;
  }

  public List<Map<String, String>> csv() {
    return parseCsv(succeeds().output);
  }

  /** Exit status 2, and one line that has all these parts. */
  public void isRefused(String... parts) {
    assertThat(status).as(errors).isEqualTo(2);
    assertThat(errors).hasLineCount(1).contains(parts).doesNotContain("Exception");
  }
}
