package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.boxcup.cli.competitor.Check;
import org.boxcup.cli.study.Contradiction;
import org.boxcup.cli.study.KnownOptima;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.solve.Status;

/** The rows that cannot be true. */
final class ContradictionAnalysis {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Wrong answers",
          "Does any bound or answer contradict a known optimum or a feasible point?",
          "A row is wrong if its point is infeasible or one of its cuts is false. It is also wrong"
              + " if its bound or status denies a known optimum, or a point that any run found by"
              + " more than that point's use of the feasibility tolerance can explain.");

  private ContradictionAnalysis() {}

  static Optional<String> warning(Results results) {
    List<Contradiction> found = results.contradictions();
    return Optional.of(
            (found.stream().allMatch(Contradiction::byKnownOptimum)
                    ? "Known optima are contradicted by " + Words.count(found.size(), "row")
                    : Words.count(found.size(), "row")
                        + (found.size() == 1 ? " is" : " are")
                        + " wrong")
                + "; the table 'contradictions' lists them.")
        .filter(any -> !found.isEmpty());
  }

  static Analysis of(Results results, KnownOptima known) {
    List<Contradiction> found = results.contradictions();
    long checked =
        results.rows().stream()
            .filter(
                row ->
                    row.job().measurement() != Measurement.WIDTH
                        && row.has(Metric.SENSE)
                        && known.entry(row).isPresent())
            .count();
    long against = found.stream().filter(Contradiction::byKnownOptimum).count();
    List<Row> own =
        results.rows().stream()
            .filter(
                row ->
                    row.isByOwnMethod()
                        && (row.isWrong()
                            || (row.status() != Status.FAILED && row.status() != Status.REFUSED)))
            .toList();
    List<String> findings = new ArrayList<>();
    if (checked > 0) {
      findings.add(
          "Of "
              + Words.count((double) checked, "row")
              + " with a known optimum, "
              + (against == 0
                  ? "none contradicts"
                  : against + (against == 1 ? " contradicts" : " contradict"))
              + " it.");
    }
    if (!own.isEmpty()) {
      Function<Check, Long> count =
          check -> own.stream().filter(row -> row.check() == check).count();
      findings.add(
          "Of "
              + Words.count(own.size(), "answer")
              + " by competitors or the study's own relaxations, the check found "
              + count.apply(Check.OK)
              + " right and "
              + count.apply(Check.WRONG)
              + " wrong, and could not decide "
              + count.apply(Check.UNCHECKED)
              + ".");
    }
    if (!results.disagreements().isEmpty()) {
      findings.add(
          "In "
              + Words.count(results.disagreements().size(), "row")
              + " a bound and a point disagree, and the point's use of the feasibility tolerance"
              + " can explain it. That counts against no one; the table 'disagreements' lists"
              + " them.");
    }
    return new Analysis(
        SUBJECT,
        findings,
        List.of(),
        List.of(
            table(found),
            table(
                "disagreements",
                "Where a bound denies a point that misses a row, and neither need be wrong.",
                results.disagreements())),
        List.of());
  }

  static Table<Contradiction> table(List<Contradiction> found) {
    return table("contradictions", "The rows that are wrong, which count as unsolved.", found);
  }

  private static Table<Contradiction> table(
      String name, String caption, List<Contradiction> found) {
    Table<Contradiction> table =
        new Table<>(name, caption, found)
            .column("scenario", item -> Cell.of(item.row().scenario()))
            .column("instance", item -> Cell.of(item.row().instance()))
            .column("measurement", item -> Cell.of(item.row().job().measurement()))
            .column("relaxation", item -> Cell.of(item.row().namedRelaxation()))
            .column("claim", item -> Cell.of(item.claim()))
            .column("value", item -> Cell.of(item.value(), 8))
            .column(
                "known_optimum",
                item -> item.byKnownOptimum() ? Cell.of(item.against(), 8) : Cell.blank());
    return Rows.addSolver(table, Contradiction::row)
        .column("reason", item -> Cell.of(item.reason()));
  }
}
