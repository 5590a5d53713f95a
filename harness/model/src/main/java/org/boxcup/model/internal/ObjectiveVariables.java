package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Dyadic;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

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

  /** Which of them go. */
  public enum Scope {
    NONE,
    EXACT,
    BOUNDED_ERROR
  }

  /** The variable equals {@code (rest − side) / divisor}. */
  private record Definition(int variable, Polynomial rest, double side, double divisor) {}

  private record Objective(Polynomial polynomial, Interval scale, double error) {}

  private record Part(List<Factor> factors, Interval coefficient) {}

  private final Program original;
  private final List<Definition> definitions = new ArrayList<>();
  private final BitSet removed = new BitSet();
  private final BitSet removedRows = new BitSet();
  private Polynomial objective;

  /**
   * The original objective is the new one, give or take the error, times some value of the scale.
   */
  private Interval scale = Interval.point(1);

  private double error;

  public ObjectiveVariables(Program original, Scope scope) {
    this.original = original;
    objective = original.objective();
    boolean changed =
        scope != Scope.NONE
            && (!original.constraints().isEmpty()
                || original.variables().stream().anyMatch(ObjectiveVariables::isConstant));
    for (int round = 0; changed && round < ROUNDS; round++) {
      Map<Integer, Definition> found = new HashMap<>();
      BitSet rows = find(found);
      changed = !found.isEmpty() && substitute(found, scope);
      if (changed) {
        removedRows.or(rows);
        found.keySet().forEach(removed::set);
        definitions.addAll(found.values());
      }
    }
  }

  public Interval scale() {
    return scale;
  }

  public double error() {
    return error;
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
    return Definitions.renumbered(
        original
            .withObjective(objective)
            .withConstraints(rows().mapToObj(original.constraints()::get).toList()),
        variables,
        places);
  }

  /** A point of {@link #program}, with the values that the removed variables have there. */
  public double[] restore(double[] point) {
    double[] values = new double[original.variables().size()];
    for (int index = removed.nextClearBit(0), place = 0;
        index < values.length;
        index = removed.nextClearBit(index + 1)) {
      values[index] = point[place++];
    }
    for (int place = definitions.size() - 1; place >= 0; place--) {
      Definition definition = definitions.get(place);
      double rest =
          ExactValues.at(definition.rest(), values).minus(Dyadic.of(definition.side())).nearest();
      values[definition.variable()] =
          original
                  .variables()
                  .get(definition.variable())
                  .bounds()
                  .clamp(rest / definition.divisor())
              + 0.0;
    }
    return values;
  }

  private IntStream rows() {
    return IntStream.range(0, original.constraints().size()).filter(row -> !removedRows.get(row));
  }

  private static boolean isConstant(Variable variable) {
    return variable.bounds().equals(Interval.point(1))
        && CONSTANT.matcher(variable.name()).matches();
  }

  /** Adds the definitions of the objective's linear terms, and returns their rows. */
  private BitSet find(Map<Integer, Definition> found) {
    int[] uses = new int[original.variables().size()];
    int[] rowOf = new int[uses.length];
    objective.terms().forEach(term -> term.factors().forEach(factor -> uses[factor.variable()]++));
    Definitions.involved(original).stream().forEach(variable -> uses[variable] += 2);
    BitSet open = new BitSet();
    for (int row : rows().toArray()) {
      Polynomial body = original.constraints().get(row).body();
      // A linear row is the modeller's own constraint, unless it holds the whole objective.
      open.set(row, objective.terms().size() == 1 || !body.isLinear());
      for (Term term : body.terms()) {
        for (Factor factor : term.factors()) {
          uses[factor.variable()] += term.degree() == 1 ? 1 : 2;
          rowOf[factor.variable()] = row;
        }
      }
    }
    BitSet taken = new BitSet();
    BitSet tried = new BitSet();
    for (Term term : objective.terms()) {
      int index = term.factors().get(0).variable();
      Variable variable = original.variables().get(index);
      if (term.degree() == 1 && uses[index] == 1 && isConstant(variable)) {
        found.put(index, new Definition(index, Polynomial.of(), -1, 1));
      } else if (term.degree() == 1
          && uses[index] == 2
          && open.get(rowOf[index])
          && !taken.get(rowOf[index])
          && isWorthTrying(variable, rowOf[index], tried)) {
        definition(term, original.constraints().get(rowOf[index]))
            .ifPresent(definition -> found.put(index, definition));
        taken.set(rowOf[index], found.containsKey(index));
      }
    }
    return taken;
  }

  /** False, with nothing changed, if that would round more than the scope allows. */
  private boolean substitute(Map<Integer, Definition> found, Scope scope) {
    Objective plain = substituted(found, Interval.point(1), false);
    Objective next = plain;
    if (scope == Scope.BOUNDED_ERROR && plain.error() > 0 && found.size() == 1) {
      // A single variable can keep its divisor, as a scale on the whole objective.
      Definition only = found.values().iterator().next();
      double cost =
          objective.terms().stream()
              .filter(term -> term.factors().get(0).variable() == only.variable())
              .findFirst()
              .orElseThrow()
              .coefficient();
      Interval unit = ratio(Math.abs(cost), Math.abs(only.divisor()));
      Objective scaled =
          unit.lower() > 0 && unit.isFinite() ? substituted(found, unit, true) : plain;
      next = scaled.error() * unit.upper() < plain.error() ? scaled : plain;
    }
    if (!(scope == Scope.EXACT ? next.error() == 0 : Double.isFinite(next.error()))) {
      return false;
    }
    objective = next.polynomial();
    scale = next.scale();
    error = next.error();
    return true;
  }

  /**
   * In a new unit, which if {@code scaled} is the size of the one variable's cost over its divisor.
   */
  private Objective substituted(Map<Integer, Definition> found, Interval unit, boolean scaled) {
    Interval constant =
        ProductRanges.quotient(
            Interval.of(-error, error).plus(Interval.point(objective.constant())), unit);
    Map<MonomialKey, Part> parts = new LinkedHashMap<>();
    for (Term term : objective.terms()) {
      Definition definition = found.get(term.factors().get(0).variable());
      Interval factor =
          definition == null
              ? ProductRanges.quotient(Interval.point(1), unit)
              : scaled
                  ? Interval.point(Math.signum(term.coefficient() / definition.divisor()))
                  : ratio(term.coefficient(), definition.divisor());
      for (Term part : definition == null ? List.of(term) : definition.rest().terms()) {
        parts.merge(
            new MonomialKey(part.factors()),
            new Part(part.factors(), factor.times(Interval.point(part.coefficient()))),
            (old, next) -> new Part(old.factors(), old.coefficient().plus(next.coefficient())));
      }
      if (definition != null) {
        constant =
            constant.plus(
                factor.times(
                    Interval.point(definition.rest().constant())
                        .plus(Interval.point(-definition.side()))));
      }
    }
    // Twice the widths, which covers the rounding of this sum.
    double total = 2 * constant.width();
    for (Part part : parts.values()) {
      total +=
          part.coefficient().isPoint()
              ? 0
              : 2
                  * part.coefficient().width()
                  * new Term(1, part.factors()).range(original.variables()).magnitude();
    }
    return Double.isFinite(total)
        ? new Objective(
            new Polynomial(
                constant.midpoint(),
                parts.values().stream()
                    .map(part -> new Term(part.coefficient().midpoint(), part.factors()))
                    .toList()),
            scale.times(unit),
            total)
        : new Objective(objective, scale, Double.POSITIVE_INFINITY);
  }

  private static Interval ratio(double dividend, double divisor) {
    return ProductRanges.quotient(Interval.point(dividend), Interval.point(divisor));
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
            row.body().constant(),
            row.body().terms().stream().filter(term -> !term.equals(link.get())).toList());
    Variable variable = original.variables().get(index);
    Interval range =
        ProductRanges.quotient(
            rest.range(original.variables()).plus(Interval.point(-row.rightSide())),
            Interval.point(divisor));
    boolean exact =
        variable.bounds().lower() <= range.lower()
            && range.upper() <= variable.bounds().upper()
            && (!variable.isInteger()
                || (Math.abs(divisor) == 1
                    && Numbers.isInteger(row.rightSide())
                    && RowData.isIntegral(rest, original.variables())));
    return exact
        ? Optional.of(new Definition(index, rest, row.rightSide(), divisor))
        : Optional.empty();
  }
}
