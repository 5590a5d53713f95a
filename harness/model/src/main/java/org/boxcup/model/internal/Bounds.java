package org.boxcup.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;

/** A box, to be shrunk in place. */
public final class Bounds {
  public final double[] lower;
  public final double[] upper;

  private Bounds(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  public static Bounds of(List<Variable> variables) {
    return new Bounds(
        variables.stream().mapToDouble(variable -> variable.bounds().lower()).toArray(),
        variables.stream().mapToDouble(variable -> variable.bounds().upper()).toArray());
  }

  /**
   * The first values of the point, one for each variable, within their bounds and whole if they
   * must be.
   */
  public static double[] inDomain(Program program, double[] point) {
    double[] inside = new double[program.variables().size()];
    Arrays.setAll(
        inside,
        index -> {
          Variable variable = program.variables().get(index);
          return variable
                  .bounds()
                  .clamp(variable.isInteger() ? Math.rint(point[index]) : point[index])
              + 0.0;
        });
    return inside;
  }

  public Bounds copy() {
    return new Bounds(lower.clone(), upper.clone());
  }

  public int size() {
    return lower.length;
  }

  public boolean isPoint() {
    return IntStream.range(0, size()).allMatch(variable -> width(variable) == 0);
  }

  public double width(int variable) {
    return upper[variable] - lower[variable];
  }

  public double clamp(int variable, double value) {
    return Math.max(lower[variable], Math.min(upper[variable], value));
  }

  public void fix(int variable, double value) {
    lower[variable] = value;
    upper[variable] = value;
  }

  /** The middle of each finite interval, and otherwise the value nearest to zero. */
  public double[] middle() {
    return IntStream.range(0, size())
        .mapToDouble(
            index ->
                Double.isFinite(width(index))
                    ? lower[index] / 2 + upper[index] / 2
                    : clamp(index, 0))
        .toArray();
  }

  /** The variables within this box, which may go on after them. */
  public List<Variable> applyTo(List<Variable> variables) {
    return IntStream.range(0, variables.size())
        .mapToObj(index -> variables.get(index).withBounds(interval(index)))
        .toList();
  }

  public Interval interval(int variable) {
    return Interval.of(lower[variable], upper[variable]);
  }
}
