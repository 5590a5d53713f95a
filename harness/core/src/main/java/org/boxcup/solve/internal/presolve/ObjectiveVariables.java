package org.boxcup.solve.internal.presolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.ExactValues;

/**
 * Recognises "minimise t subject to p(x) ≤ t" and puts p in the objective, so that a model written
 * that way is seen to have only a box. A variable that only carries the objective's constant goes
 * too.
 */
public final class ObjectiveVariables {
  /** As SCIP, Pyomo and Gurobi call it. */
  private static final Pattern CONSTANT =
      Pattern.compile("objconst(#\\d+)?|ONE_VAR_CONSTANT|Constant");

  /** One variable may be defined by another, but not at any length. */
  private static final int ROUNDS = 20;

  /** The variable equals {@code rest / divisor}. */
  private record Definition(int variable, Polynomial rest, double divisor) {}

  private final Program original;
  private final List<Definition> definitions = new ArrayList<>();
  private final BitSet removed = new BitSet();
  private final BitSet removedRows = new BitSet();
  private Polynomial objective;

  public ObjectiveVariables(Program original) {
    this.original = original;
    objective = original.objective();
    boolean changed = true;
    for (int round = 0; changed && round < ROUNDS; round++) {
      changed = substitute();
    }
  }

  /** The program without those variables and their rows. */
  public Program program() {
    if (removed.isEmpty()) {
      return original;
    }
    int[] places = new int[original.variables().size()];
    List<Variable> variables = new ArrayList<>();
    for (int index = removed.nextClearBit(0);
        index < places.length;
        index = removed.nextClearBit(index + 1)) {
      places[index] = variables.size();
      variables.add(original.variables().get(index));
    }
    UnaryOperator<Polynomial> renumber =
        polynomial ->
            new Polynomial(
                polynomial.constant(),
                polynomial.terms().stream()
                    .map(
                        term ->
                            new Term(
                                term.coefficient(),
                                term.factors().stream()
                                    .map(
                                        factor ->
                                            new Factor(
                                                places[factor.variable()], factor.exponent()))
                                    .toList()))
                    .toList());
    return new Program(
        variables,
        original.sense(),
        renumber.apply(objective),
        rows()
            .mapToObj(original.constraints()::get)
            .map(
                row ->
                    new Constraint(
                        row.name(), renumber.apply(row.body()), row.relation(), row.rightSide()))
            .toList());
  }

  /** A point of {@link #program}, with the values that the removed variables have there. */
  public double[] restore(List<Double> point) {
    double[] values = new double[original.variables().size()];
    Iterator<Double> given = point.iterator();
    IntStream.range(0, values.length)
        .filter(index -> !removed.get(index))
        .forEach(index -> values[index] = given.next());
    for (int place = definitions.size() - 1; place >= 0; place--) {
      Definition definition = definitions.get(place);
      values[definition.variable()] =
          original
                  .variables()
                  .get(definition.variable())
                  .bounds()
                  .clamp(ExactValues.at(definition.rest(), values).nearest() / definition.divisor())
              + 0.0;
    }
    return values;
  }

  private IntStream rows() {
    return IntStream.range(0, original.constraints().size()).filter(row -> !removedRows.get(row));
  }

  /** One pass over the objective's linear terms; false if it changes nothing. */
  private boolean substitute() {
    int[] uses = new int[original.variables().size()];
    int[] rowOf = new int[uses.length];
    objective.terms().forEach(term -> term.factors().forEach(factor -> uses[factor.variable()]++));
    rows()
        .forEach(
            row ->
                original
                    .constraints()
                    .get(row)
                    .body()
                    .terms()
                    .forEach(
                        term ->
                            term.factors()
                                .forEach(
                                    factor -> {
                                      uses[factor.variable()] += term.degree() == 1 ? 1 : 2;
                                      rowOf[factor.variable()] = row;
                                    })));
    int before = definitions.size();
    List<Term> terms = new ArrayList<>();
    Sum constant = Sum.of(objective.constant());
    BitSet tried = new BitSet();
    // A linear row is the modeller's own constraint, unless it holds the whole objective.
    BitSet open = new BitSet();
    rows()
        .filter(
            row ->
                objective.terms().size() == 1 || !original.constraints().get(row).body().isLinear())
        .forEach(open::set);
    for (Term term : objective.terms()) {
      int index = term.factors().get(0).variable();
      Variable variable = original.variables().get(index);
      Optional<Definition> definition = Optional.empty();
      if (term.degree() == 1
          && uses[index] == 1
          && variable.bounds().equals(Interval.point(1))
          && CONSTANT.matcher(variable.name()).matches()) {
        definition = Optional.of(new Definition(index, new Polynomial(1, List.of()), 1));
      } else if (term.degree() == 1
          && uses[index] == 2
          && open.get(rowOf[index])
          && !removedRows.get(rowOf[index])
          && isWorthTrying(variable, rowOf[index], tried)) {
        definition = definition(term, original.constraints().get(rowOf[index]));
        removedRows.set(rowOf[index], definition.isPresent());
      }
      definition.ifPresentOrElse(
          found -> {
            double factor = term.coefficient() / found.divisor();
            constant.add(factor * found.rest().constant());
            found
                .rest()
                .terms()
                .forEach(part -> terms.add(new Term(factor * part.coefficient(), part.factors())));
            definitions.add(found);
            removed.set(index);
          },
          () -> terms.add(term));
    }
    objective =
        definitions.size() > before ? new Polynomial(constant.getAsDouble(), terms) : objective;
    return definitions.size() > before;
  }

  /**
   * Each try reads the whole row, so a long row gets one for a bounded variable, and one for each
   * free one.
   */
  private boolean isWorthTrying(Variable variable, int row, BitSet tried) {
    boolean first = !tried.get(row);
    tried.set(row);
    return first
        || original.constraints().get(row).body().terms().size() <= 1000
        || variable
            .bounds()
            .equals(Interval.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
  }

  /** What the row makes of the variable, if that is all there is to know of it. */
  private Optional<Definition> definition(Term pushed, Constraint row) {
    int index = pushed.factors().get(0).variable();
    Optional<Term> link =
        row.body().terms().stream()
            .filter(term -> term.factors().equals(pushed.factors()))
            .findFirst();
    if (link.isEmpty()) {
      return Optional.empty();
    }
    double divisor = -link.get().coefficient();
    // An inequality must stop t in the direction in which the objective pushes it.
    Relation stopping =
        original.sense().sign() * pushed.coefficient() / divisor > 0
            ? Relation.AT_MOST
            : Relation.AT_LEAST;
    if (row.relation() != Relation.EQUAL && row.relation() != stopping) {
      return Optional.empty();
    }
    Polynomial rest =
        new Polynomial(
            row.body().constant() - row.rightSide(),
            row.body().terms().stream().filter(term -> !term.equals(link.get())).toList());
    Variable variable = original.variables().get(index);
    Interval range = rest.range(original.variables());
    double least = range.cheapest(divisor) / divisor;
    double greatest = range.cheapest(-divisor) / divisor;
    boolean exact =
        variable.bounds().lower() <= least
            && greatest <= variable.bounds().upper()
            && (!variable.isInteger() || (Math.abs(divisor) == 1 && isWhole(rest)));
    return exact ? Optional.of(new Definition(index, rest, divisor)) : Optional.empty();
  }

  private boolean isWhole(Polynomial polynomial) {
    return polynomial.constant() == Math.rint(polynomial.constant())
        && polynomial.terms().stream()
            .allMatch(
                term ->
                    term.coefficient() == Math.rint(term.coefficient())
                        && term.factors().stream()
                            .allMatch(
                                factor -> original.variables().get(factor.variable()).isInteger()));
  }
}
