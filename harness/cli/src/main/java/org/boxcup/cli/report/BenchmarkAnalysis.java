package org.boxcup.cli.report;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.format.internal.TextInput;

/** The JMH results in a folder. They come from JMH's JSON, since its CSV depends on the locale. */
final class BenchmarkAnalysis {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Benchmarks",
          "How fast are the formulas and the solvers?",
          "A score is the mean time of one operation, so less is better.");

  private BenchmarkAnalysis() {}

  static Analysis of(Path file) {
    List<JsonNode> results = new ArrayList<>();
    List<String> findings = new ArrayList<>();
    try {
      if (Files.exists(file)) {
        new ObjectMapper().readTree(TextInput.read(file).content()).forEach(results::add);
      }
    } catch (JacksonException | InputException unreadable) {
      findings.add(
          file.getFileName()
              + " is not JMH's JSON, so no benchmarks are shown; write it again with"
              + " scripts/benchmark.");
    }
    Table<JsonNode> table =
        new Table<>(
                "benchmarks",
                "JMH results, with half the 99.9% confidence interval and the bytes allocated.",
                results)
            .column(
                "benchmark",
                result ->
                    Cell.of(
                        result.path("benchmark").asText().replaceFirst("^(?:[a-z]\\w*\\.)+", "")))
            .column(
                "parameters",
                result ->
                    Cell.of(
                        result.path("params").properties().stream()
                            .map(entry -> entry.getKey() + "=" + entry.getValue().asText())
                            .collect(Collectors.joining(" "))))
            .column(
                "score",
                result -> Cell.of(result.at("/primaryMetric/score").asDouble(Double.NaN), 4))
            .column(
                "error",
                result -> Cell.of(result.at("/primaryMetric/scoreError").asDouble(Double.NaN), 2))
            .column("unit", result -> Cell.of(result.at("/primaryMetric/scoreUnit").asText()))
            .column(
                "bytes",
                result ->
                    Cell.of(
                        Math.rint(
                            result
                                .at("/secondaryMetrics/gc.alloc.rate.norm/score")
                                .asDouble(Double.NaN)),
                        4));
    return new Analysis(SUBJECT, findings, List.of(), List.of(table), List.of());
  }
}
