package org.boxcup.solve.internal.envelope;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.RowData;

/**
 * One term with its own domain: the box of its variables, the rows that hold only those, and the
 * bounds that short rows give its value.
 *
 * @param program it minimises the term, in the variables that the term depends on
 * @param places the position in the whole program of each of those
 */
record TermDomain(Program program, List<Integer> places) {
  private static final int MOST_VARIABLES = 6;
  private static final int LONGEST_ROW = 20;

  /**
   * Nothing if it has too many variables or lacks bounds, or if the relaxation is its hull already.
   *
   * @param rowsOf the rows in which each variable stands
   */
  static Optional<TermDomain> of(
      List<Factor> factors,
      Program whole,
      Map<Integer, Definition> definitions,
      Map<Integer, List<Constraint>> rowsOf) {
    SortedSet<Integer> involved = new TreeSet<>();
    for (Deque<Integer> open =
            factors.stream()
                .map(Factor::variable)
                .collect(Collectors.toCollection(ArrayDeque::new));
        !open.isEmpty() && involved.size() <= 4 * MOST_VARIABLES; ) {
      int next = open.pop();
      if (involved.add(next) && definitions.containsKey(next)) {
        definitions.get(next).operands().forEach(open::push);
      }
    }
    // With too many variables behind them, the factors count as variables themselves.
    boolean unfolds =
        involved.size() <= 4 * MOST_VARIABLES
            && involved.stream().filter(variable -> !definitions.containsKey(variable)).count()
                <= MOST_VARIABLES;
    List<Integer> places =
        unfolds ? List.copyOf(involved) : factors.stream().map(Factor::variable).sorted().toList();
    Term term = new Term(1, factors);
    List<Constraint> rows =
        places.stream()
            .flatMap(variable -> rowsOf.getOrDefault(variable, List.of()).stream())
            .filter(row -> row.body().terms().size() <= LONGEST_ROW)
            .distinct()
            .flatMap(row -> own(row, term, places, whole.variables()))
            .toList();
    List<Definition> own =
        unfolds
            ? whole.definitions().stream()
                .filter(definition -> involved.contains(definition.variable()))
                .toList()
            : List.of();
    if (places.size() - own.size() > MOST_VARIABLES
        || (rows.isEmpty() && own.isEmpty() && term.degree() == factors.size())
        || !places.stream()
            .allMatch(variable -> whole.variables().get(variable).bounds().isFinite())) {
      return Optional.empty();
    }
    int[] renumbering = new int[whole.variables().size()];
    IntStream.range(0, places.size()).forEach(place -> renumbering[places.get(place)] = place);
    return Optional.of(
        new TermDomain(
            Definitions.renumbered(
                new Program(whole.variables(), Sense.MINIMIZE, Polynomial.of(term), rows, own),
                places.stream().map(whole.variables()::get).toList(),
                renumbering),
            places));
  }

  /** The row itself if it has no other variable, and otherwise what it says of the term's value. */
  private static Stream<Constraint> own(
      Constraint row, Term term, List<Integer> places, List<Variable> variables) {
    List<Term> terms = row.body().terms();

    if (terms.stream()
        .flatMap(each -> each.factors().stream())
        .allMatch(factor -> places.contains(factor.variable()))) {
      return Stream.of(row);
    }
    return terms.stream()
        .filter(each -> each.monomial().equals(term.monomial()))
        .flatMap(
            same -> {
              Interval others =
                  new Polynomial(
                          row.body().constant(),
                          terms.stream().filter(each -> !each.equals(same)).toList())
                      .range(variables);
              double slack =
                  Directed.productUp(
                      RowData.error(row, variables),
                      Math.abs(row.rightSide())
                          + terms.stream()
                              .mapToDouble(each -> each.range(variables).magnitude())
                              .sum());
              Interval allowed =
                  row.allowed()
                      .plus(others.times(Interval.point(-1)))
                      .plus(Interval.of(-slack, slack));
              Interval range = same.range(variables);
              return Stream.concat(
                  Stream.of(allowed.lower())
                      .filter(side -> side > range.lower())
                      .map(
                          side -> new Constraint("", Polynomial.of(same), Relation.AT_LEAST, side)),
                  Stream.of(allowed.upper())
                      .filter(side -> side < range.upper())
                      .map(
                          side -> new Constraint("", Polynomial.of(same), Relation.AT_MOST, side)));
            });
  }
}
