package org.boxcup.search;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.solve.Status;

/** The best feasible point so far. Values are signed so that less is always better. */
final class Incumbent {
  private final Program program;
  private final double unit;
  private List<Double> point = List.of();
  private double value = Double.POSITIVE_INFINITY;
  private double rounding;

  Incumbent(Program program) {
    this.program = program;
    unit = Math.min(1, program.objective().range(program.variables()).width());
  }

  void offer(double[] feasible) {
    double offered = program.sense().sign() * program.objective().valueAt(feasible);
    if (offered < value) {
      point = Arrays.stream(feasible).boxed().toList();
      value = offered;
      rounding = Points.rounding(program, feasible);
    }
  }

  boolean exists() {
    return value < Double.POSITIVE_INFINITY;
  }

  double value() {
    return value;
  }

  /** Whether nothing at or above this bound can be better by more than the gaps. */
  boolean isWithin(double bound, double relativeGap, double absoluteGap) {
    return bound >= value || (exists() && value - bound <= tolerance(relativeGap, absoluteGap));
  }

  /** Whether this point is better than a claimed bound allows. */
  boolean refutes(double bound, double gap) {
    return exists() && bound - value > tolerance(gap, gap);
  }

  private double tolerance(double relativeGap, double absoluteGap) {
    return Math.max(absoluteGap * unit, relativeGap * Math.abs(value)) + rounding;
  }

  Solution solution(
      Method method, Status status, double bound, double rootBound, long nodes, Deadline deadline) {
    if (status == Status.FAILED || status == Status.INFEASIBLE || status == Status.UNBOUNDED) {
      return Solution.without(method, status, deadline);
    }
    return new Solution(
        method,
        status,
        signed(value),
        signed(Math.min(value, bound)),
        signed(Math.min(value, rootBound)),
        point,
        nodes,
        deadline.elapsed());
  }

  private OptionalDouble signed(double minimised) {
    return Double.isFinite(minimised)
        ? OptionalDouble.of(program.sense().sign() * minimised + 0.0)
        : OptionalDouble.empty();
  }
}
