package org.boxcup.cli.competitor;

import java.util.Arrays;
import java.util.Optional;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Structure;
import org.boxcup.search.PointCheck;
import org.boxcup.solve.Status;

/**
 * Checks one answer against the model alone. Other solvers' answers are held against it when the
 * rows are read.
 */
public final class Judge {
  /** Solvers work to tolerances of about 1e-6 on scaled rows. A miss below this may be honest. */
  private static final double TOLERATED = 1e-4;

  /** Solvers measure their gaps differently, and round what they print. */
  private static final double GAP_SLACK = 1e-6;

  /**
   * What may be said of an answer.
   *
   * @param point the answer's, if it is feasible by Boxcup's own rules
   * @param objective the true value at the answer's point, or NaN
   * @param bound the bound that the answer states or implies, or NaN
   */
  public record Verdict(
      Status status,
      Check check,
      String message,
      Optional<double[]> point,
      double objective,
      double bound) {}

  private Judge() {}

  /** For a model that Boxcup cannot read. */
  static Verdict onTrust(Answer answer) {
    return new Verdict(
        answer.status(),
        Check.UNCHECKED,
        answer.message(),
        Optional.empty(),
        answer.objective(),
        answer.bound());
  }

  static Verdict of(Answer answer, Program program, double gap) {
    Status status = answer.status();
    if (answer.point().isEmpty() || status == Status.UNBOUNDED) {
      String lie =
          status == Status.OPTIMAL || status == Status.FEASIBLE
              ? "it says " + status.label() + ", and gives no point"
              : status == Status.UNBOUNDED
                      && program.objective().range(program.variables()).isFinite()
                  ? "it says unbounded, and the variables' bounds limit the objective"
                  : "";
      return new Verdict(
          status,
          lie.isEmpty() ? Check.UNCHECKED : Check.WRONG,
          lie.isEmpty() ? answer.message() : lie,
          Optional.empty(),
          Double.NaN,
          answer.bound());
    }
    double[] point = answer.point().orElseThrow();
    if (!Arrays.stream(point).allMatch(Double::isFinite)) {
      return new Verdict(
          status,
          Check.WRONG,
          "its point is not finite",
          Optional.empty(),
          Double.NaN,
          answer.bound());
    }
    PointCheck check = PointCheck.of(program, point);
    if (status == Status.INFEASIBLE && !check.feasible()) {
      return new Verdict(status, Check.UNCHECKED, "", Optional.empty(), Double.NaN, Double.NaN);
    }
    if (Double.isNaN(check.objective())) {
      // Solvers may honestly end a hair outside the domain of a root or a logarithm.
      return new Verdict(
          status,
          Check.UNCHECKED,
          "at its point " + check.worst().orElseThrow(),
          Optional.empty(),
          Double.NaN,
          answer.bound());
    }
    if (!check.feasible() && !isNearlyFeasible(program, new Structure(program).complete(point))) {
      return new Verdict(
          status,
          Check.WRONG,
          "its point is infeasible: " + check.worst().orElseThrow(),
          Optional.empty(),
          Double.NaN,
          answer.bound());
    }
    double value = check.objective();
    double bound =
        status == Status.OPTIMAL && Double.isNaN(answer.bound())
            ? value - program.sense().sign() * gap * Math.abs(value)
            : answer.bound();
    Optional<String> lie = lie(answer, value, program.sense().sign(), gap);
    return new Verdict(
        status,
        lie.isPresent() ? Check.WRONG : check.feasible() ? Check.OK : Check.UNCHECKED,
        lie.orElse(
            check.feasible()
                ? answer.message()
                : "its point is feasible only within a looser tolerance: "
                    + check.worst().orElseThrow()),
        Optional.of(point).filter(any -> check.feasible()),
        value,
        bound);
  }

  /** Also true if either number is missing. */
  static boolean isClosed(double objective, double bound, double gap) {
    return Double.isNaN(objective - bound)
        || Math.abs(objective - bound)
            <= (gap + GAP_SLACK) * Math.max(1, Math.max(Math.abs(objective), Math.abs(bound)));
  }

  private static Optional<String> lie(Answer answer, double value, int sign, double gap) {
    String truth = " its point has the value " + Numbers.stable(value);
    if (answer.status() == Status.INFEASIBLE) {
      return Optional.of("it says infeasible, and gives a feasible point");
    }
    // A stated objective may be worse than the true one, if a helper variable has slack.
    if (sign * (value - answer.objective()) > TOLERATED * Math.max(1, Math.abs(value))) {
      return Optional.of(
          "it states the objective " + Numbers.stable(answer.objective()) + ", but" + truth);
    }
    if (answer.status() == Status.OPTIMAL && !isClosed(value, answer.bound(), gap + TOLERATED)) {
      return Optional.of(
          "it says optimal with the bound " + Numbers.stable(answer.bound()) + ", but" + truth);
    }
    return Optional.empty();
  }

  private static boolean isNearlyFeasible(Program program, double[] point) {
    for (int index = 0; index < point.length; index++) {
      Variable variable = program.variables().get(index);
      if (Math.abs(variable.bounds().clamp(point[index]) - point[index])
              > TOLERATED * Math.max(1, Math.abs(point[index]))
          || (variable.isInteger()
              && Math.abs(Math.rint(point[index]) - point[index]) > TOLERATED)) {
        return false;
      }
    }
    for (Constraint row : program.constraints()) {
      double value = row.body().valueAt(point);
      double size =
          row.body().terms().stream()
              .mapToDouble(term -> Math.abs(term.valueAt(point)))
              .reduce(1, Math::max);
      // Whole coefficients on whole variables leave no room for a solver's rounding.
      boolean whole =
          row.rightSide() % 1 == 0
              && row.body().terms().stream()
                  .allMatch(
                      term ->
                          term.coefficient() % 1 == 0
                              && term.factors().stream()
                                  .allMatch(
                                      factor ->
                                          program.variables().get(factor.variable()).isInteger()));
      if (!(Math.abs(row.allowed().clamp(value) - value)
          <= Math.min(TOLERATED * size, whole ? 0.5 : Double.POSITIVE_INFINITY))) {
        return false;
      }
    }
    return true;
  }
}
