package org.boxcup.solve.internal.lp.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.boxcup.geometry.Interval;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.internal.RelaxedProgram;

/**
 * Recognises the form that the sweep solver serves, in the rows of a relaxation on the unit box.
 */
final class PieceReader {
  /** A piece far below all others, so that it changes no side. */
  private static final double[] PADDING = {0, 0, 0, -1e30};

  private final int variables;
  private final int[] termVariables;
  private final List<List<double[]>> sides = new ArrayList<>();

  private PieceReader(int variables, int terms) {
    this.variables = variables;
    termVariables = new int[3 * terms];
    Arrays.fill(termVariables, variables);
    for (int side = 0; side < 2 * terms; side++) {
      sides.add(new ArrayList<>());
    }
  }

  static Optional<SweepModel> read(RelaxedProgram relaxed) {
    LinearModel model = relaxed.model();
    int variables = relaxed.variables().size();
    boolean unitBox =
        model.columns().subList(0, variables).stream()
            .allMatch(column -> column.bounds().equals(Interval.of(0, 1)));
    if (variables > SweepModel.MAXIMUM_VARIABLES
        || !unitBox
        || !relaxed.program().isUnconstrained()) {
      return Optional.empty();
    }
    PieceReader reader = new PieceReader(variables, model.columns().size() - variables);
    for (LinearModel.Row row : model.rows()) {
      if (!reader.add(row)) {
        return Optional.empty();
      }
    }
    return reader.flatten();
  }

  /** False if the row is not one term between itself and three variables. */
  private boolean add(LinearModel.Row row) {
    LinearExpression body = row.body();
    int termEntry = -1;
    for (int entry = 0; entry < body.size(); entry++) {
      if (body.column(entry) >= variables) {
        if (termEntry >= 0) {
          return false;
        }
        termEntry = entry;
      }
    }
    boolean atLeast = Double.isFinite(row.lower());
    if (termEntry < 0 || atLeast == Double.isFinite(row.upper())) {
      return false;
    }
    int term = body.column(termEntry) - variables;
    double scale = (atLeast ? 1 : -1) / Math.abs(body.coefficient(termEntry));
    double[] piece = {0, 0, 0, scale * (atLeast ? row.lower() : row.upper())};
    for (int entry = 0; entry < body.size(); entry++) {
      if (entry != termEntry) {
        int factor = factorOf(term, body.column(entry));
        if (factor < 0) {
          return false;
        }
        piece[factor] = -scale * body.coefficient(entry);
      }
    }
    return sides.get(2 * term + (scale * body.coefficient(termEntry) > 0 ? 0 : 1)).add(piece);
  }

  private int factorOf(int term, int variable) {
    for (int factor = 0; factor < 3; factor++) {
      if (termVariables[3 * term + factor] == variable
          || termVariables[3 * term + factor] == variables) {
        termVariables[3 * term + factor] = variable;
        return factor;
      }
    }
    return -1;
  }

  private Optional<SweepModel> flatten() {
    int most =
        Math.max(SweepModel.LEAST_PIECES, sides.stream().mapToInt(List::size).max().orElse(0));
    if (most > SweepModel.MOST_PIECES || sides.stream().anyMatch(List::isEmpty)) {
      return Optional.empty();
    }
    // The solver reads pieces two at a time.
    int sideLength = 4 * (most + most % 2);
    double[] pieces = new double[sides.size() * sideLength];
    for (int at = 0; at < pieces.length; at += 4) {
      List<double[]> side = sides.get(at / sideLength);
      int piece = at % sideLength / 4;
      System.arraycopy(piece < side.size() ? side.get(piece) : PADDING, 0, pieces, at, 4);
    }
    return Optional.of(new SweepModel(variables, termVariables, pieces, sideLength));
  }
}
