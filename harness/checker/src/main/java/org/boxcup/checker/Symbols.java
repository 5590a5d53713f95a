package org.boxcup.checker;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The model's variables and a proof's names for subexpressions, with which each of the model's
 * expressions is a polynomial. A name is matched to a subexpression by what it stands for.
 */
public final class Symbols {
  /** What a name stands for. */
  public sealed interface Definition {}

  /** A polynomial in earlier variables. */
  public record Sum(Polynomial value) implements Definition {}

  /** A function of an earlier variable. */
  public record Call(Curve curve, int argument) implements Definition {}

  private final Model model;
  private final List<Model.Variable> variables;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Model.Row> rows = new HashMap<>();
  private final List<Definition> definitions = new ArrayList<>();
  private final Map<Definition, Integer> names = new HashMap<>();
  private final IdentityHashMap<Expression, Polynomial> known = new IdentityHashMap<>();
  private final BitSet inModel = new BitSet();
  private final Evaluation onBounds;

  /**
   * Hears of each subexpression without a name, and whether it needs one, so that a prover can give
   * it one.
   */
  private BiConsumer<Definition, Boolean> namer = (definition, needed) -> {};

  public Symbols(Model model) {
    this.model = model;
    variables = new ArrayList<>();
    model.variables().forEach(this::add);
    model.rows().forEach(row -> rows.putIfAbsent(row.name(), row));
    onBounds = new Evaluation(number -> model.variables().get(number).bounds());
  }

  public void nameWith(BiConsumer<Definition, Boolean> newNamer) {
    namer = newNamer;
  }

  public Model model() {
    return model;
  }

  /** Those of the model, and then the names. */
  public List<Model.Variable> variables() {
    return variables;
  }

  public Optional<Integer> find(String name) {
    return Optional.ofNullable(numbers.get(name));
  }

  int number(String name) {
    return find(name)
        .orElseThrow(() -> new Rejection("there is no variable " + Rejection.quote(name)));
  }

  Model.Row row(String name) {
    return Optional.ofNullable(rows.get(name))
        .orElseThrow(() -> new Rejection("there is no row " + Rejection.quote(name)));
  }

  public Definition definition(int number) {
    Rejection.unless(
        number >= model.variables().size(), "a variable of the model has no definition");
    return definitions.get(number - model.variables().size());
  }

  private void add(Model.Variable variable) {
    if (numbers.putIfAbsent(variable.name(), variables.size()) != null) {
      throw new Rejection("two variables are named " + Rejection.quote(variable.name()));
    }
    variables.add(variable);
  }

  public int define(String name, Definition definition) {
    add(new Model.Variable(name, Range.ALL, definition instanceof Sum sum && isWhole(sum.value())));
    definitions.add(definition);
    names.putIfAbsent(definition, variables.size() - 1);
    return variables.size() - 1;
  }

  /** Whether it has whole coefficients and only integer variables. */
  public boolean isWhole(Polynomial polynomial) {
    return polynomial.terms().values().stream().allMatch(Rational::isInteger)
        && polynomial.variables().allMatch(variable -> variables.get(variable).integer());
  }

  /** The variables that some definition uses or defines. */
  BitSet involved() {
    BitSet involved = new BitSet();
    involved.set(model.variables().size(), variables.size());
    definitions.stream()
        .flatMapToInt(
            each ->
                each instanceof Call call
                    ? IntStream.of(call.argument())
                    : ((Sum) each).value().variables())
        .forEach(involved::set);
    return involved;
  }

  /**
   * A name for log x says that x is positive. That is true of the model's points only if the model
   * itself takes this logarithm, so the model must hold every function that is not defined
   * everywhere.
   */
  void requireFunctionsOfTheModel() {
    int[] partial =
        IntStream.range(model.variables().size(), variables.size())
            .filter(
                number ->
                    definition(number) instanceof Call call && !call.curve().isDefinedOn(Range.ALL))
            .toArray();
    polynomial(model.objective());
    for (Model.Row row : partial.length == 0 ? List.<Model.Row>of() : model.rows()) {
      try {
        polynomial(row.body());
      } catch (Rejection withoutNames) {
        // Such a row cannot be cited, and the proof may well do without it.
      }
    }
    for (int number : partial) {
      Rejection.unless(
          inModel.get(number),
          "the model does not have the function named "
              + Rejection.quote(variables.get(number).name()));
    }
  }

  /** A polynomial that is zero by the definition of this name. */
  public Polynomial equation(int number) {
    Polynomial value = Polynomial.variable(number);
    Rational minus = Rational.ONE.negate();
    if (definition(number) instanceof Sum sum) {
      return value.add(minus, sum.value());
    }
    Call call = (Call) definition(number);
    Polynomial argument = Polynomial.variable(call.argument());
    Rational exponent = call.curve().exponent();
    Integer sine = names.get(new Call(Curve.of(Curve.Kind.SIN), call.argument()));
    if (call.curve().kind() == Curve.Kind.COS && sine != null) {
      return value
          .power(2)
          .add(Rational.ONE, Polynomial.variable(sine).power(2))
          .add(minus, Monomial.ONE);
    }
    int root = exponent.isInteger() ? 1 : 2;
    Rational whole = exponent.times(Rational.of(root));
    Rejection.unless(
        call.curve().kind() == Curve.Kind.POWER && whole.isInteger(), "this name has no equation");
    return whole.signum() > 0
        ? value.power(root).add(minus, argument.power(degree(whole)))
        : value.power(root).times(argument.power(degree(whole.negate()))).add(minus, Monomial.ONE);
  }

  /** The caller must not change the result. */
  public Polynomial polynomial(Expression expression) {
    Polynomial polynomial = known.get(expression);
    if (polynomial == null) {
      polynomial = convert(expression);
      // Products are many, and each one that is shared stands inside a sum or a function.
      if (!(expression instanceof Expression.Product
          || expression instanceof Expression.Constant
          || expression instanceof Expression.Variable)) {
        known.put(expression, polynomial);
      }
    }
    return polynomial;
  }

  private Polynomial convert(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return Polynomial.of(constant.value());
    } else if (expression instanceof Expression.Variable variable) {
      return Polynomial.variable(variable.number());
    } else if (expression instanceof Expression.Sum sum) {
      Polynomial total = new Polynomial();
      sum.parts().forEach(part -> total.add(Rational.ONE, polynomial(part)));
      return total;
    } else if (expression instanceof Expression.Product product) {
      Polynomial left = polynomial(product.left());
      Polynomial right = polynomial(product.right());
      return left.isConstant() || right.isConstant()
          ? left.times(right)
          : factor(left).times(factor(right));
    } else if (expression instanceof Expression.Call call) {
      return call(Curve.of(call.kind()), polynomial(call.argument()));
    }
    return power((Expression.Power) expression);
  }

  private Polynomial power(Expression.Power power) {
    Polynomial base = polynomial(power.base());
    Polynomial variableExponent = polynomial(power.exponent());
    if (!variableExponent.isConstant()) {
      Rejection.unless(
          onBounds.of(power.base()).lower().signum() > 0,
          "a variable exponent needs a base that its bounds keep positive");
      return call(
          Curve.of(Curve.Kind.EXP),
          factor(variableExponent).times(call(Curve.of(Curve.Kind.LOG), base)));
    }
    Rational exponent = variableExponent.coefficient(Monomial.ONE);
    if (exponent.isInteger() && exponent.signum() >= 0) {
      return (exponent.compareTo(Rational.ONE) > 0 ? factor(base) : base).power(degree(exponent));
    }
    if (!exponent.isInteger() || base.terms().size() != 1) {
      return call(new Curve(Curve.Kind.POWER, exponent), base);
    }
    Monomial divisor = base.terms().keySet().iterator().next();
    Polynomial product =
        Polynomial.of(
            Rational.ONE.dividedBy(base.coefficient(divisor).power(degree(exponent.negate()))));
    for (int place = 0; place < divisor.degree(); place += divisor.run(place)) {
      Curve curve = new Curve(Curve.Kind.POWER, exponent.times(Rational.of(divisor.run(place))));
      product = product.times(call(curve, Polynomial.variable(divisor.variable(place))));
    }
    return product;
  }

  static int degree(Rational exponent) {
    Rejection.unless(exponent.nearest() <= Monomial.HIGHEST_DEGREE, "an exponent is above 1000");
    return (int) exponent.nearest();
  }

  /** A factor with several terms is multiplied out unless it has a name. */
  private Polynomial factor(Polynomial factor) {
    return factor.terms().size() > 1
        ? name(new Sum(factor), false).map(Polynomial::variable).orElse(factor)
        : factor;
  }

  private Polynomial call(Curve curve, Polynomial argument) {
    int first = argument.variables().findFirst().orElse(0);
    Optional<Integer> inner =
        argument.equals(Polynomial.variable(first))
            ? Optional.of(first)
            : name(new Sum(argument), true);
    int number =
        inner
            .flatMap(variable -> name(new Call(curve, variable), true))
            .orElseThrow(
                () ->
                    new Rejection(
                        "the proof has no name for a function of the model, or for its argument"));
    inModel.set(number);
    return Polynomial.variable(number);
  }

  private Optional<Integer> name(Definition definition, boolean needed) {
    if (!names.containsKey(definition)) {
      namer.accept(definition, needed);
    }
    return Optional.ofNullable(names.get(definition));
  }
}
