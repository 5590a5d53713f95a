package org.boxcup.cli.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.cli.competitor.Answer;
import org.boxcup.cli.competitor.Check;
import org.boxcup.cli.table.Cell;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Proof;
import org.boxcup.solve.Status;

/** The result of one job, whether or not it succeeded. */
public final class Row {
  /** What to tell the user about the status {@code failed}. */
  public static final String UNCONFIRMED =
      "no answer passed its recheck; tighten very large bounds, or bring the coefficients closer in"
          + " size";

  private static final List<Metric> METRICS = List.of(Metric.values());

  private static final int MOST_IMPROVEMENTS = 200;

  private final Job job;
  private final Status status;
  private final String message;
  private final double[] values;

  private final Optional<Proof> proof;
  private final Optional<Check> check;
  private final Map<Note, String> notes;

  Row(Job job, Status status, String message, Map<Metric, Double> values) {
    this(job, status, message, values, Optional.empty());
  }

  Row(Job job, Status status, String message, Map<Metric, Double> values, Optional<Proof> proof) {
    this(
        job,
        status,
        message,
        METRICS.stream().mapToDouble(metric -> values.getOrDefault(metric, Double.NaN)).toArray(),
        proof,
        Optional.empty(),
        Map.of());
  }

  private Row(
      Job job,
      Status status,
      String message,
      double[] values,
      Optional<Proof> proof,
      Optional<Check> check,
      Map<Note, String> notes) {
    this.job = job;
    this.status = status;
    // A stored row is one line, and a message may quote another program.
    this.message =
        message.isEmpty() && status == Status.FAILED ? UNCONFIRMED : Cell.of(message).rounded();
    this.values = values;
    this.proof = proof;
    this.check = check;
    this.notes = notes;
  }

  Row with(Check verdict) {
    return new Row(job, status, message, values, proof, Optional.of(verdict), notes);
  }

  Row wrong(String reason) {
    return new Row(job, status, reason, values, proof, Optional.of(Check.WRONG), notes);
  }

  Row saying(String text) {
    return new Row(job, status, text, values, proof, check, notes);
  }

  Row with(Note note, String text) {
    Map<Note, String> more = new HashMap<>(notes);
    more.put(note, Cell.of(text).rounded());
    return text.isEmpty()
        ? this
        : new Row(job, status, message, values, proof, check, Map.copyOf(more));
  }

  Row withImprovements(List<Answer.Improvement> steps) {
    // The last ones are kept, since they last longest and so weigh most in an integral.
    return with(
        Note.IMPROVEMENTS,
        IntStream.range(0, steps.size())
            .filter(index -> index == 0 || index >= steps.size() - MOST_IMPROVEMENTS)
            .mapToObj(steps::get)
            .map(step -> Cell.round(step.seconds(), 4) + ":" + Cell.of(step.objective(), 0).exact())
            .collect(Collectors.joining(" ")));
  }

  public Job job() {
    return job;
  }

  public Status status() {
    return status;
  }

  /** Why the job was refused, failed or is wrong; otherwise mostly empty. */
  public String message() {
    return message;
  }

  /** NaN if the row has no such number. */
  @SuppressWarnings(
      "EnumOrdinal") // An array is a tenth of the size of a map, and a study has many rows.
  public double get(Metric metric) {
    return values[metric.ordinal()];
  }

  /** Who vouches for a global solve. A row that was stored without this rests on the solver. */
  public Optional<Proof> proof() {
    boolean global =
        job.measurement() == Measurement.OPTIMUM || job.measurement() == Measurement.EFFORT;
    return global
            && status != Status.REFUSED
            && status != Status.FAILED
            && !isWrong()
            && (has(Metric.BOUND) || status == Status.INFEASIBLE || status == Status.UNBOUNDED)
        ? Optional.of(proof.orElse(Proof.SOLVER))
        : Optional.empty();
  }

  public boolean has(Metric metric) {
    return !Double.isNaN(get(metric));
  }

  /** Empty if the row has no such text. */
  public String get(Note note) {
    return notes.getOrDefault(note, "");
  }

  public List<Answer.Improvement> improvements() {
    return Stream.of(get(Note.IMPROVEMENTS).split(" ", -1))
        .filter(step -> !step.isEmpty())
        .map(step -> step.split(":", 2))
        .map(
            numbers ->
                new Answer.Improvement(
                    Double.parseDouble(numbers[0]), Double.parseDouble(numbers[1])))
        .toList();
  }

  /** Boxcup rechecks its own points, bounds and widths as it measures them. */
  public Check check() {
    return check.orElse(
        status == Status.OPTIMAL || has(Metric.OBJECTIVE) ? Check.OK : Check.UNCHECKED);
  }

  public boolean isWrong() {
    return check() == Check.WRONG;
  }

  /** A wrong answer counts as unsolved. */
  public boolean isSolved() {
    return status == Status.OPTIMAL && !isWrong();
  }

  /** Whether a competitor or a relaxation of the study's own had a part in it. */
  public boolean isByOwnMethod() {
    return job.variant().hasCompetitor() || namedRelaxation().isOwn();
  }

  public String scenario() {
    return job.scenario();
  }

  public String instance() {
    return job.instance();
  }

  public NamedRelaxation namedRelaxation() {
    return job.variant().namedRelaxation();
  }

  /** The built-in relaxation, or the base of one of the study's own. */
  public Relaxation relaxation() {
    return job.variant().relaxation();
  }
}
