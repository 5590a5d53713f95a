package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.NamedRelaxation;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.relax.Relaxation;

/**
 * Relaxations head to head on models from files, and whether the volumes foretold where grouping
 * matters.
 */
final class GroupingAnalysis {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Where grouping matters",
          "Do the volumes predict on which models the grouping changes the bound?",
          "The volumes expect a difference if the groupings of at least one product differ in"
              + " volume.");

  private static final List<List<Relaxation>> MATCHES =
      List.of(
          List.of(Relaxation.BEST, Relaxation.WORST),
          List.of(Relaxation.BEST, Relaxation.AS_WRITTEN),
          List.of(Relaxation.TUNED, Relaxation.BEST),
          List.of(Relaxation.HULL, Relaxation.BEST),
          List.of(Relaxation.LINKED, Relaxation.HULL),
          List.of(Relaxation.RLT, Relaxation.LINKED));

  /** The solved bounds of one model in one scenario. */
  private record Model(boolean tightened, boolean expected, Map<NamedRelaxation, Row> bounds) {

    Optional<Integer> compare(List<Relaxation> match) {
      Row first = bounds.get(NamedRelaxation.of(match.get(0)));
      Row second = bounds.get(NamedRelaxation.of(match.get(1)));
      return first == null || second == null
          ? Optional.empty()
          : Optional.of(Rows.compareBounds(first, second));
    }
  }

  private record Score(boolean tightened, String label, List<Integer> outcomes) {
    int count(int outcome) {
      return Collections.frequency(outcomes, outcome);
    }
  }

  private GroupingAnalysis() {}

  static Analysis of(Results results) {
    List<Model> models =
        Rows.by(
                results.rows(Measurement.BOUND).stream().filter(Row::isSolved).toList(),
                Rows::instanceKey)
            .values()
            .stream()
            .filter(rows -> rows.stream().anyMatch(row -> row.has(Metric.UNTIED_PRODUCTS)))
            .map(
                rows ->
                    new Model(
                        Rows.isTightened(rows.get(0)),
                        Rows.sum(rows, Metric.UNTIED_PRODUCTS) > 0,
                        rows.stream().collect(Collectors.toMap(Row::namedRelaxation, row -> row))))
            .toList();
    List<Score> predictions = new ArrayList<>();
    List<Score> matches = new ArrayList<>();
    List<String> findings = new ArrayList<>();
    for (boolean tightened : List.of(false, true)) {
      List<Model> own = models.stream().filter(model -> model.tightened() == tightened).toList();
      Score expected =
          score(tightened, "a difference", own.stream().filter(Model::expected), MATCHES.get(0));
      Score unexpected =
          score(
              tightened, "a tie", own.stream().filter(model -> !model.expected()), MATCHES.get(0));
      predictions.addAll(List.of(expected, unexpected));
      MATCHES.forEach(
          match ->
              matches.add(
                  score(
                      tightened,
                      match.get(0).label() + " against " + match.get(1).label(),
                      own.stream(),
                      match)));
      if (!expected.outcomes().isEmpty() || !unexpected.outcomes().isEmpty()) {
        findings.add(
            "With the bounds "
                + Words.bounds(tightened)
                + ", the volumes expect a difference on "
                + Words.count(expected.outcomes().size(), "model")
                + ": best is tighter than worst on "
                + expected.count(1)
                + " of them and weaker on "
                + expected.count(-1)
                + ". The two differ on "
                + (unexpected.outcomes().size() - unexpected.count(0))
                + " of the other "
                + unexpected.outcomes().size()
                + ".");
      }
    }
    return new Analysis(
        SUBJECT,
        findings,
        List.of(),
        List.of(
            table(
                "grouping",
                "The bound of best against that of worst, in numbers of models.",
                "volumes_expect",
                predictions),
            table(
                "head-to-head",
                "The first relaxation's bound against the second's, in numbers of models.",
                "match",
                matches)),
        List.of());
  }

  private static Score score(
      boolean tightened, String label, Stream<Model> models, List<Relaxation> match) {
    return new Score(
        tightened, label, models.flatMap(model -> model.compare(match).stream()).toList());
  }

  private static Table<?> table(String name, String caption, String subject, List<Score> scores) {
    return new Table<>(
            name, caption, scores.stream().filter(score -> !score.outcomes().isEmpty()).toList())
        .column("bounds", score -> Cell.of(Words.bounds(score.tightened())))
        .column(subject, score -> Cell.of(score.label()))
        .column("tighter", score -> Cell.of(score.count(1)))
        .column("equal", score -> Cell.of(score.count(0)))
        .column("weaker", score -> Cell.of(score.count(-1)));
  }
}
