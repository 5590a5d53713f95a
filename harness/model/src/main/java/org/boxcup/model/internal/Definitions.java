package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/** Finds, moves and rewrites the definitions of a program. */
public final class Definitions {
  private Definitions() {}

  public static Stream<Definition.Sum> sums(Program program) {
    return program.definitions().stream()
        .filter(Definition.Sum.class::isInstance)
        .map(Definition.Sum.class::cast);
  }

  public static Stream<Definition.Call> calls(Program program) {
    return program.definitions().stream()
        .filter(Definition.Call.class::isInstance)
        .map(Definition.Call.class::cast);
  }

  /** The functions whose argument can come within this distance of a pole. */
  public static Stream<Definition.Call> nearPoles(Program program, double distance) {
    return calls(program)
        .filter(
            call ->
                Curve.of(call.function()).hasPole()
                    && Math.abs(program.variables().get(call.argument()).bounds().clamp(0))
                        <= distance);
  }

  /** The positions of the variables that are not defined. */
  public static IntStream decisions(Program program) {
    BitSet defined = new BitSet();
    program.definitions().forEach(definition -> defined.set(definition.variable()));
    return IntStream.range(0, program.variables().size()).filter(index -> !defined.get(index));
  }

  /** The variables that are defined, or that a definition uses. */
  public static BitSet involved(Program program) {
    BitSet involved = new BitSet();
    for (Definition definition : program.definitions()) {
      involved.set(definition.variable());
      definition.operands().forEach(involved::set);
    }
    return involved;
  }

  /** The variables that stand in a constraint or a definition. */
  public static BitSet constrained(Program program) {
    BitSet constrained = involved(program);
    program.constraints().stream()
        .flatMap(row -> row.body().terms().stream())
        .flatMap(term -> term.factors().stream())
        .forEach(factor -> constrained.set(factor.variable()));
    return constrained;
  }

  /** Names an expression, for a method that takes only polynomials that are multiplied out. */
  public static Optional<String> obstacle(Program program) {
    return Stream.<Definition>concat(calls(program), sums(program))
        .findFirst()
        .map(
            first ->
                "the model has "
                    + program.variables().get(first.variable()).name()
                    + (first instanceof Definition.Sum
                        ? ", which is not multiplied out"
                        : ", which is no polynomial"));
  }

  /**
   * The values that a definition can take within its operands' bounds; nothing if it is undefined
   * there.
   */
  public static Optional<Interval> range(Definition definition, List<Variable> variables) {
    return definition instanceof Definition.Call call
        ? CurveRanges.image(Curve.of(call.function()), variables.get(call.argument()).bounds())
        : Optional.of(asTyped((Definition.Sum) definition, variables));
  }

  /** Holds the values that a sum has with its exact coefficients. */
  static Interval enclosure(Definition.Sum sum, List<Variable> variables) {
    return sum.isExact()
        ? sum.value().range(variables)
        : widened(sum.value(), sum.doubt(), variables).plus(sum.remainder().range(variables));
  }

  private static Interval widened(Polynomial sum, double share, List<Variable> variables) {
    Interval factor = Interval.point(1).plus(Interval.of(-share, share));
    return sum.terms().stream()
        .map(term -> term.range(variables).times(factor))
        .reduce(Interval.point(sum.constant()).times(factor), Interval::plus);
  }

  /**
   * A sum of typed decimals gives way as a row does, but not across zero, where a function may have
   * a pole.
   */
  private static Interval asTyped(Definition.Sum sum, List<Variable> variables) {
    Interval exact = enclosure(sum, variables);
    double error = RowData.typingError(sum.value(), variables);
    if (error == 0) {
      return exact;
    }
    Interval wide = widened(sum.value(), error, variables);
    return Interval.of(
        exact.lower() >= 0 ? Math.max(0, wide.lower()) : wide.lower(),
        exact.upper() <= 0 ? Math.min(0, wide.upper()) : wide.upper());
  }

  /**
   * The program with each sum within the sides of the rows that have the same terms, and with the
   * later definitions within the ranges that follow. Intervals miss this when the terms have no
   * bounds.
   */
  public static Program boundedByRows(Program program) {
    Map<Set<Term>, Definition.Sum> byTerms = new HashMap<>();
    sums(program)
        .filter(Definition.Sum::isExact)
        .forEach(sum -> byTerms.put(Set.copyOf(sum.value().terms()), sum));
    List<Variable> variables = new ArrayList<>(program.variables());
    for (Constraint row : byTerms.isEmpty() ? List.<Constraint>of() : program.constraints()) {
      for (int sign : new int[] {1, -1}) {
        Definition.Sum sum =
            byTerms.get(
                row.body().terms().stream()
                    .map(term -> new Term(sign * term.coefficient(), term.factors()))
                    .collect(Collectors.toSet()));
        // A row of typed decimals gives way by a share of its terms, which only whole coefficients
        // keep to its side.
        if (sum != null
            && row.body().constant() == 0
            && row.body().terms().stream()
                .allMatch(term -> Numbers.isInteger(term.coefficient()))) {
          double slack = 2 * RowData.error(row, variables) * Math.abs(row.rightSide());
          narrow(
              variables,
              sum.variable(),
              row.allowed()
                  .plus(Interval.of(-slack, slack))
                  .times(Interval.point(sign))
                  .plus(Interval.point(sum.value().constant())));
        }
      }
    }
    if (variables.equals(program.variables())) {
      return program;
    }
    program
        .definitions()
        .forEach(
            definition ->
                range(definition, variables)
                    .ifPresent(range -> narrow(variables, definition.variable(), range)));
    return program.withVariables(variables);
  }

  /** A range that leaves nothing is for a solve to find. */
  private static void narrow(List<Variable> variables, int index, Interval range) {
    Variable old = variables.get(index);
    double lower =
        Math.max(old.bounds().lower(), old.isInteger() ? Math.ceil(range.lower()) : range.lower());
    double upper =
        Math.min(old.bounds().upper(), old.isInteger() ? Math.floor(range.upper()) : range.upper());
    if (lower <= upper) {
      variables.set(index, old.withBounds(Interval.of(lower, upper)));
    }
  }

  /** For each sum, the equation that ties it to its variable. */
  public static List<Constraint> ties(Program program) {
    return sums(program)
        .map(
            sum ->
                new Constraint(
                    "def_" + program.variables().get(sum.variable()).name(),
                    new Polynomial(
                        0,
                        Stream.concat(
                                sum.value().terms().stream(),
                                Stream.of(Term.of(-1, sum.variable())))
                            .toList()),
                    Relation.EQUAL,
                    0 - sum.value().constant()))
        .toList();
  }

  /**
   * The same program with an ordinary variable and a last row for each sum, so that only functions
   * are defined.
   */
  public static Program tied(Program program) {
    return program.definitions().isEmpty()
        ? program
        : new Program(
            program.variables(),
            program.sense(),
            program.objective(),
            Stream.concat(program.constraints().stream(), ties(program).stream()).toList(),
            calls(program).map(Definition.class::cast).toList());
  }

  /** The same for a reader of polynomials. A function is refused with this remedy. */
  public static Program polynomial(Program program, String remedy) {
    Program tied = tied(program);
    obstacle(tied)
        .ifPresent(
            obstacle -> {
              throw new InputException(obstacle + "; " + remedy);
            });
    return tied;
  }

  /**
   * The program with this change to its objective, then to each constraint, then to each sum. The
   * change may add to the list of variables.
   */
  public static Program mapped(
      Program program, List<Variable> variables, UnaryOperator<Polynomial> change) {
    return mapped(
        program,
        variables,
        change,
        each ->
            each instanceof Definition.Sum sum
                ? new Definition.Sum(
                    sum.variable(), change.apply(sum.value()), sum.remainder(), sum.doubt())
                : each);
  }

  /** The program with a variable in the place of each of these monomials. */
  static Program named(
      Program program, List<Variable> variables, Map<List<Factor>, Integer> names) {
    return mapped(
        program,
        variables,
        polynomial ->
            new Polynomial(
                polynomial.constant(),
                polynomial.terms().stream()
                    .map(
                        term ->
                            Optional.ofNullable(names.get(term.monomial()))
                                .map(name -> Term.of(term.coefficient(), name))
                                .orElse(term))
                    .toList()));
  }

  /** The program in these variables, among which each of its own that is in use has a new place. */
  public static Program renumbered(Program program, List<Variable> variables, int[] places) {
    return mapped(
        program,
        variables,
        polynomial -> renumbered(polynomial, places),
        each -> renumbered(each, places));
  }

  static Definition renumbered(Definition definition, int[] places) {
    if (definition instanceof Definition.Call call) {
      return new Definition.Call(places[call.variable()], call.function(), places[call.argument()]);
    }
    Definition.Sum sum = (Definition.Sum) definition;
    return new Definition.Sum(
        places[sum.variable()],
        renumbered(sum.value(), places),
        renumbered(sum.remainder(), places),
        sum.doubt());
  }

  public static Polynomial renumbered(Polynomial polynomial, int[] places) {
    return new Polynomial(
        polynomial.constant(),
        polynomial.terms().stream()
            .map(
                term ->
                    new Term(
                        term.coefficient(),
                        term.factors().stream()
                            .map(factor -> new Factor(places[factor.variable()], factor.exponent()))
                            .toList()))
            .toList());
  }

  private static Program mapped(
      Program program,
      List<Variable> variables,
      UnaryOperator<Polynomial> change,
      UnaryOperator<Definition> changeDefinition) {
    Polynomial objective = change.apply(program.objective());
    List<Constraint> rows =
        program.constraints().stream()
            .map(
                row ->
                    new Constraint(
                        row.name(), change.apply(row.body()), row.relation(), row.rightSide()))
            .toList();
    return new Program(
        variables,
        program.sense(),
        objective,
        rows,
        program.definitions().stream().map(changeDefinition).toList());
  }
}
