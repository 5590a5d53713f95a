package org.boxcup.relax.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.ConvexPart;
import org.boxcup.model.internal.ConvexParts;

/**
 * Fixed rows that tie the sine and the cosine of each angle together, for the relaxations that
 * separate no cuts.
 */
final class ArcRows {
  /**
   * An arc gets tangents at the ends of this many equal parts, and a product of two factors as
   * many.
   */
  private static final int PARTS = 16;

  private ArcRows() {}

  static List<Constraint> of(Program program) {
    Set<Constraint> rows = new LinkedHashSet<>();
    Set<List<Factor>> monomials = program.terms().map(Term::monomial).collect(Collectors.toSet());
    for (ConvexPart.Arc arc : ConvexParts.arcs(program)) {
      Interval bounds = program.variables().get(arc.angle()).bounds();
      Interval angles = bounds.width() < 2 * Math.PI ? bounds : Interval.of(-Math.PI, Math.PI);
      for (int part = 0; part <= PARTS; part++) {
        double angle = angles.lower() + angles.width() * part / PARTS;
        arc.planes(
                new double[] {StrictMath.cos(angle), StrictMath.sin(angle), 1}, variable -> bounds)
            .forEach(plane -> rows.add(plane.on(arc.monomials())));
      }
      List<Factor> multiplier = arc.monomials().get(2);
      List<List<Factor>> squares =
          multiplier.stream()
              .map(factor -> List.of(new Factor(factor.variable(), 2 * factor.exponent())))
              .toList();
      if (multiplier.size() == 2 && monomials.containsAll(squares)) {
        addSquares(multiplier, squares, program.variables(), rows);
      }
    }
    return List.copyOf(rows);
  }

  /** The rows (t·v − w)² ≥ 0, which keep v·w below the root of v²·w². */
  private static void addSquares(
      List<Factor> pair,
      List<List<Factor>> squares,
      List<Variable> variables,
      Set<Constraint> rows) {
    Interval first = new Term(1, pair.subList(0, 1)).range(variables);
    Interval second = new Term(1, pair.subList(1, 2)).range(variables);
    double least = second.lower() / first.upper();
    double greatest = second.upper() / first.lower();
    for (int part = 0; least > 1e-3 && greatest < 1e3 && part <= PARTS; part++) {
      // A float has an exact square in doubles.
      double ratio = (float) (least * StrictMath.pow(greatest / least, (double) part / PARTS));
      rows.add(
          new Constraint(
              "",
              Polynomial.of(
                  new Term(ratio * ratio, squares.get(0)),
                  new Term(-2 * ratio, pair),
                  new Term(1, squares.get(1))),
              Relation.AT_LEAST,
              0));
    }
  }
}
