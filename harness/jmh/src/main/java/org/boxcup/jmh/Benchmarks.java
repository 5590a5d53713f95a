package org.boxcup.jmh;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * Runs JMH and saves its JSON, and a CSV that unlike JMH's own is the same in every locale.
 *
 * <p>JMH runs all forks of one benchmark together, so a slow minute of the machine would fall on
 * one rival. Here each round gives every benchmark one fork.
 */
public final class Benchmarks {
  private static final int ROUNDS = 3;

  private Benchmarks() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 0 || arguments[0].startsWith("-")) {
      System.err.println(
          "Usage: scripts/benchmark DIR [JMH options] [pattern...]\n"
              + "Example: scripts/benchmark runs/benchmarks Geometry");
      System.exit(2);
    }
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    try {
      Collection<RunResult> results =
          inRounds(new CommandLineOptions(Arrays.copyOfRange(arguments, 1, arguments.length)));
      ResultFormatFactory.getInstance(ResultFormatType.JSON, folder.resolve("jmh.json").toString())
          .writeOut(results);
      writeCsv(results, folder.resolve("jmh.csv"));
    } catch (CommandLineOptionException | RunnerException failure) {
      System.err.println("benchmark: " + failure);
      System.exit(1);
    }
  }

  private static Collection<RunResult> inRounds(Options given) throws RunnerException {
    int rounds = given.getForkCount().orElse(ROUNDS);
    Options round =
        new OptionsBuilder()
            .parent(given)
            .forks(Math.min(1, rounds))
            // The launcher's collector, so that the figures are those that users get.
            // A heap touched in advance keeps the first page faults out of the short iterations.
            .jvmArgs(
                "-XX:+UseParallelGC",
                "-Xms256m",
                "-Xmx256m",
                "-XX:+AlwaysPreTouch",
                "--enable-native-access=ALL-UNNAMED")
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .build();
    Map<String, RunResult> merged = new LinkedHashMap<>();
    for (int number = 0; number < Math.max(1, rounds); number++) {
      for (RunResult result : new Runner(round).run()) {
        merged.merge(
            result.getParams().id(),
            result,
            (earlier, later) ->
                new RunResult(
                    earlier.getParams(),
                    Stream.concat(
                            earlier.getBenchmarkResults().stream(),
                            later.getBenchmarkResults().stream())
                        .toList()));
      }
    }
    return merged.values();
  }

  private static void writeCsv(Collection<RunResult> results, Path file) throws IOException {
    try (CSVPrinter csv =
        CSVFormat.RFC4180
            .builder()
            .setRecordSeparator('\n')
            .get()
            .print(file, StandardCharsets.UTF_8)) {
      csv.printRecord("benchmark", "parameters", "score", "error", "unit", "bytes");
      for (RunResult result : results) {
        BenchmarkParams parameters = result.getParams();
        Result<?> score = result.getPrimaryResult();
        Result<?> bytes = result.getSecondaryResults().get("gc.alloc.rate.norm");
        csv.printRecord(
            parameters.getBenchmark().substring(Benchmarks.class.getPackageName().length() + 1),
            parameters.getParamsKeys().stream()
                .map(key -> key + "=" + parameters.getParam(key))
                .collect(Collectors.joining(" ")),
            score.getScore(),
            score.getScoreError(),
            score.getScoreUnit(),
            bytes == null ? "" : Math.round(bytes.getScore()));
      }
    }
  }
}
