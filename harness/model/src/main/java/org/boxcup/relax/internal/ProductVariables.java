package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.internal.Names;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.Expansion;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.model.internal.Rounded;
import org.boxcup.relax.Groupings;
import org.boxcup.relax.Recipe;

/** Gives each distinct sub-product one variable, defined by a row with two factors. */
final class ProductVariables {
  private static final int LONGEST_NAME = 80;

  private final Program program;
  private final Planner planner;
  private final List<Variable> variables;
  private final List<Constraint> definitions = new ArrayList<>();
  private final List<List<Factor>> products = new ArrayList<>();
  private final Map<MonomialKey, Integer> named;
  private final Map<MonomialKey, List<Groupings.Multiplication>> chosen;

  /** The pairs of variables whose product has a row. */
  private final Set<List<Integer>> defined = new HashSet<>();

  private final Set<String> variableNames = new HashSet<>();
  private final Set<String> rowNames = new HashSet<>();

  /** Reuses the {@code named} variables of the program, which already equal products. */
  ProductVariables(Program program, Recipe recipe, Map<MonomialKey, Integer> named) {
    this.program = program;
    this.named = named;
    chosen =
        recipe.groupings().orElse(Groupings.BY_VOLUME).in(program).stream()
            .collect(Collectors.groupingBy(each -> new MonomialKey(each.product())));
    planner = new Planner(program.variables(), recipe);
    variables = new ArrayList<>(program.variables());
    variables.forEach(variable -> variableNames.add(variable.name()));
    program.constraints().forEach(row -> rowNames.add(row.name()));
  }

  /** The program's variables, then the new ones. */
  List<Variable> variables() {
    return variables;
  }

  /** The factors of each new variable. */
  List<List<Factor>> products() {
    return products;
  }

  List<Constraint> definitions() {
    return definitions;
  }

  /** A start for numbered rows that no other row's name has. */
  String unusedRowPrefix(String stem) {
    return rowNames.stream().anyMatch(name -> name.startsWith(stem))
        ? unusedRowPrefix(stem + "_")
        : stem;
  }

  /**
   * The cuts with a variable for each product, so that a solver sees linear rows. They are numbered
   * after the stem.
   */
  List<Constraint> linearised(List<Constraint> cuts, String stem) {
    return IntStream.range(0, cuts.size())
        .mapToObj(index -> linearised(cuts.get(index), stem + (index + 1)))
        .toList();
  }

  private Constraint linearised(Constraint cut, String name) {
    Expansion body = Expansion.of(0).add(cut.body().constant());
    for (Term term : cut.body().terms()) {
      ReducedTerm reduced = ReducedTerm.of(term, program.variables());
      if (reduced.factors().isEmpty()) {
        body.add(reduced.coefficient());
      } else {
        body.add(Term.of(reduced.coefficient(), variableFor(reduced.factors())));
      }
    }
    return new Constraint(
        Names.unused(name, rowNames), Rounded.of(body).value(), cut.relation(), cut.rightSide());
  }

  Optional<Integer> existing(List<Factor> factors) {
    return Optional.ofNullable(named.get(new MonomialKey(factors)))
        .filter(index -> index >= program.variables().size());
  }

  /** The two variables whose product this one is, grouped as the recipe says. */
  int[] operands(List<Factor> factors) {
    List<Groupings.Multiplication> ways = chosen(factors);
    if (!ways.isEmpty()) {
      return new int[] {variableFor(ways.get(0).left()), variableFor(ways.get(0).right())};
    }
    if (factors.size() == 1) {
      Factor power = factors.get(0);
      int half = power.exponent() / 2;
      return new int[] {
        variableFor(List.of(new Factor(power.variable(), power.exponent() - half))),
        variableFor(List.of(new Factor(power.variable(), half)))
      };
    }
    // Without bounds there are no volumes to go by, and the written order stands.
    if (factors.size() == 2 || !Planner.canRelax(factors, program.variables())) {
      int last = factors.size() - 1;
      return new int[] {
        variableFor(factors.subList(0, last)), variableFor(factors.subList(last, last + 1))
      };
    }
    Plan plan = planner.plan(factors);
    List<Factor> left = plan.blocks().get(plan.grouping().left());
    List<Factor> right = plan.blocks().get(plan.grouping().right());
    int pair =
        define(
            Stream.concat(left.stream(), right.stream()).toList(),
            variableFor(left),
            variableFor(right));
    return new int[] {pair, variableFor(plan.blocks().get(plan.grouping().last()))};
  }

  int variableFor(List<Factor> factors) {
    if (Divisors.degree(factors) == 1) {
      return factors.get(0).variable();
    }
    Integer known = named.get(new MonomialKey(factors));
    if (known != null) {
      return known;
    }
    int[] operands = operands(factors);
    int variable = define(factors, operands[0], operands[1]);
    chosen(factors).stream()
        .skip(1)
        .forEach(way -> define(factors, variableFor(way.left()), variableFor(way.right())));
    return variable;
  }

  List<Groupings.Multiplication> chosen(List<Factor> factors) {
    return chosen.isEmpty() ? List.of() : chosen.getOrDefault(new MonomialKey(factors), List.of());
  }

  /** A product that two terms split in different ways gets a row for each. */
  private int define(List<Factor> factors, int left, int right) {
    int variable = named.computeIfAbsent(new MonomialKey(factors), key -> add(factors));
    Term product = Term.of(-1, left, right);
    boolean usersOwn = variable < program.variables().size() && Divisors.degree(factors) == 2;
    if (!usersOwn && defined.add(List.of(variable, Math.min(left, right), Math.max(left, right)))) {
      definitions.add(
          new Constraint(
              Names.unused("def_" + variables.get(variable).name(), rowNames),
              Polynomial.of(Term.of(1, variable), product),
              Relation.EQUAL,
              0));
    }
    return variable;
  }

  private int add(List<Factor> factors) {
    String name = ProductColumns.name(program, factors);
    variables.add(
        new Variable(
            Names.unused(
                name.length() > LONGEST_NAME ? "product" + (products.size() + 1) : name,
                variableNames),
            new Term(1, factors).range(program.variables()),
            Domain.CONTINUOUS));
    products.add(factors);
    return variables.size() - 1;
  }
}
