package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Names;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Curve;
import org.boxcup.model.internal.CurveLines;
import org.boxcup.model.internal.CurveRanges;
import org.boxcup.model.internal.Definitions;

/**
 * A polynomial program that is a relaxation of one with definitions, so that every relaxation of
 * products takes it as it is. Sums are tied by rows, and each function lies between lines.
 */
public final class OuterApproximation {
  /** A function gets tangents at the ends of this many equal parts of its interval. */
  private static final int PARTS = 4;

  /** A steeper line, or a flatter one, would only trouble an LP solver. */
  private static final double STEEPEST = 1e9;

  private OuterApproximation() {}

  /** Its variables, its rows and the terms of each begin as the program's do. */
  public static Program of(Program given) {
    if (given.definitions().isEmpty()) {
      return given;
    }
    Program program = Definitions.boundedByRows(given);
    Program plain = Definitions.tied(program);
    Program tied =
        withUnboundedProductsFreed(
            plain.withConstraints(
                Stream.concat(plain.constraints().stream(), ArcRows.of(program).stream())
                    .toList()));
    List<Constraint> rows = new ArrayList<>(tied.constraints());
    Definitions.calls(program)
        .forEach(call -> addLines(call, program.variables().get(call.argument()).bounds(), rows));
    return new Program(tied.variables(), tied.sense(), tied.objective(), rows);
  }

  /**
   * A relaxation in which each product that lacks finite bounds is a new variable, limited only by
   * the product's range.
   */
  public static Program withUnboundedProductsFreed(Program program) {
    return Planner.canRelax(program)
        ? program
        : withProductsFreed(
            program, term -> !Planner.canRelax(term, program.variables()), new HashMap<>());
  }

  /** The same for any choice of terms. The map receives the new variable of each monomial. */
  public static Program withProductsFreed(
      Program program, Predicate<Term> chosen, Map<List<Factor>, Integer> freed) {
    List<Variable> variables = new ArrayList<>(program.variables());
    Set<String> names =
        variables.stream().map(Variable::name).collect(Collectors.toCollection(HashSet::new));
    UnaryOperator<Term> free =
        term ->
            !chosen.test(term)
                ? term
                : Term.of(
                    term.coefficient(),
                    freed.computeIfAbsent(
                        term.monomial(),
                        key -> {
                          String name =
                              Planner.canRelax(term, program.variables())
                                  ? ProductColumns.name(program, term.factors())
                                  : program.describe(term.factors());
                          variables.add(
                              new Variable(
                                  Names.unused(name, names),
                                  new Term(1, term.factors()).range(variables),
                                  Domain.CONTINUOUS));
                          return variables.size() - 1;
                        }));
    return Definitions.mapped(
        program,
        variables,
        polynomial ->
            new Polynomial(polynomial.constant(), polynomial.terms().stream().map(free).toList()));
  }

  private static void addLines(Definition.Call call, Interval argument, List<Constraint> rows) {
    Curve curve = Curve.of(call.function());
    if (CurveRanges.image(curve, argument).isEmpty()) {
      rows.add(new Constraint("", Polynomial.of(), Relation.AT_LEAST, 1));
      return;
    }
    boolean leavesDomain = curve.breaks() == Curve.Breaks.FROM_ZERO && argument.lower() < 0;
    if (leavesDomain) {
      rows.add(
          new Constraint("", Polynomial.of(Term.of(1, call.argument())), Relation.AT_LEAST, 0));
    }
    double[] points = points(leavesDomain ? Interval.of(0, argument.upper()) : argument);
    for (int sign : new int[] {1, -1}) {
      Arrays.stream(points)
          .mapToObj(at -> CurveLines.below(curve, sign, argument, at))
          .flatMap(Optional::stream)
          .filter(
              line -> Math.abs(line.slope()) < STEEPEST && Math.abs(line.slope()) > 1 / STEEPEST)
          .distinct()
          .forEach(
              line ->
                  rows.add(
                      new Constraint(
                          "",
                          Polynomial.of(
                              Term.of(sign, call.variable()),
                              Term.of(-line.slope(), call.argument())),
                          Relation.AT_LEAST,
                          line.intercept())));
    }
  }

  /**
   * Evenly spaced, and on a wide positive interval also at even ratios, since roots and reciprocals
   * bend most near zero.
   */
  private static double[] points(Interval argument) {
    double near = argument.clamp(0);
    double reach = PARTS * Math.max(1, Math.abs(near));
    double from = Double.isFinite(argument.lower()) ? argument.lower() : near - reach;
    double to = Double.isFinite(argument.upper()) ? argument.upper() : near + reach;
    double least = Math.max(from, to / 1e4);
    return DoubleStream.concat(
            IntStream.rangeClosed(0, PARTS).mapToDouble(part -> from + (to - from) * part / PARTS),
            IntStream.range(1, from >= 0 && to > 10 * least ? PARTS : 0)
                .mapToDouble(part -> least * StrictMath.pow(to / least, (double) part / PARTS)))
        .toArray();
  }
}
