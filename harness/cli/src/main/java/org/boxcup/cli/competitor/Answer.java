package org.boxcup.cli.competitor;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.boxcup.search.Proof;
import org.boxcup.solve.Status;

/**
 * What a solver claims, before any check. A number that it does not give is NaN.
 *
 * @param objective the value that it gives for its point
 * @param seconds the solving time by its own clock
 * @param version its version, if the answer tells it
 * @param message its own words for an ending that the status does not explain
 */
public record Answer(
    Status status,
    Optional<double[]> point,
    double objective,
    double bound,
    double nodes,
    double seconds,
    List<Improvement> improvements,
    String version,
    Proof proof,
    String message) {
  /** Solvers print this size for a bound or an objective that they lack. */
  private static final double INFINITE = 1e20;

  /** A better objective, and when the solver's log says that it was found. */
  public record Improvement(double seconds, double objective) {}

  public Answer {
    objective = Math.abs(objective) < INFINITE ? objective : Double.NaN;
    bound = Math.abs(bound) < INFINITE ? bound : Double.NaN;
    improvements =
        improvements.stream().filter(step -> Math.abs(step.objective()) < INFINITE).toList();
  }

  /** An answer that rests on the solver's tolerances, and has no message. */
  Answer(
      Status status,
      Optional<double[]> point,
      double objective,
      double bound,
      double nodes,
      double seconds,
      List<Improvement> improvements,
      String version) {
    this(status, point, objective, bound, nodes, seconds, improvements, version, Proof.SOLVER, "");
  }

  static Answer of(Status status, Optional<double[]> point) {
    return new Answer(status, point, Double.NaN, Double.NaN, Double.NaN, Double.NaN, List.of(), "");
  }

  Answer with(Status newStatus) {
    return with(newStatus, message);
  }

  Answer with(Status newStatus, String newMessage) {
    return new Answer(
        newStatus,
        point,
        objective,
        bound,
        nodes,
        seconds,
        improvements,
        version,
        proof,
        newMessage);
  }

  Answer withBound(double newBound) {
    return new Answer(
        status, point, objective, newBound, nodes, seconds, improvements, version, proof, message);
  }

  Answer with(List<Improvement> steps) {
    return new Answer(
        status, point, objective, bound, nodes, seconds, steps, version, proof, message);
  }

  /**
   * The same answer for another model, given the ways from this one's points and objective values
   * to the other's.
   */
  Answer mapped(UnaryOperator<double[]> toPoint, DoubleUnaryOperator toValue) {
    return new Answer(
        status,
        point.map(toPoint),
        toValue.applyAsDouble(objective),
        toValue.applyAsDouble(bound),
        nodes,
        seconds,
        improvements.stream()
            .map(step -> new Improvement(step.seconds(), toValue.applyAsDouble(step.objective())))
            .toList(),
        version,
        proof,
        message);
  }

  /**
   * For a solver that says "optimal" once it reaches the gap of its own options. If those allow
   * more than the study does, it has told the truth and has not solved the model.
   */
  Answer heldToGap(double gap) {
    return status == Status.OPTIMAL && !Judge.isClosed(objective, bound, gap)
        ? with(Status.FEASIBLE)
        : this;
  }
}
