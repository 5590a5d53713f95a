package org.boxcup.solve.internal.lp.sweep;

import java.util.Arrays;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.internal.RelaxedProgram;

/** Turns a direction, one coordinate a term of the objective, into costs on the model's columns. */
public final class DirectionCosts {
  private final int[] terms;
  private final int[] columns;
  private final double[] coefficients;
  private final int columnCount;

  public DirectionCosts(RelaxedProgram relaxed) {
    columnCount = relaxed.model().columns().size();
    int entries = relaxed.terms().stream().mapToInt(LinearExpression::size).sum();
    terms = new int[entries];
    columns = new int[entries];
    coefficients = new double[entries];
    int at = 0;
    for (int term = 0; term < relaxed.terms().size(); term++) {
      LinearExpression value = relaxed.terms().get(term);
      for (int entry = 0; entry < value.size(); entry++, at++) {
        terms[at] = term;
        columns[at] = value.column(entry);
        coefficients[at] = value.coefficient(entry);
      }
    }
  }

  public double[] newCosts() {
    return new double[columnCount];
  }

  /** Leaves out the constant, which cancels in a width. */
  public void write(double[] direction, double[] costs) {
    Arrays.fill(costs, 0);
    for (int at = 0; at < terms.length; at++) {
      costs[columns[at]] += coefficients[at] * direction[terms[at]];
    }
  }
}
