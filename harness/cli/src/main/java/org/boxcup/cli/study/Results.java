package org.boxcup.cli.study;

import java.util.Comparator;
import java.util.List;
import org.boxcup.solve.Status;

/**
 * All that a results folder holds for its current study.
 *
 * @param rows in the plan's order, one for each job that has run
 * @param missing the planned jobs that have not
 * @param damagedLines stored lines that failed their checksum
 * @param contradictions why each wrong row is wrong
 * @param superseded earlier rows of jobs that ran more than once; the latest row counts
 * @param disagreements rows that deny a point, where the tolerance that it uses can explain that
 */
public record Results(
    String title,
    long seed,
    String study,
    List<Row> rows,
    List<Job> missing,
    int damagedLines,
    List<RunRecord> runs,
    List<Contradiction> contradictions,
    List<Row> superseded,
    List<Description> descriptions,
    List<Contradiction> disagreements) {
  /** Results with no disagreement. */
  public Results(
      String title,
      long seed,
      String study,
      List<Row> rows,
      List<Job> missing,
      int damagedLines,
      List<RunRecord> runs,
      List<Contradiction> contradictions,
      List<Row> superseded,
      List<Description> descriptions) {
    this(
        title,
        seed,
        study,
        rows,
        missing,
        damagedLines,
        runs,
        contradictions,
        superseded,
        descriptions,
        List.of());
  }

  /** Results with no contradiction, repeated job or description. */
  public Results(
      String title,
      long seed,
      String study,
      List<Row> rows,
      List<Job> missing,
      int damagedLines,
      List<RunRecord> runs) {
    this(title, seed, study, rows, missing, damagedLines, runs, List.of(), List.of(), List.of());
  }

  /** Piecewise bounds are left out, since they answer a question of their own. */
  public List<Row> rows(Measurement measurement) {
    return rows.stream()
        .filter(
            row ->
                row.job().measurement() == measurement
                    && (measurement != Measurement.BOUND || row.job().variant().pieces().isEmpty()))
        .toList();
  }

  public List<Row> piecewiseBounds() {
    return rows.stream()
        .filter(
            row ->
                row.job().measurement() == Measurement.BOUND
                    && !row.job().variant().pieces().isEmpty())
        .toList();
  }

  public long count(Status status) {
    return rows.stream().filter(row -> row.status() == status).count();
  }

  /** The shards that still have jobs, if the latest run was one of several. */
  public List<Shard> missingShards() {
    int count = runs.isEmpty() ? 1 : Shard.parse(runs.get(runs.size() - 1).shard()).count();
    return count == 1
        ? List.of()
        : missing.stream()
            .map(job -> Shard.of(job, count))
            .distinct()
            .sorted(Comparator.comparingInt(Shard::number))
            .toList();
  }
}
