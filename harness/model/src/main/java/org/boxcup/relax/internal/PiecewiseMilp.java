package org.boxcup.relax.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Cuts;
import org.boxcup.relax.Formulation;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Recipe;

/**
 * A relaxation in the user's units, whose integer solutions choose a cell of a grid and hold each
 * product and function within its relaxation on that cell. Without pieces it is the plain
 * relaxation.
 */
public final class PiecewiseMilp {
  /** All terms together may have this many cells, each of which takes some twenty rows. */
  private static final int MOST_CELLS = 100_000;

  private static final int MOST_DIVISORS = 256;

  private final Program program;
  private final Recipe recipe;
  private final PieceGrid grid;
  private final Map<Integer, Definition> definitions = new HashMap<>();
  private final ModelBuilder model = new ModelBuilder(Frame.NATURAL, Deadline.never());

  /** The column of each variable, and of each product that the plain relaxation has. */
  private final Map<List<Factor>, Integer> columns = new LinkedHashMap<>();

  private PiecewiseMilp(Program program, Recipe recipe) {
    this.program = program;
    this.recipe = recipe.with(Formulation.PROJECTED);
    grid = PieceGrid.of(program, PieceGrid.counts(program, recipe.pieces()));
    program.definitions().forEach(definition -> definitions.put(definition.variable(), definition));
  }

  public static Linearisation of(Program program, Recipe recipe) {
    if (recipe.pieces().isEmpty()) {
      return Linearisation.of(
          OuterApproximation.of(program), recipe, Frame.NATURAL, Deadline.never());
    }
    if (recipe.pieces().partition() == Partition.ADAPTIVE) {
      throw new InputException(
          "the cells of the partition adaptive form no grid, so there is no MILP for them; use"
              + " volume, cover or widest");
    }
    return new PiecewiseMilp(program, recipe).build();
  }

  private Linearisation build() {
    Program polynomial = OuterApproximation.of(program);
    Planner.requireBounds(polynomial);
    // A triple that each cell groups anew must not keep the rows of its grouping on the whole box.
    Map<List<Factor>, Integer> freed = new LinkedHashMap<>();
    Program base =
        OuterApproximation.withProductsFreed(
            polynomial,
            term ->
                PieceGrid.regroups(recipe)
                    && term.degree() == 3
                    && reduced(term).size() == 3
                    && gridOf(term.factors()).size() > 1,
            freed);
    Linearisation plain = Linearisation.of(base, recipe, Frame.NATURAL, Deadline.never());
    model.columns().addAll(plain.columns());
    model.rows().addAll(plain.rows());
    IntStream.range(0, program.variables().size())
        .forEach(variable -> columns.put(List.of(new Factor(variable, 1)), variable));
    columns.putAll(freed);
    plain
        .products()
        .forEach((column, factors) -> columns.putIfAbsent(new Term(1, factors).monomial(), column));
    Set<List<Factor>> covered = new HashSet<>();
    List<List<Factor>> products =
        columns.keySet().stream()
            .filter(factors -> Divisors.degree(factors) > 1 && gridOf(factors).size() > 1)
            .sorted(Comparator.comparingLong(factors -> -Divisors.degree(factors)))
            .toList();
    List<Definition.Call> calls =
        Definitions.calls(program)
            .filter(call -> gridOf(List.of(new Factor(call.argument(), 1))).size() > 1)
            .toList();
    requireRoom(
        Stream.concat(
                products.stream(),
                calls.stream().map(call -> List.of(new Factor(call.argument(), 1))))
            .mapToDouble(factors -> gridOf(factors).size())
            .sum());
    PieceChoice choice = new PieceChoice(model, grid, recipe.pieces().encoding());
    Map<List<Factor>, List<Factor>> written = new HashMap<>();
    program
        .terms()
        .map(this::reduced)
        .filter(factors -> !factors.isEmpty())
        .forEach(factors -> written.putIfAbsent(new Term(1, factors).monomial(), factors));
    for (List<Factor> product : products) {
      if (!covered.contains(product)) {
        List<List<Factor>> divisors = divisors(product);
        covered.addAll(divisors);
        addRelaxation(
            choice,
            product,
            divisors.stream().map(factors -> written.getOrDefault(factors, factors)).toList(),
            List.of());
      }
    }
    for (Definition.Call call : calls) {
      List<Factor> both = Term.of(1, call.argument(), call.variable()).factors();
      addRelaxation(
          choice, both.subList(0, 1), both.stream().map(List::of).toList(), List.of(call));
    }
    grid.pieces().keySet().forEach(variable -> addRowProducts(choice, variable));
    return new Linearisation(
        model.columns(),
        model.rows(),
        plain.objective(),
        plain.variables(),
        plain.terms(),
        plain.constraintTerms(),
        plain.allowance(),
        plain.products());
  }

  private void requireRoom(double cellsOfTerms) {
    double cells = cellsOfTerms + grid.pieces().values().stream().mapToInt(List::size).sum();
    if (cells > MOST_CELLS) {
      throw new InputException(
          "the grid gives the terms "
              + Numbers.stable(cells)
              + " cells in all, above the limit of "
              + MOST_CELLS
              + " for a MILP; use fewer pieces, or 'boxcup bound', which writes none");
    }
  }

  private List<Factor> reduced(Term term) {
    return ReducedTerm.of(1, term.factors(), program.variables()).factors();
  }

  /** The grid of the variables on which these factors depend. */
  private PieceGrid gridOf(List<Factor> factors) {
    Set<Integer> reached = new HashSet<>();
    for (Deque<Integer> open =
            factors.stream()
                .map(Factor::variable)
                .collect(Collectors.toCollection(ArrayDeque::new));
        !open.isEmpty(); ) {
      int next = open.pop();
      if (reached.add(next) && definitions.containsKey(next)) {
        definitions.get(next).operands().forEach(open::push);
      }
    }
    return grid.along(reached.stream().mapToInt(Integer::intValue));
  }

  /** Those that have a column, the product itself among them. */
  private List<List<Factor>> divisors(List<Factor> product) {
    if (Divisors.count(product) > MOST_DIVISORS) {
      return Stream.concat(
              Stream.of(product),
              product.stream().map(factor -> List.of(new Factor(factor.variable(), 1))))
          .toList();
    }
    Divisors divisors = new Divisors(product);
    return IntStream.range(1, divisors.size())
        .mapToObj(divisor -> divisors.factors(divisors.size() - divisor))
        .filter(columns::containsKey)
        .toList();
  }

  private LinearExpression column(List<Factor> factors) {
    return LinearExpression.builder()
        .addColumn(1, Objects.requireNonNull(columns.get(new Term(1, factors).monomial())))
        .build();
  }

  /**
   * On each cell of the operands, relaxes these monomials and functions as a small program of their
   * own.
   */
  private void addRelaxation(
      PieceChoice choice,
      List<Factor> operands,
      List<List<Factor>> monomials,
      List<Definition> functions) {
    int[] own =
        monomials.stream().flatMap(List::stream).mapToInt(Factor::variable).distinct().toArray();
    int[] places = new int[program.variables().size()];
    IntStream.range(0, own.length).forEach(place -> places[own[place]] = place);
    Program small =
        Definitions.renumbered(
            new Program(
                program.variables(),
                Sense.MINIMIZE,
                new Polynomial(0, monomials.stream().map(factors -> new Term(1, factors)).toList()),
                List.of(),
                functions),
            Arrays.stream(own).mapToObj(program.variables()::get).toList(),
            places);
    choice.addDisjunction(
        gridOf(operands),
        monomials.stream().map(this::column).toList(),
        cell -> {
          List<Variable> variables = grid.variablesOn(cell, program);
          Linearisation parts =
              Linearisation.of(
                  OuterApproximation.of(
                      small.withVariables(Arrays.stream(own).mapToObj(variables::get).toList())),
                  recipe.with(Cuts.NONE),
                  Frame.NATURAL,
                  Deadline.never());
          return new PieceChoice.Case(parts.columns(), parts.rows(), parts.terms());
        });
  }

  /** Under rlt, each constraint is also multiplied by the bounds of a variable's piece. */
  private void addRowProducts(PieceChoice choice, int variable) {
    Set<Constraint> known = new HashSet<>(RowProducts.of(OuterApproximation.of(program), recipe));
    if (known.isEmpty()) {
      return;
    }
    PieceGrid own = grid.along(IntStream.of(variable));
    Map<Map<Integer, Integer>, List<Constraint>> rows =
        own.cells()
            .collect(
                Collectors.toMap(
                    cell -> cell,
                    cell ->
                        RowProducts.of(
                                OuterApproximation.of(
                                    program.withVariables(grid.variablesOn(cell, program))),
                                recipe)
                            .stream()
                            .filter(
                                row ->
                                    !known.contains(row)
                                        && row.body().terms().stream()
                                            .allMatch(term -> columns.containsKey(term.monomial())))
                            .toList(),
                    (first, same) -> first,
                    LinkedHashMap::new));
    List<List<Factor>> monomials =
        rows.values().stream()
            .flatMap(List::stream)
            .flatMap(row -> row.body().terms().stream())
            .map(Term::monomial)
            .distinct()
            .toList();
    choice.addDisjunction(
        own,
        monomials.stream().map(this::column).toList(),
        cell ->
            new PieceChoice.Case(
                monomials.stream()
                    .map(factors -> model.columns().get(column(factors).column(0)))
                    .toList(),
                Objects.requireNonNull(rows.get(cell)).stream()
                    .map(
                        row -> {
                          LinearExpression.Builder body =
                              LinearExpression.builder().addConstant(row.body().constant());
                          row.body()
                              .terms()
                              .forEach(
                                  term ->
                                      body.addColumn(
                                          term.coefficient(), monomials.indexOf(term.monomial())));
                          return new LinearModel.Row(
                              "", body.build(), row.allowed().lower(), row.allowed().upper());
                        })
                    .toList(),
                IntStream.range(0, monomials.size())
                    .mapToObj(place -> LinearExpression.builder().addColumn(1, place).build())
                    .toList()));
  }
}
