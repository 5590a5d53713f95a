package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Domain;
import org.boxcup.model.Expand;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.Variable;

/**
 * The arithmetic of a reader or builder. It multiplies out, or gives sums and functions variables
 * of their own after the user's. Equal expressions share one variable.
 */
public final class Definer {
  /** Under {@link Expand#AUTO}, a single product with more terms than this is large. */
  private static final int FEW_TERMS = 200;

  /**
   * The methods for binary programs need their terms multiplied out, and take many of a low degree.
   */
  private static final int FEW_INTEGER_TERMS = 200_000;

  private static final int LOW_DEGREE = 4;

  private record Application(UnaryFunction function, int argument) {}

  /**
   * A sum times a number such as 0.1. Multiplying it out would round, and so move the sum's zeros.
   */
  private record Multiple(DD factor, Expansion sum) {}

  private record SumKey(double constant, Map<MonomialKey, Double> coefficients) {}

  /** Ends the attempt to multiply everything out. */
  private static final class KeepSumsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    KeepSumsException() {
      super(null, null, false, false);
    }
  }

  private final Expand expand;
  private final int variables;
  private final IntPredicate isInteger;
  private final Expander expander;
  private final List<Definition> definitions = new ArrayList<>();
  private final Map<SumKey, Integer> sums = new HashMap<>();
  private final Map<Application, Integer> applications = new HashMap<>();
  private final Map<Integer, String> basesOfVariablePowers = new HashMap<>();
  private final Map<Expansion, Multiple> multiples = new WeakHashMap<>();
  private final BitSet squared = new BitSet();
  private BitSet used = new BitSet();

  /** For a model with this many variables of its own. Use it within {@link #read}. */
  public Definer(
      Expand expand,
      int variables,
      IntPredicate isInteger,
      int mostTerms,
      Function<String, InputException> refusal) {
    this.expand = expand;
    this.variables = variables;
    this.isInteger = isInteger;
    expander =
        new Expander(
            mostTerms,
            expand == Expand.AUTO
                ? message -> {
                  throw new KeepSumsException();
                }
                : refusal);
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

  public Expansion sum(Expansion left, Expansion right, String place) {
    multiples.remove(left);
    multiples.remove(right);
    return expander.sum(left, right, place);
  }

  public Expansion scaled(Expansion expansion, DD factor, String place) {
    Expansion scaled = expander.scaled(expansion, factor, place);
    Multiple known = multiples.get(expansion);
    if (known != null) {
      multiples.put(scaled, new Multiple(known.factor().multiply(factor), known.sum()));
    } else if (expand != Expand.AUTO
        && scaled.size() > 1
        && !Tolerances.isExactAsTyped(factor.hi())) {
      multiples.put(scaled, new Multiple(factor, expansion));
    }
    return scaled;
  }

  public Expansion product(Expansion left, Expansion right, String place) {
    Optional<DD> number = left.asConstant().or(right::asConstant);
    if (number.isPresent()) {
      return scaled(left.asConstant().isPresent() ? right : left, number.get(), place);
    }
    if (expand == Expand.NEVER) {
      return expander.product(whole(left), whole(right), place);
    }
    if (expand == Expand.AUTO
        && Math.min(left.size(), right.size()) > 1
        && (long) left.size() * right.size() > FEW_TERMS) {
      requireSmall(
          Expander.termsOfProduct(left, right),
          left.size() + right.size(),
          left.degree() + right.degree(),
          IntStream.concat(left.variables(), right.variables()));
    }
    return expander.product(left, right, place);
  }

  /** A number to a number must have a finite value, which the caller has checked. */
  public Expansion power(Expansion base, double exponent, String place) {
    Optional<DD> constant = base.asConstant();
    if (constant.isPresent()) {
      return Expansion.of(StrictMath.pow(constant.get().doubleValue(), exponent));
    }
    if (!Numbers.isInteger(exponent)) {
      return call(UnaryFunction.power(exponent), base);
    }
    if (exponent < 0) {
      return reciprocalPower(whole(base), -exponent, place);
    }
    if (expand == Expand.AUTO
        && exponent > 1
        && exponent <= Term.MAXIMUM_DEGREE
        && base.size() > 1) {
      requireSmall(
          Expander.termsOfPower(base, exponent),
          base.size(),
          exponent * base.degree(),
          base.variables());
      base.variables().filter(variable -> exponent % 2 == 0).forEach(squared::set);
    }
    return expander.power(
        expand == Expand.NEVER && exponent > 1 ? whole(base) : base, exponent, place);
  }

  /**
   * With a variable exponent, the base must be a positive number, or be kept positive by its
   * bounds.
   */
  public Expansion power(Expansion base, Expansion exponent, String place) {
    Optional<DD> constant = base.asConstant();
    if (constant.isPresent()) {
      double value = constant.get().doubleValue();
      return value == 1
          ? base
          : call(new UnaryFunction(UnaryFunction.Kind.EXPONENTIAL, value), exponent);
    }
    int positive = variableFor(base);
    Expansion logarithm = call(UnaryFunction.of(UnaryFunction.Kind.LOG), single(positive));
    basesOfVariablePowers.put(variableFor(logarithm), place);
    return call(UnaryFunction.of(UnaryFunction.Kind.EXP), product(exponent, logarithm, place));
  }

  /** The divisor is not the number zero. */
  public Expansion quotient(Expansion dividend, Expansion divisor, String place) {
    return divisor
        .asConstant()
        .map(constant -> scaled(dividend, constant.reciprocal(), place))
        .orElseGet(() -> product(dividend, power(divisor, -1, place), place));
  }

  /** The argument is not a number. */
  public Expansion call(UnaryFunction function, Expansion argument) {
    return single(
        use(
            applications.computeIfAbsent(
                new Application(function, variableFor(argument)),
                key ->
                    add(
                        new Definition.Call(
                            variables + definitions.size(), function, key.argument())))));
  }

  /** The user's variables on which an expression depends. */
  public BitSet decisionsIn(Expansion expansion) {
    BitSet reached = new BitSet();
    expansion.variables().forEach(reached::set);
    for (int defined = reached.length() - 1;
        defined >= variables;
        defined = reached.previousSetBit(defined - 1)) {
      definitions.get(defined - variables).operands().forEach(reached::set);
    }
    return reached.get(0, variables);
  }

  public void requireRoom(double terms, String place) {
    expander.requireRoom(terms, place);
  }

  /**
   * Reads a part that the model may never use. Its definitions count only once they are {@link
   * #include}d.
   */
  public BitSet aside(Runnable reading) {
    BitSet before = used;
    used = new BitSet();
    reading.run();
    BitSet aside = used;
    used = before;
    return aside;
  }

  public void include(BitSet aside) {
    used.or(aside);
  }

  /**
   * Ends the reading of a model. Multiplying out a square of a sum can lose the only bound that a
   * variable has, so the caller says which variables have no other.
   */
  public void finish(IntPredicate isUnlimited) {
    if (expand == Expand.AUTO
        && (!used.isEmpty()
            || squared.stream()
                .anyMatch(variable -> variable < variables && isUnlimited.test(variable)))) {
      throw new KeepSumsException();
    }
  }

  /**
   * The program with a variable after these for each definition in use. One that has cancelled
   * still limits the domain.
   */
  public Program program(
      List<Variable> own, Sense sense, Polynomial objective, List<Constraint> rows) {
    if (used.isEmpty()) {
      return new Program(own, sense, objective, rows);
    }
    List<Variable> all = new ArrayList<>(own);
    List<Variable> kept = new ArrayList<>(own);
    int[] places = IntStream.range(0, variables + definitions.size()).toArray();
    Set<String> names =
        own.stream().map(Variable::name).collect(Collectors.toCollection(HashSet::new));
    for (Definition definition : definitions) {
      all.add(variable(definition, all, names));
      if (used.get(definition.variable() - variables)) {
        requirePositiveBase(definition, all);
        places[definition.variable()] = kept.size();
        kept.add(all.get(definition.variable()));
      }
    }
    Program program =
        new Program(all, sense, objective, rows, used.stream().mapToObj(definitions::get).toList());
    return kept.size() == all.size() ? program : Definitions.renumbered(program, kept, places);
  }

  /** A polynomial of the reading in the numbering of {@link #program}. */
  public Polynomial renumbered(Polynomial polynomial) {
    if (used.cardinality() == definitions.size()) {
      return polynomial;
    }
    int[] places = IntStream.range(0, variables + definitions.size()).toArray();
    int[] kept = used.stream().toArray();
    IntStream.range(0, kept.length)
        .forEach(place -> places[variables + kept[place]] = variables + place);
    return Definitions.renumbered(polynomial, places);
  }

  private static Variable variable(
      Definition definition, List<Variable> earlier, Set<String> names) {
    // An expression that is undefined throughout makes the model infeasible, which a solve finds.
    Interval range = Definitions.range(definition, earlier).orElse(Interval.point(0));
    boolean whole =
        definition instanceof Definition.Sum sum && RowData.isIntegral(sum.value(), earlier);
    return new Variable(
        Names.unused(ExpressionText.of(definition, earlier), names),
        range,
        whole ? Domain.INTEGER : Domain.CONTINUOUS);
  }

  private void requirePositiveBase(Definition definition, List<Variable> all) {
    String place = basesOfVariablePowers.get(definition.variable());
    if (place != null
        && definition instanceof Definition.Call logarithm
        && all.get(logarithm.argument()).bounds().lower() <= 0) {
      throw new InputException(
          place
              + " uses a variable exponent on "
              + all.get(logarithm.argument()).name()
              + ", which may be 0 or less; give that base a positive lower bound");
    }
  }

  /** A product in a divisor is split, so that x/(y·z) is seen as a product of three. */
  private Expansion reciprocalPower(Expansion monomial, double exponent, String place) {
    Term term = monomial.rounded().terms().get(0);
    DD coefficient =
        DD.of(term.coefficient())
            .add(monomial.remainder().terms().stream().mapToDouble(Term::coefficient).sum());
    Expansion power = scaled(Expansion.of(1), coefficient.pow((int) -exponent), place);
    for (Factor factor : term.factors()) {
      power =
          expander.product(
              power,
              call(UnaryFunction.power(-exponent * factor.exponent()), single(factor.variable())),
              place);
    }
    return power;
  }

  /**
   * For a reader that multiplies out by itself, and has reached this many terms with this product.
   */
  public void requireSmall(double termsOfProduct, double allTerms) {
    if (expand == Expand.AUTO
        && (termsOfProduct > FEW_TERMS || allTerms > Expander.MAXIMUM_TERMS)) {
      throw new KeepSumsException();
    }
  }

  private void requireSmall(double terms, int termsBefore, double degree, IntStream involved) {
    boolean large = terms > FEW_TERMS && (degree > LOW_DEGREE || terms > 3.0 * termsBefore);
    if (large
        && !(degree <= LOW_DEGREE
            && terms <= FEW_INTEGER_TERMS
            && involved.allMatch(variable -> variable < variables && isInteger.test(variable)))) {
      throw new KeepSumsException();
    }
  }

  /** The same value as a single term. */
  private Expansion whole(Expansion expansion) {
    Multiple multiple = multiples.get(expansion);
    if (multiple != null) {
      return single(variableFor(multiple.sum())).times(multiple.factor());
    }
    return expansion.size() > 1 ? single(variableFor(expansion)) : expansion;
  }

  /** The variable that stands for an expression, which is not a number. */
  public int variableFor(Expansion expansion) {
    if (multiples.containsKey(expansion)) {
      return variableFor(whole(expansion));
    }
    Polynomial value = expansion.rounded();
    Term first = value.terms().get(0);
    if (expansion.size() == 1 && first.degree() == 1 && first.coefficient() == 1) {
      return first.factors().get(0).variable();
    }
    Map<MonomialKey, Double> coefficients =
        value.terms().stream()
            .collect(Collectors.toMap(term -> new MonomialKey(term.factors()), Term::coefficient));
    return use(
        sums.computeIfAbsent(
            new SumKey(value.constant(), coefficients),
            key -> add(new Definition.Sum(variables + definitions.size(), value))));
  }

  private int add(Definition definition) {
    definitions.add(definition);
    return definition.variable();
  }

  private int use(int variable) {
    used.set(variable - variables);
    return variable;
  }

  private static Expansion single(int variable) {
    return Expansion.of(0).plusVariable(1, variable);
  }
}
