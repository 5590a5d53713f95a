package org.boxcup.solve.internal.envelope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.SmallLp;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.Definitions;
import org.boxcup.relax.internal.volume.LowerHull;
import org.boxcup.solve.internal.Context;

/**
 * Separates a point from the convex hull of one term's graph. A small LP over known points of the
 * graph gives a slope. The proved minimum of the term less that slope is the cut's intercept, so a
 * poor slope costs only strength. Its minimiser joins the points.
 */
final class TermSeparator {
  private static final int TRIES = 8;

  /** On the unit box, with the term's range as 1. */
  private static final double STEEPEST = 100;

  private static final double LEAST_VIOLATION = 1e-6;

  private final TermDomain domain;
  private final Program program;
  private final Term term;
  private final Interval range;
  private final int[] free;
  private final List<double[]> points = new ArrayList<>();
  private int nodes;

  TermSeparator(TermDomain domain) {
    this.domain = domain;
    program = domain.program();
    term = program.objective().terms().get(0);
    range = term.range(program.variables());
    free = Definitions.decisions(program).filter(variable -> !bounds(variable).isPoint()).toArray();
    for (int corner = 0; corner < 1 << free.length; corner++) {
      double[] point = Bounds.of(program.variables()).middle();
      for (int place = 0; place < free.length; place++) {
        point[free[place]] = bounds(free[place]).cheapest(0.5 - ((corner >> place) & 1));
      }
      Optional.of(DefinedValues.complete(program, point))
          .filter(whole -> Intercept.isNearlyFeasible(program, whole))
          .ifPresent(points::add);
    }
  }

  int nodes() {
    return nodes;
  }

  /** A cut in the whole program's variables that this point and this value of the term violate. */
  Optional<Constraint> separate(double[] whole, double value, Context context) {
    double[] point = domain.places().stream().mapToDouble(variable -> whole[variable]).toArray();
    return range.isPoint() || !range.isFinite()
        ? Optional.empty()
        : separate(point, value, 1, context).or(() -> separate(point, value, -1, context));
  }

  private Optional<Constraint> separate(double[] point, double value, int sign, Context context) {
    double[] unit = Arrays.copyOf(scaled(point, sign), free.length);
    Optional<Constraint> deepest = Optional.empty();
    double depth = LEAST_VIOLATION;
    for (int attempt = 0; attempt < TRIES && !context.deadline().hasPassed(); attempt++) {
      double[] plane =
          new LowerHull(
                  points.stream().map(known -> scaled(known, sign)).toList(), free.length, STEEPEST)
              .planeAt(unit);
      // The known points lie inside the hull, so no cut can be deeper than this.
      double possible =
          SmallLp.dot(unit, plane)
              + plane[free.length]
              - sign * (value - range.lower()) / range.width();
      if (possible <= (deepest.isEmpty() ? 2 : 4) * depth) {
        break;
      }
      List<Term> linear =
          IntStream.range(0, free.length)
              .filter(place -> Math.abs(plane[place]) > Tolerances.SIMPLEX)
              .mapToObj(
                  place ->
                      Term.of(
                          -plane[place] * range.width() / bounds(free[place]).width(), free[place]))
              .toList();
      Polynomial body =
          new Polynomial(
              0,
              Stream.concat(Stream.of(new Term(sign, term.factors())), linear.stream()).toList());
      Intercept intercept =
          Intercept.of(
              program.withObjective(body),
              Math.max(LEAST_VIOLATION, Math.min(possible, 1) / 20) * range.width(),
              context);
      nodes += intercept.nodes();
      double violation =
          (intercept.bound() - sign * value - new Polynomial(0, linear).valueAt(point))
              / range.width();
      if (violation > depth && Double.isFinite(violation)) {
        depth = violation;
        deepest =
            Optional.of(
                new Constraint(
                    "",
                    Definitions.renumbered(
                        body, domain.places().stream().mapToInt(Integer::intValue).toArray()),
                    Relation.AT_LEAST,
                    intercept.bound()));
      }
      if (intercept.point().isEmpty()
          || points.stream().anyMatch(known -> Arrays.equals(known, intercept.point().get()))) {
        break;
      }
      points.add(intercept.point().get());
    }
    return deepest;
  }

  private double[] scaled(double[] point, int sign) {
    return DoubleStream.concat(
            Arrays.stream(free)
                .mapToDouble(
                    variable ->
                        (point[variable] - bounds(variable).lower()) / bounds(variable).width()),
            DoubleStream.of(sign * (term.valueAt(point) - range.lower()) / range.width()))
        .toArray();
  }

  private Interval bounds(int variable) {
    return program.variables().get(variable).bounds();
  }
}
