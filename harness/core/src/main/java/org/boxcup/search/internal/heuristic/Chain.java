package org.boxcup.search.internal.heuristic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.boxcup.model.Definition;
import org.boxcup.model.internal.Curve;
import org.boxcup.model.internal.FlatProgram;
import org.jspecify.annotations.Nullable;

/**
 * Lets a local solver work in the decision variables alone. It computes the defined variables from
 * them, and passes slopes back by the chain rule.
 */
final class Chain {
  /**
   * A function is evaluated at least this far inside its domain's pole, and the solver aims for ten
   * times as far.
   */
  private static final double POLE_DISTANCE = 1e-12;

  /** The slope of a root is taken no nearer to zero than this, where it is finite. */
  private static final double SLOPE_DISTANCE = 1e-9;

  /** One definition: a call, or else the row that ties a sum to its variable. */
  record Link(int variable, FlatProgram.@Nullable Call call, FlatProgram.@Nullable Row tie) {}

  final FlatProgram program;
  final List<Link> links = new ArrayList<>();

  /** The user's rows. */
  final List<FlatProgram.Row> constraints;

  /** Those, and a row for each argument that could leave its function's domain. */
  final List<FlatProgram.Row> rows;

  private final int[] linkOf;
  private final Map<FlatProgram.Row, BitSet> reached = new HashMap<>();

  Chain(FlatProgram program) {
    this.program = program;
    constraints = program.rows.subList(0, program.source.constraints().size());
    rows = new ArrayList<>(constraints);
    linkOf = new int[program.variables];
    Arrays.fill(linkOf, -1);
    Iterator<FlatProgram.Row> ties = program.rows.listIterator(constraints.size());
    Iterator<FlatProgram.Call> calls = program.calls.iterator();
    for (Definition definition : program.source.definitions()) {
      linkOf[definition.variable()] = links.size();
      links.add(
          definition instanceof Definition.Sum
              ? new Link(definition.variable(), null, ties.next())
              : new Link(definition.variable(), calls.next(), null));
    }
    for (FlatProgram.Call call : program.calls) {
      if (call.curve().breaks() == Curve.Breaks.FROM_ZERO
          && !call.curve().isDefinedOn(program.source.variables().get(call.argument()).bounds())) {
        rows.add(
            FlatProgram.Row.atLeast(
                call.argument(), call.curve().hasPole() ? 10 * POLE_DISTANCE : 0));
      }
    }
  }

  boolean isDefined(int variable) {
    return linkOf[variable] >= 0;
  }

  /** The places of the links on which a row depends. */
  BitSet linksOf(FlatProgram.Row row) {
    return reached.computeIfAbsent(
        row,
        key -> {
          BitSet places = new BitSet();
          IntConsumer reach =
              variable -> {
                if (isDefined(variable)) {
                  places.set(linkOf[variable]);
                }
              };
          variablesOf(row).forEach(reach);
          for (int place = places.length() - 1;
              place >= 0;
              place = places.previousSetBit(place - 1)) {
            program.source.definitions().get(place).operands().forEach(reach);
          }
          return places;
        });
  }

  /** The decision variables on which a row depends. */
  int[] support(FlatProgram.Row row) {
    return IntStream.concat(
            variablesOf(row),
            linksOf(row).stream()
                .flatMap(place -> program.source.definitions().get(place).operands()))
        .filter(variable -> !isDefined(variable))
        .distinct()
        .toArray();
  }

  /** The function is continued beyond its domain, so that a solver can find its way back in. */
  static double value(Curve curve, double argument) {
    return curve
        .value()
        .applyAsDouble(inside(curve, argument, curve.hasPole() ? POLE_DISTANCE : 0));
  }

  static double slope(Curve curve, double argument) {
    return curve
        .slope()
        .applyAsDouble(inside(curve, argument, curve.hasPole() ? POLE_DISTANCE : SLOPE_DISTANCE));
  }

  private static double inside(Curve curve, double argument, double distance) {
    if (curve.breaks() == Curve.Breaks.FROM_ZERO) {
      return Math.max(argument, distance);
    }
    return argument == 0 && curve.hasPole() ? distance : argument;
  }

  private IntStream variablesOf(FlatProgram.Row row) {
    return Arrays.stream(row.monomials)
        .flatMap(monomial -> Arrays.stream(program.factors[monomial]));
  }
}
