package org.boxcup.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder in which a test writes a study with its scripts, and runs it. */
record Studies(Path folder) {
  Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  Path out() {
    return folder.resolve("out");
  }

  Run run(String study, Object... options) throws IOException {
    return Run.of(
        Stream.concat(
                Stream.of("run", write("study.toml", study), "--out", out()), Stream.of(options))
            .toArray());
  }

  List<Map<String, String>> table(String name) throws IOException {
    return Run.table(out(), name);
  }

  /**
   * The rows of results.csv that have each of these values, given as column, value, column, value.
   */
  List<Map<String, String>> rows(String... wanted) throws IOException {
    return table("results").stream()
        .filter(
            row ->
                IntStream.range(0, wanted.length / 2)
                    .allMatch(pair -> wanted[2 * pair + 1].equals(row.get(wanted[2 * pair]))))
        .toList();
  }

  double[] numbers(String column, String... wanted) throws IOException {
    return rows(wanted).stream().mapToDouble(row -> Double.parseDouble(row.get(column))).toArray();
  }
}
