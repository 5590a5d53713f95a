package org.boxcup.cli.study;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.boxcup.cli.competitor.Check;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;

/**
 * Tries the unproved cuts in a results folder at its stored points. Both know variables by name, so
 * no model is needed.
 */
final class StoredCuts {
  private final ResultsFolder folder;
  private final Map<String, Optional<String>> refutations = new HashMap<>();

  StoredCuts(ResultsFolder folder) {
    this.folder = folder;
  }

  /** Why one of the row's cuts is false, if it fails at the point of one of these rows. */
  Optional<String> refutation(Row row, List<Row> witnesses) {
    if (!(row.get(Metric.CUTS) > 0) || row.check() != Check.UNCHECKED) {
      return Optional.empty();
    }
    return refutations.computeIfAbsent(
        row.get(Note.RELAXATION_OUTPUT),
        output ->
            witnesses.stream()
                .map(witness -> witness.get(Note.POINT))
                .filter(point -> !point.isEmpty())
                .flatMap(point -> refutation(output, point).stream())
                .findFirst());
  }

  private Optional<String> refutation(String output, String pointFile) {
    try {
      Map<String, Double> values = folder.point(pointFile);
      List<Variable> variables =
          values.keySet().stream()
              .map(
                  name ->
                      Variable.continuous(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
              .toList();
      double[] point = values.values().stream().mapToDouble(Double::doubleValue).toArray();
      Program free = Program.overBox(variables, Polynomial.of());
      return RelaxationOutput.parse(Files.readString(folder.resolve(output)), free)
          .cuts()
          .refutationAt(free, point)
          .map(reason -> reason + " (" + pointFile + ")");
    } catch (IOException | IllegalArgumentException missingOrDamaged) {
      // The rows can be copied without these files. The cuts then stay unchecked.
      return Optional.empty();
    }
  }
}
