package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.Variable;

/** Finds the {@link ConvexPart}s of a program, by the way in which its definitions are composed. */
public final class ConvexParts {
  /** A longer monomial is split before it reaches an LP. */
  private static final int HIGHEST_DEGREE = 4;

  /** Up to these the planes' slack covers their rounding. */
  private static final double LARGEST_EXPONENT = 20;

  private static final double LARGEST_OFFSET = 1e4;

  private final Program program;
  private final Map<Integer, Definition> definitions = new HashMap<>();
  private final Map<Definition.Call, Integer> calls = new HashMap<>();
  private final Set<List<Factor>> products = new LinkedHashSet<>();

  /** For a product that is all there is to a sum, that sum's variable. */
  private final Map<List<Factor>, List<Factor>> named = new HashMap<>();

  private ConvexParts(Program program) {
    this.program = program;
    program.definitions().forEach(definition -> definitions.put(definition.variable(), definition));
    Definitions.calls(program)
        .forEach(
            call ->
                calls.put(
                    new Definition.Call(0, call.function(), call.argument()), call.variable()));
    program
        .terms()
        .filter(term -> term.degree() <= HIGHEST_DEGREE)
        .forEach(term -> products.add(term.monomial()));
    Definitions.sums(program)
        .forEach(
            sum ->
                oneTerm(new Factor(sum.variable(), 1))
                    .filter(value -> value.constant() == 0)
                    .ifPresent(
                        value ->
                            named.put(value.terms().get(0).monomial(), single(sum.variable()))));
  }

  /** An equivalent program with the further variables that some parts need. */
  public static Program prepared(Program program) {
    return program.definitions().isEmpty()
        ? program
        : withLogarithms(
            new ConvexParts(LongProducts.asExponentials(program, HIGHEST_DEGREE))
                .withEntropiesNamed());
  }

  public static List<ConvexPart> of(Program program) {
    if (program.definitions().isEmpty()) {
      return List.of();
    }
    ConvexParts finder = new ConvexParts(program);
    return Stream.of(
            arcs(program).stream(),
            OneVariable.in(program, HIGHEST_DEGREE).stream(),
            Definitions.calls(program).flatMap(call -> finder.ofSum(call).stream()),
            finder.products.stream().flatMap(product -> finder.relativeEntropy(product).stream()),
            finder.products.stream().flatMap(finder::ofPowers))
        .<ConvexPart>flatMap(parts -> parts)
        .toList();
  }

  /**
   * For each angle that has a sine and a cosine, one for each monomial that multiplies both, and
   * one for 1.
   */
  public static List<ConvexPart.Arc> arcs(Program program) {
    ConvexParts finder = new ConvexParts(program);
    Set<ConvexPart.Arc> arcs = new LinkedHashSet<>();
    for (List<Factor> product : finder.products) {
      for (Factor cosine : product) {
        OptionalInt angle = finder.argument(cosine, UnaryFunction.of(UnaryFunction.Kind.COS));
        Integer sine =
            finder.calls.get(
                new Definition.Call(0, UnaryFunction.of(UnaryFunction.Kind.SIN), angle.orElse(-1)));
        if (sine != null) {
          List<Factor> rest = product.stream().filter(factor -> !factor.equals(cosine)).toList();
          List<Factor> withSine =
              new Term(1, Stream.concat(rest.stream(), single(sine).stream()).toList()).monomial();
          arcs.add(
              new ConvexPart.Arc(
                  List.of(List.of(cosine), single(sine), List.of()), angle.getAsInt()));
          if (!rest.isEmpty()
              && finder.products.contains(withSine)
              && new Term(1, rest).range(program.variables()).lower() >= 0) {
            arcs.add(new ConvexPart.Arc(List.of(product, withSine, rest), angle.getAsInt()));
          }
        }
      }
    }
    return List.copyOf(arcs);
  }

  /**
   * The program with a logarithm of each base of a posynomial: a product of powers of positive
   * variables, not all of them whole and positive, that is to be kept small and is not convex as it
   * stands.
   */
  private static Program withLogarithms(Program program) {
    if (Definitions.calls(program)
        .noneMatch(call -> call.function().kind() == UnaryFunction.Kind.POWER)) {
      return program;
    }
    ConvexParts finder = new ConvexParts(program);
    List<Term> terms =
        Stream.concat(
                program.objective().terms().stream()
                    .map(
                        term ->
                            new Term(program.sense().sign() * term.coefficient(), term.factors())),
                program.constraints().stream()
                    .filter(
                        row ->
                            !row.body().isLinear()
                                || row.body().terms().stream().anyMatch(finder::isDefined))
                    .flatMap(
                        row ->
                            row.body().terms().stream()
                                .filter(term -> term.degree() > 1 || finder.isDefined(term))
                                .map(
                                    term ->
                                        new Term(
                                            row.relation() == Relation.AT_LEAST
                                                ? -term.coefficient()
                                                : term.coefficient(),
                                            term.factors()))))
            .filter(term -> term.degree() > 1 || finder.isDefined(term))
            .toList();
    List<Map<Integer, Double>> powers =
        terms.stream().map(term -> finder.powers(term.factors())).toList();
    // Where terms of both signs mix, the logarithms would bound only some, and slow the LP for all.
    if (terms.stream().anyMatch(term -> term.coefficient() < 0)
        || !powers.stream().flatMap(each -> each.keySet().stream()).allMatch(finder::isPositive)
        || powers.stream().allMatch(each -> each.size() < 2 || curvature(each.values()) > 0)) {
      return program;
    }
    List<Variable> variables = new ArrayList<>(program.variables());
    List<Definition> all = new ArrayList<>(program.definitions());
    UnaryFunction log = UnaryFunction.of(UnaryFunction.Kind.LOG);
    for (int base : powers.stream().flatMap(each -> each.keySet().stream()).distinct().toList()) {
      Definition.Call call = new Definition.Call(variables.size(), log, base);
      Optional<Interval> range = Definitions.range(call, variables);
      if (!finder.calls.containsKey(new Definition.Call(0, log, base)) && range.isPresent()) {
        variables.add(new Variable("logarithm" + variables.size(), range.get(), Domain.CONTINUOUS));
        all.add(call);
      }
    }
    return new Program(variables, program.sense(), program.objective(), program.constraints(), all);
  }

  private boolean isDefined(Term term) {
    return term.factors().stream().anyMatch(factor -> definitions.containsKey(factor.variable()));
  }

  /** A variable that is not negative is positive if the model divides by it. */
  private boolean isPositive(int variable) {
    double lower = program.variables().get(variable).bounds().lower();
    return lower > 0
        || (lower == 0
            && calls.keySet().stream()
                .anyMatch(
                    call -> call.argument() == variable && Curve.of(call.function()).hasPole()));
  }

  /**
   * The exponent of each base, where a power that has a variable of its own counts towards its
   * argument.
   */
  private Map<Integer, Double> powers(List<Factor> monomial) {
    Map<Integer, Double> powers = new LinkedHashMap<>();
    for (Factor factor : monomial) {
      int base = factor.variable();
      double exponent = factor.exponent();
      while (definitions.get(base) instanceof Definition.Call call
          && call.function().kind() == UnaryFunction.Kind.POWER) {
        exponent *= call.function().parameter();
        base = call.argument();
      }
      powers.merge(base, exponent, Double::sum);
    }
    return powers;
  }

  /** It is 1 if a product of these powers is convex, −1 if it is concave, and otherwise 0. */
  private static int curvature(Collection<Double> exponents) {
    long positive = exponents.stream().filter(exponent -> exponent > 0).count();
    double sum = exponents.stream().mapToDouble(Double::doubleValue).sum();
    // The planes' slack covers a sum that passes 1 only by rounding.
    return positive == 0 || (positive == 1 && sum >= 1)
        ? 1
        : positive == exponents.size() && sum <= 1 + 4 * Tolerances.EPSILON ? -1 : 0;
  }

  private Stream<ConvexPart> ofPowers(List<Factor> product) {
    Map<Integer, Double> powers = powers(product);
    List<Double> exponents = List.copyOf(powers.values());
    List<ConvexPart> parts = new ArrayList<>();
    if (exponents.stream().anyMatch(exponent -> Math.abs(exponent) > LARGEST_EXPONENT)
        || powers.keySet().stream()
            .anyMatch(base -> program.variables().get(base).bounds().lower() < 0)) {
      return Stream.of();
    }
    if (powers.size() > 1 && curvature(exponents) != 0) {
      parts.add(
          new ConvexPart.PowerProduct(
              led(product, powers.keySet().stream()), exponents, curvature(exponents)));
    }
    List<Integer> logarithms =
        powers.keySet().stream()
            .flatMap(
                base ->
                    Stream.ofNullable(
                        calls.get(
                            new Definition.Call(
                                0, UnaryFunction.of(UnaryFunction.Kind.LOG), base))))
            .toList();
    if (logarithms.size() == powers.size() && !exponents.equals(List.of(1.0))) {
      parts.add(new ConvexPart.Exponential(led(product, logarithms.stream()), exponents));
    }
    return parts.stream();
  }

  /**
   * The product of x and log x, or of x and the logarithm of x times a reciprocal. A number may be
   * added to the logarithm.
   */
  private Optional<ConvexPart.RelativeEntropy> relativeEntropy(List<Factor> product) {
    for (int place = 0; product.size() == 2 && place < 2; place++) {
      Factor weight = product.get(1 - place);
      Optional<Polynomial> shifted =
          oneTerm(product.get(place))
              .filter(sum -> sum.isLinear() && Math.abs(sum.constant()) < LARGEST_OFFSET);
      OptionalInt logged =
          argument(
              shifted.map(sum -> sum.terms().get(0).factors().get(0)).orElse(product.get(place)),
              UnaryFunction.of(UnaryFunction.Kind.LOG));
      Optional<List<Factor>> divisor =
          weight.exponent() > 1 || logged.isEmpty()
              ? Optional.empty()
              : divisor(logged.getAsInt(), weight);
      if (divisor.isPresent()) {
        return Optional.of(
            new ConvexPart.RelativeEntropy(
                List.of(named.getOrDefault(product, product), List.of(weight), divisor.get()),
                shifted.map(Polynomial::constant).orElse(0.0)));
      }
    }
    return Optional.empty();
  }

  /** The positive y, which may be 1, for which the variable is x/y. */
  private Optional<List<Factor>> divisor(int ratio, Factor dividend) {
    if (ratio == dividend.variable()) {
      return Optional.of(List.of());
    }
    return oneTerm(new Factor(ratio, 1))
        .filter(sum -> sum.constant() == 0)
        .map(sum -> sum.terms().get(0).factors())
        .filter(factors -> factors.size() == 2 && factors.contains(dividend))
        .stream()
        .flatMapToInt(
            factors ->
                argument(factors.get(1 - factors.indexOf(dividend)), UnaryFunction.power(-1))
                    .stream())
        .filter(
            divisor ->
                divisor != dividend.variable()
                    && program.variables().get(divisor).bounds().lower() >= 0)
        .mapToObj(ConvexParts::single)
        .findAny();
  }

  /** The factor's definition, if that is one monomial and a constant. */
  private Optional<Polynomial> oneTerm(Factor factor) {
    return factor.exponent() == 1
            && definitions.get(factor.variable()) instanceof Definition.Sum sum
            && sum.isExact()
            && sum.value().terms().size() == 1
            && sum.value().terms().get(0).coefficient() == 1
        ? Optional.of(sum.value())
        : Optional.empty();
  }

  /**
   * Gives each entropy a variable, with a tangent from which it gets a bound. As a product it has
   * none near zero.
   */
  private Program withEntropiesNamed() {
    List<Variable> variables = new ArrayList<>(program.variables());
    Map<List<Factor>, Integer> names = new LinkedHashMap<>();
    List<Constraint> tangents = new ArrayList<>();
    for (List<Factor> product : products) {
      relativeEntropy(product)
          .filter(part -> !named.containsKey(product))
          .ifPresent(
              part -> {
                names.put(product, variables.size());
                tangents.add(
                    part.tangent(1)
                        .on(
                            List.of(
                                single(variables.size()),
                                part.monomials().get(1),
                                part.monomials().get(2))));
                variables.add(
                    new Variable(
                        "entropy" + variables.size(),
                        new Term(1, product).range(variables),
                        Domain.CONTINUOUS));
              });
    }
    if (names.isEmpty()) {
      return program;
    }
    Program mapped = Definitions.named(program, variables, names);
    List<Definition> ordered = new ArrayList<>(mapped.definitions());
    names.forEach(
        (product, name) -> {
          int lastOperand =
              IntStream.range(0, ordered.size())
                  .filter(place -> product.contains(new Factor(ordered.get(place).variable(), 1)))
                  .max()
                  .orElseThrow();
          ordered.add(
              lastOperand + 1, new Definition.Sum(name, Polynomial.of(new Term(1, product))));
        });
    return new Program(
        variables,
        mapped.sense(),
        mapped.objective(),
        Stream.concat(mapped.constraints().stream(), tangents.stream()).toList(),
        ordered);
  }

  /** The logarithm of a sum of exponentials, or the root of a sum of squares. */
  private Optional<ConvexPart> ofSum(Definition.Call call) {
    if (!(definitions.get(call.argument()) instanceof Definition.Sum sum)
        || sum.doubt() > 1e-14
        || sum.value().constant() < 0) {
      return Optional.empty();
    }
    List<Term> terms = sum.value().terms();
    if (terms.isEmpty()
        || terms.stream()
            .anyMatch(term -> term.factors().size() > 1 || term.coefficient() < 1e-100)) {
      return Optional.empty();
    }
    List<Factor> factors = terms.stream().map(term -> term.factors().get(0)).toList();
    List<Double> weights =
        Stream.concat(terms.stream().map(Term::coefficient), Stream.of(sum.value().constant()))
            .toList();
    if (call.function().equals(UnaryFunction.power(0.5))
        && factors.stream().allMatch(factor -> factor.exponent() == 2)) {
      List<List<Factor>> monomials =
          new ArrayList<>(led(single(call.variable()), factors.stream().map(Factor::variable)));
      monomials.add(List.of());
      return Optional.of(new ConvexPart.Norm(monomials, weights));
    }
    List<Integer> exponents =
        factors.stream()
            .flatMap(
                factor ->
                    argument(factor, UnaryFunction.of(UnaryFunction.Kind.EXP)).stream().boxed())
            .toList();
    return call.function().kind() == UnaryFunction.Kind.LOG && exponents.size() == factors.size()
        ? Optional.of(
            new ConvexPart.LogSumExp(led(single(call.variable()), exponents.stream()), weights))
        : Optional.empty();
  }

  /** The argument, if the factor is this function to the first power. */
  private OptionalInt argument(Factor factor, UnaryFunction function) {
    return factor.exponent() == 1
            && definitions.get(factor.variable()) instanceof Definition.Call call
            && call.function().equals(function)
        ? OptionalInt.of(call.argument())
        : OptionalInt.empty();
  }

  private static List<List<Factor>> led(List<Factor> first, Stream<Integer> variables) {
    return Stream.concat(Stream.of(first), variables.map(ConvexParts::single)).toList();
  }

  private static List<Factor> single(int variable) {
    return List.of(new Factor(variable, 1));
  }
}
