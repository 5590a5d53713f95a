package org.boxcup.model.internal;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Expand;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Term;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The one place where formulas become terms. Its arithmetic is exact. It multiplies out, or keeps a
 * sum whole as a defined variable, and {@link Rounded} then carries the one rounding into the row
 * or the bound.
 */
public final class Definer {
  /** Under {@link Expand#AUTO}, a single product with more terms than this is large. */
  public static final int FEW_TERMS = 200;

  /**
   * The methods for binary programs need their terms multiplied out, and take many of a low degree.
   */
  private static final int FEW_INTEGER_TERMS = 200_000;

  private static final int LOW_DEGREE = 4;

  /**
   * A product is not multiplied out if its terms would be this much larger than its values, as in
   * (x − 41)^10 near 41.
   */
  private static final double MOST_CANCELLATION = 1e7;

  /**
   * A factor keeps its scale, as in (x/1e9)^40, if a coefficient would be more binary digits than
   * this from 1.
   */
  private static final int WIDEST_SPREAD = 200;

  /**
   * The same for a number times an expression, which is multiplied out as long as a double can hold
   * it.
   */
  private static final int WIDEST_MULTIPLE = 900;

  /**
   * A long sum that has been copied more often than this stays whole, or a chain of them would take
   * quadratic time.
   */
  private static final int MOST_COPIES = 16;

  /** A sum times a number such as 0.1. Its rounded coefficients would not have the sum's zeros. */
  private record Multiple(Coefficient factor, Expansion sum) {}

  /**
   * The value of a formula.
   *
   * @param range holds its values, by intervals on the formula as it is written
   * @param size the most that the sizes of its terms add up to
   */
  private record Value(
      Expansion terms, Interval range, double size, int copies, @Nullable Multiple multiple) {
    Value with(Expansion other) {
      return new Value(other, range, size, 0, null);
    }
  }

  /** Ends the attempt to multiply everything out. */
  private static final class KeepSumsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    KeepSumsException() {
      super(null, null, false, false);
    }
  }

  private static final Interval ANY =
      Interval.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final Expand expand;
  private final List<Variable> variables;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Expander expander;
  private final DefinedVariables defined;
  private final Formula.Fold<Value> fold;
  private final BitSet squared = new BitSet();

  /** Such as "the row c1", for a refusal. */
  private String place = "";

  /** Whether any product of two sums has been multiplied out. */
  private boolean multipliedOut;

  /** For these formulas of a model. Use it within {@link #read}. */
  public Definer(Expand expand, List<Variable> variables, List<Formula> formulas, int mostTerms) {
    this.expand = expand;
    this.variables = variables;
    defined = new DefinedVariables(variables.size());
    expander =
        new Expander(
            mostTerms,
            message -> {
              keepSumsIf(expand, true);
              return new InputException(message);
            });
    fold =
        new Formula.Fold<>(
            formulas,
            this::copied,
            value ->
                new Value(
                    Expansion.of(0).plus(value.terms()),
                    value.range(),
                    value.size(),
                    value.copies(),
                    value.multiple()));
  }

  /**
   * Reads a model. Under {@link Expand#AUTO} it reads again with sums kept whole, if multiplying
   * out does not suit it.
   */
  public static <T> T read(Expand expand, Function<Expand, T> reading) {
    try {
      return reading.apply(expand);
    } catch (KeepSumsException unsuited) {
      return reading.apply(Expand.NEVER);
    }
  }

  /** Within {@link #read}, ends a reading under {@link Expand#AUTO}. */
  public static void keepSumsIf(Expand expand, boolean unsuited) {
    if (expand == Expand.AUTO && unsuited) {
      throw new KeepSumsException();
    }
  }

  /** The terms of one of the formulas. The place, such as "the row c1", is for a refusal. */
  public Expansion terms(Formula formula, String where) {
    place = where;
    return fold.of(formula, this::step).terms();
  }

  /** Rounds the body of a row, or with {@link Rounded#of} of the objective. */
  public <T> T rounded(Expansion terms, Function<Expansion, T> rounding, String where) {
    try {
      return rounding.apply(terms);
    } catch (InputException outOfRange) {
      keepSumsIf(expand, true);
      throw outOfRange.at(where);
    }
  }

  public DefinedVariables defined() {
    return defined;
  }

  public void requireRoom(double terms, String where) {
    expander.requireRoom(terms, where);
  }

  /**
   * Ends the reading of a model. Multiplying out a square of a sum can lose the only bound that a
   * variable has, if it is in no row. It can also round the objective by more than a gap allows.
   */
  public void finish(Rounded objective, Stream<Polynomial> rows) {
    if (expand == Expand.AUTO) {
      rows.flatMap(row -> row.terms().stream())
          .flatMap(term -> term.factors().stream())
          .forEach(factor -> squared.clear(factor.variable()));
      keepSumsIf(
          expand,
          squared.stream().anyMatch(variable -> !variables.get(variable).bounds().isFinite())
              || (multipliedOut && objective.isNoticeable(variables)));
    }
  }

  private Value step(Formula.Node node, List<Value> operands) {
    if (node instanceof Formula.Operation operation) {
      return switch (operation) {
        case SUM -> operands.stream().reduce(this::sum).orElseGet(() -> number(Coefficient.ZERO));
        case PRODUCT -> product(operands.get(0), operands.get(1));
        case QUOTIENT ->
            product(
                operands.get(0),
                operands
                    .get(1)
                    .terms()
                    .asConstant()
                    .map(divisor -> number(Constants.reciprocal(divisor, place)))
                    .orElseGet(() -> power(operands.get(1), -1)));
        case POWER -> power(operands.get(0), operands.get(1));
      };
    } else if (node instanceof Formula.Constant constant) {
      return number(Coefficient.of(constant.value()));
    } else if (node instanceof Formula.Position position) {
      return variable(position.variable());
    } else if (node instanceof Formula.Named named) {
      return variable(positionOf(named.variable()));
    } else if (node instanceof Formula.Call call) {
      return call(call.function(), operands.get(0));
    }
    Formula.Numeric function = (Formula.Numeric) node;
    List<Coefficient> numbers =
        operands.stream().flatMap(operand -> operand.terms().asConstant().stream()).toList();
    return number(
        Optional.of(numbers)
            .filter(all -> all.size() == operands.size())
            .flatMap(all -> Constants.numeric(function, all))
            .orElseThrow(() -> unknown(place, function.name())));
  }

  public static InputException unknown(String place, String what) {
    return new InputException(
        place
            + " uses "
            + what
            + ", which Boxcup does not know; write it with sums, products, divisions, powers,"
            + " roots, exp, log, abs, min, max, if, and trigonometric and hyperbolic functions");
  }

  private int positionOf(Variable variable) {
    for (int index = positions.size(); index < variables.size(); index++) {
      positions.put(variables.get(index).name(), index);
    }
    Integer position = positions.get(variable.name());
    if (position == null || !variables.get(position).equals(variable)) {
      throw new InputException(
          place
              + " uses '"
              + variable.name()
              + "' of another builder; add the variable to this one");
    }
    return position;
  }

  private static Value number(Coefficient number) {
    Interval range = Double.isFinite(number.nearest()) ? Interval.point(number.nearest()) : ANY;
    return new Value(Expansion.of(number), range, range.magnitude(), 0, null);
  }

  private Value variable(int index) {
    Interval range = index < variables.size() ? variables.get(index).bounds() : ANY;
    return new Value(Expansion.of(0).plusVariable(1, index), range, range.magnitude(), 0, null);
  }

  private Value sum(Value left, Value right) {
    if (left.terms().size() == 0 || right.terms().size() == 0) {
      return left.terms().size() == 0 ? right : left;
    }
    return new Value(
        expander.sum(left.terms(), right.terms(), place),
        left.range().plus(right.range()),
        left.size() + right.size(),
        Math.max(left.copies(), right.copies()),
        null);
  }

  private Value copied(Value value) {
    return value.copies() >= MOST_COPIES
            && value.terms().size() > FEW_TERMS
            && expand != Expand.ALWAYS
        ? variable(variableFor(value))
        : new Value(
            value.terms(), value.range(), value.size(), value.copies() + 1, value.multiple());
  }

  private Value scaled(Value given, Coefficient factor) {
    if (factor.isDouble() && factor.nearest() == 1) {
      return given;
    }
    boolean tooWide =
        given.terms().asConstant().isEmpty()
            && given.terms().spread() > 0
            && factor.spread() > 0
            && given.terms().spread() + factor.spread() > WIDEST_MULTIPLE;
    Value value = tooWide && expand != Expand.ALWAYS ? variable(variableFor(given)) : copied(given);
    Multiple known = value.multiple();
    Multiple multiple =
        known != null
            ? new Multiple(known.factor().times(factor), known.sum())
            : expand != Expand.AUTO
                    && value.terms().size() > 1
                    && !(factor.isDouble() && Tolerances.isExactAsTyped(factor.nearest()))
                ? new Multiple(factor, value.terms())
                : null;
    Interval by = number(factor).range();
    return new Value(
        expander.scaled(value.terms(), factor, place),
        value.range().times(by),
        Directed.productUp(value.size(), by.magnitude()),
        value.copies(),
        factor.isZero() ? null : multiple);
  }

  private Value product(Value left, Value right) {
    Optional<Coefficient> number = right.terms().asConstant().or(left.terms()::asConstant);
    if (number.isPresent()) {
      return scaled(right.terms().asConstant().isPresent() ? left : right, number.get());
    }
    Expansion first = (expand == Expand.NEVER ? whole(left) : left).terms();
    Expansion second = (expand == Expand.NEVER ? whole(right) : right).terms();
    if (expand != Expand.ALWAYS
        && Math.min(first.spread(), second.spread()) > 0
        && first.spread() + second.spread() > WIDEST_SPREAD) {
      return product(
          variable(variableFor(left.with(first))), variable(variableFor(right.with(second))));
    }
    Interval range = left.range().times(right.range());
    double size = Directed.productUp(left.size(), right.size());
    if (expand == Expand.AUTO && Math.min(first.size(), second.size()) > 1) {
      requireSuited(
          (long) first.size() * second.size() > FEW_TERMS
              ? Expander.termsOfProduct(first, second)
              : 0,
          first.size() + second.size(),
          first.degree() + second.degree(),
          IntStream.concat(first.variables(), second.variables()),
          range,
          size);
    }
    return new Value(expander.product(first, second, place), range, size, 0, null);
  }

  private Value power(Value base, Value exponent) {
    // The error bound of a power covers the rounding of an exponent such as 1/3.
    Optional<Coefficient> fixed =
        exponent
            .terms()
            .asConstant()
            .filter(
                number ->
                    number.isDouble()
                        || (!Tolerances.isExactAsTyped(number.nearest())
                            && number.minus(number.nearest()).magnitude()
                                <= Curve.EXPONENT_ERROR * Math.abs(number.nearest())));
    if (fixed.isPresent()) {
      return power(base, fixed.get().nearest());
    }
    Optional<Coefficient> number = base.terms().asConstant();
    if (number.isPresent() && number.get().nearest() <= 0) {
      throw Constants.undefined(place, "a variable exponent on a base of 0 or less");
    }
    if (number.isPresent() && number.get().isDouble()) {
      return number.get().nearest() == 1
          ? base
          : call(
              new UnaryFunction(UnaryFunction.Kind.EXPONENTIAL, number.get().nearest()), exponent);
    }
    if (number.isEmpty()) {
      defined.requirePositive(variableFor(base), place);
    }
    return call(
        UnaryFunction.of(UnaryFunction.Kind.EXP),
        product(exponent, call(UnaryFunction.of(UnaryFunction.Kind.LOG), base)));
  }

  private Value power(Value given, double exponent) {
    Optional<Coefficient> number = given.terms().asConstant();
    if (number.isPresent() || exponent == 0) {
      return number(
          exponent == 0 ? Coefficient.ONE : Constants.power(number.orElseThrow(), exponent, place));
    }
    if (!Numbers.isInteger(exponent) || exponent == 1) {
      return exponent == 1 ? given : call(UnaryFunction.power(exponent), given);
    }
    Value base = exponent < 0 || expand == Expand.NEVER ? whole(given) : given;
    if ((exponent < 0 || expand != Expand.ALWAYS)
        && Math.abs(exponent) * base.terms().spread() > WIDEST_SPREAD) {
      base = variable(variableFor(base));
    }
    Expansion terms = base.terms();
    if (exponent < 0) {
      return reciprocalPower(terms.parts().iterator().next(), -exponent);
    }
    Interval range = exponent > Term.MAXIMUM_DEGREE ? ANY : base.range().power((int) exponent);
    double size = Math.pow(base.size(), exponent);
    if (expand == Expand.AUTO && exponent <= Term.MAXIMUM_DEGREE && terms.size() > 1) {
      requireSuited(
          Expander.termsOfPower(terms, exponent),
          terms.size(),
          exponent * terms.degree(),
          terms.variables(),
          range,
          size);
      terms.variables().filter(variable -> exponent % 2 == 0).forEach(squared::set);
    }
    return new Value(expander.power(terms, exponent, place), range, size, 0, null);
  }

  /** A product in a divisor is split, so that x/(y·z) is seen as a product of three. */
  private Value reciprocalPower(Expansion.Part divisor, double exponent) {
    Value power = number(Constants.power(divisor.coefficient(), -exponent, place));
    for (Factor factor : divisor.monomial().factors()) {
      power =
          product(
              power,
              call(
                  UnaryFunction.power(-exponent * factor.exponent()), variable(factor.variable())));
    }
    return power;
  }

  private Value call(UnaryFunction function, Value argument) {
    // With one sign for the angle, cos(a − b) and cos(b − a) are one variable, and their sines
    // another.
    boolean sine = function.kind() == UnaryFunction.Kind.SIN;
    if ((sine || function.kind() == UnaryFunction.Kind.COS) && startsNegative(argument.terms())) {
      return scaled(
          call(function, scaled(argument, Coefficient.of(-1))), Coefficient.of(sine ? -1 : 1));
    }
    return argument
        .terms()
        .asConstant()
        .map(number -> number(Constants.call(function, number, place)))
        .orElseGet(() -> variable(defined.of(function, variableFor(argument))));
  }

  private static boolean startsNegative(Expansion terms) {
    return terms.parts().stream()
        .min(Comparator.comparingInt(part -> new MonomialKey(part.monomial().factors()).hashCode()))
        .filter(part -> part.coefficient().sign() < 0)
        .isPresent();
  }

  private void requireSuited(
      double terms,
      int termsBefore,
      double degree,
      IntStream involved,
      Interval range,
      double size) {
    multipliedOut = true;
    boolean large = terms > FEW_TERMS && (degree > LOW_DEGREE || terms > 3.0 * termsBefore);
    keepSumsIf(
        expand,
        (range.magnitude() > 0 && size > MOST_CANCELLATION * range.magnitude())
            || (large
                && !(degree <= LOW_DEGREE
                    && terms <= FEW_INTEGER_TERMS
                    && involved.allMatch(variable -> variables.get(variable).isInteger()))));
  }

  /** The same value as a single term. */
  private Value whole(Value value) {
    Multiple multiple = value.multiple();
    if (multiple != null) {
      return value.with(
          variable(variableFor(value.with(multiple.sum()))).terms().times(multiple.factor()));
    }
    return value.terms().size() > 1 ? variable(variableFor(value)) : value;
  }

  private int variableFor(Value value) {
    keepSumsIf(expand, true);
    return rounded((value.multiple() == null ? value : whole(value)).terms(), defined::of, place);
  }
}
