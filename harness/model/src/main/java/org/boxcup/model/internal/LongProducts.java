package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.boxcup.model.Definition;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.Variable;

/**
 * Writes a long product of powers of positive variables as the exponential of a linear form in
 * their logarithms. Split into pairs, such a product would lose whatever convexity it has.
 */
final class LongProducts {
  private final List<Variable> variables;
  private final List<Definition> definitions;
  private final Map<Integer, Definition.Call> powers;
  private final Map<Integer, Integer> logarithms = new HashMap<>();

  private LongProducts(Program program) {
    variables = new ArrayList<>(program.variables());
    definitions = new ArrayList<>(program.definitions());
    powers =
        Definitions.calls(program)
            .filter(call -> call.function().kind() == UnaryFunction.Kind.POWER)
            .collect(Collectors.toMap(Definition.Call::variable, call -> call));
  }

  /**
   * An equivalent program, in which this is done for the terms above a degree that have a root or a
   * quotient.
   */
  static Program asExponentials(Program program, int degree) {
    LongProducts products = new LongProducts(program);
    Map<List<Factor>, Integer> names = new HashMap<>();
    Set<List<Factor>> inSums =
        Definitions.sums(program)
            .flatMap(sum -> sum.value().terms().stream())
            .map(Term::monomial)
            .collect(Collectors.toSet());
    program
        .terms()
        .filter(term -> term.degree() > degree)
        .map(Term::monomial)
        .distinct()
        .filter(product -> !inSums.contains(product) && products.suits(product))
        .forEach(product -> names.put(product, products.exponential(product)));
    if (names.isEmpty()) {
      return program;
    }
    Program named = Definitions.named(program, products.variables, names);
    return new Program(
        products.variables,
        named.sense(),
        named.objective(),
        named.constraints(),
        products.definitions);
  }

  /** Bases that repeat would have their exponents added, and so rounded. */
  private boolean suits(List<Factor> product) {
    return product.stream().anyMatch(factor -> power(factor).isPresent())
        && product.stream().map(this::base).distinct().count() == product.size()
        && product.stream()
            .map(factor -> variables.get(base(factor)).bounds())
            .allMatch(range -> range.lower() > 0 && range.isFinite())
        && new Term(1, product).range(variables).isFinite();
  }

  private Optional<Definition.Call> power(Factor factor) {
    return Optional.ofNullable(powers.get(factor.variable())).filter(any -> factor.exponent() == 1);
  }

  private int base(Factor factor) {
    return power(factor).map(Definition.Call::argument).orElse(factor.variable());
  }

  private int exponential(List<Factor> product) {
    List<Term> terms = new ArrayList<>();
    for (Factor factor : product) {
      int logarithm =
          logarithms.computeIfAbsent(
              base(factor),
              base ->
                  define(
                      new Definition.Call(
                          variables.size(), UnaryFunction.of(UnaryFunction.Kind.LOG), base)));
      terms.add(
          Term.of(
              power(factor)
                  .map(call -> call.function().parameter())
                  .orElse((double) factor.exponent()),
              logarithm));
    }
    int form = define(new Definition.Sum(variables.size(), new Polynomial(0, terms)));
    return define(
        new Definition.Call(variables.size(), UnaryFunction.of(UnaryFunction.Kind.EXP), form));
  }

  private int define(Definition definition) {
    variables.add(
        new Variable(
            "logarithmic" + variables.size(),
            Definitions.range(definition, variables).orElseThrow(),
            Domain.CONTINUOUS));
    definitions.add(definition);
    return definition.variable();
  }
}
