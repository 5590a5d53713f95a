package org.boxcup.cli.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  private final Job job;
  private final Status status;
  private final String message;
  private final double[] values;

  private final Optional<Proof> proof;

  Row(Job job, Status status, String message, Map<Metric, Double> values) {
    this(job, status, message, values, Optional.empty());
  }

  Row(Job job, Status status, String message, Map<Metric, Double> values, Optional<Proof> proof) {
    this.proof = proof;
    this.job = job;
    this.status = status;
    this.message = message.isEmpty() && status == Status.FAILED ? UNCONFIRMED : message;
    this.values =
        METRICS.stream().mapToDouble(metric -> values.getOrDefault(metric, Double.NaN)).toArray();
  }

  public Job job() {
    return job;
  }

  public Status status() {
    return status;
  }

  /** Why the job was refused or failed; otherwise empty. */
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
    return global && status != Status.REFUSED && status != Status.FAILED
        ? Optional.of(proof.orElse(Proof.SOLVER))
        : Optional.empty();
  }

  public boolean has(Metric metric) {
    return !Double.isNaN(get(metric));
  }

  public boolean isSolved() {
    return status == Status.OPTIMAL;
  }

  public String scenario() {
    return job.scenario();
  }

  public String instance() {
    return job.instance();
  }

  public Relaxation relaxation() {
    return job.variant().relaxation();
  }
}
