package org.boxcup.format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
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

/** Writes a program in the text form of AMPL's .nl format. */
final class NlWriter {
  /** The format fixes this order of the variables, by where they are nonlinear. */
  private enum Group {
    IN_BOTH,
    IN_ROWS,
    IN_OBJECTIVE,
    LINEAR,
    LINEAR_BINARY,
    LINEAR_INTEGER
  }

  private final Program program;
  private final TextOutput output;
  private final List<Constraint> rows;
  private final Group[] groups;
  private final NlDefinitions definitions;

  /** The format orders these by their groups too, and numbers them after the variables. */
  private final List<Definition> defined;

  /** The decision variables in the order of the file, and the place in the file of each. */
  private final List<Integer> order;

  private final int[] places;
  private final List<String> names;

  NlWriter(Program program, TextOutput output) {
    this.program = program;
    this.output = output;
    definitions = new NlDefinitions(program);
    // Nonlinear rows come first.

    rows =
        program.constraints().stream()
            .sorted(Comparator.comparing(row -> !definitions.isNonlinear(row.body())))
            .toList();
    Set<Integer> inRows = definitions.nonlinearVariables(rows.stream().map(Constraint::body));
    Set<Integer> inObjective = definitions.nonlinearVariables(Stream.of(program.objective()));
    List<Variable> variables = program.variables();
    groups = new Group[variables.size()];
    Arrays.setAll(
        groups,
        index -> group(variables.get(index), inRows.contains(index), inObjective.contains(index)));
    order =
        Definitions.decisions(program)
            .boxed()
            .sorted(
                Comparator.<Integer, Group>comparing(index -> groups[index])
                    .thenComparing(index -> variables.get(index).isInteger()))
            .toList();
    places = new int[groups.length];
    IntStream.range(0, order.size()).forEach(place -> places[order.get(place)] = place);
    defined =
        program.definitions().stream()
            .sorted(Comparator.comparing(definition -> groups[definition.variable()]))
            .toList();
    IntStream.range(0, defined.size())
        .forEach(place -> places[defined.get(place).variable()] = order.size() + place);
    names = distinct(variables.stream().map(Variable::name).toList(), "v");
  }

  /** The name of each of the program's variables. */
  List<String> names() {
    return names;
  }

  /** The lines of the .col file. */
  List<String> columnNames() {
    return order.stream().map(names::get).toList();
  }

  /** The lines of the .row file, which ends with the objective. */
  List<String> rowNames() {
    return distinct(
        Stream.concat(rows.stream().map(Constraint::name), Stream.of(PortableNames.OBJECTIVE))
            .toList(),
        "c");
  }

  void write(Map<String, Double> start) throws IOException {
    List<SortedMap<Integer, Double>> jacobian =
        rows.stream().map(row -> linearPart(row.body())).toList();
    SortedMap<Integer, Double> gradient = linearPart(program.objective());
    header(jacobian.stream().mapToInt(Map::size).sum(), gradient.size());
    for (Definition definition : defined) {
      output.text("V" + places[definition.variable()] + " 0 0").endLine();
      if (definition instanceof Definition.Call call) {
        output.text(NlDefinitions.call(call.function(), "v" + places[call.argument()] + "\n"));
      } else if (definition instanceof Definition.Sum sum) {
        expression(sum.value().terms(), sum.value().constant());
      }
    }
    for (int row = 0; row < rows.size(); row++) {
      output.text("C" + row).endLine();
      expression(nonlinearTerms(rows.get(row).body()), 0);
    }
    output.text(program.sense() == Sense.MINIMIZE ? "O0 0" : "O0 1").endLine();
    expression(nonlinearTerms(program.objective()), program.objective().constant());
    SortedMap<Integer, Double> suggested = new TreeMap<>();
    for (int variable : order) {
      Optional.ofNullable(start.get(program.variables().get(variable).name()))
          .ifPresent(value -> suggested.put(places[variable], value));
    }
    entries("x", suggested);
    output.text(rows.isEmpty() ? "" : "r\n");
    for (Constraint row : rows) {
      sides(row.relation().allowed(row.rightSide() - row.body().constant()));
    }
    output.text("b").endLine();
    for (int variable : order) {
      sides(program.variables().get(variable).bounds());
    }
    columnCounts(jacobian);
    for (int row = 0; row < rows.size(); row++) {
      entries("J" + row + " ", jacobian.get(row));
    }
    entries("G0 ", gradient);
  }

  private void header(int rowEntries, int objectiveEntries) throws IOException {
    long both = count(Group.IN_BOTH, false);
    long inRows = both + count(Group.IN_ROWS, false);
    long onlyObjective = count(Group.IN_OBJECTIVE, false);
    output.text("g3 1 1 0").endLine();
    counts(
        order.size(),
        rows.size(),
        1,
        0,
        rows.stream().filter(row -> row.relation() == Relation.EQUAL).count());
    counts(
        rows.stream().filter(row -> definitions.isNonlinear(row.body())).count(),
        definitions.isNonlinear(program.objective()) ? 1 : 0);
    counts(0, 0);
    // The objective's count reaches to its last nonlinear variable, past those of the rows.
    counts(inRows, onlyObjective > 0 ? inRows + onlyObjective : both, both);
    counts(0, 0, 0, 1);
    counts(
        count(Group.LINEAR_BINARY, true),
        count(Group.LINEAR_INTEGER, true),
        count(Group.IN_BOTH, true),
        count(Group.IN_ROWS, true),
        count(Group.IN_OBJECTIVE, true));
    counts(rowEntries, objectiveEntries);
    counts(longest(rowNames()), longest(columnNames()));
    counts(
        countDefined(Group.IN_BOTH),
        countDefined(Group.IN_ROWS),
        countDefined(Group.IN_OBJECTIVE),
        0,
        0);
  }

  private List<Term> nonlinearTerms(Polynomial polynomial) {
    return polynomial.terms().stream().filter(definitions::isNonlinear).toList();
  }

  private void expression(List<Term> products, double constant) throws IOException {
    boolean hasConstant = constant != 0 || products.isEmpty();
    int summands = products.size() + (hasConstant ? 1 : 0);
    output.text(summands == 1 ? "" : summands == 2 ? "o0\n" : "o54\n" + summands + "\n");
    for (Term term : products) {
      output
          .text("o2\nn")
          .number(term.coefficient())
          .endLine()
          .text("o2\n".repeat(term.factors().size() - 1));
      for (Factor factor : term.factors()) {
        String variable = "v" + places[factor.variable()];
        output
            .text(factor.exponent() == 1 ? variable : "o5\n" + variable + "\nn" + factor.exponent())
            .endLine();
      }
    }
    if (hasConstant) {
      output.text("n").number(constant).endLine();
    }
  }

  private void sides(Interval sides) throws IOException {
    if (sides.isPoint()) {
      output.text("4 ").number(sides.lower());
    } else if (sides.isFinite()) {
      output.text("0 ").number(sides.lower()).text(" ").number(sides.upper());
    } else if (Double.isFinite(sides.upper())) {
      output.text("1 ").number(sides.upper());
    } else if (Double.isFinite(sides.lower())) {
      output.text("2 ").number(sides.lower());
    } else {
      output.text("3");
    }
    output.endLine();
  }

  /** The running totals of the Jacobian's entries by column, without the last. */
  private void columnCounts(List<SortedMap<Integer, Double>> jacobian) throws IOException {
    int[] totals = new int[order.size()];
    jacobian.forEach(row -> row.keySet().forEach(place -> totals[place]++));
    Arrays.parallelPrefix(totals, Integer::sum);
    output.text(totals.length == 0 ? "" : "k" + (totals.length - 1) + "\n");
    for (int place = 0; place < totals.length - 1; place++) {
      output.number(totals[place]).endLine();
    }
  }

  private void entries(String segment, SortedMap<Integer, Double> entries) throws IOException {
    output.text(entries.isEmpty() ? "" : segment + entries.size() + "\n");
    for (Map.Entry<Integer, Double> entry : entries.entrySet()) {
      output.number(entry.getKey()).text(" ").number(entry.getValue()).endLine();
    }
  }

  /**
   * Every variable on which the polynomial depends has an entry, which is 0 if it is only in
   * nonlinear terms.
   */
  private SortedMap<Integer, Double> linearPart(Polynomial polynomial) {
    SortedMap<Integer, Double> entries = new TreeMap<>();
    definitions.nonlinearVariables(Stream.of(polynomial)).stream()
        .filter(variable -> !definitions.defines(variable))
        .forEach(variable -> entries.put(places[variable], 0.0));
    polynomial.terms().stream()
        .filter(term -> !definitions.isNonlinear(term))
        .forEach(term -> entries.put(places[term.factors().get(0).variable()], term.coefficient()));
    return entries;
  }

  private void counts(long... counts) throws IOException {
    LongStream.of(counts).forEach(count -> output.text(" " + count));
    output.endLine();
  }

  private long count(Group group, boolean onlyIntegers) {
    return order.stream()
        .filter(
            index ->
                groups[index] == group
                    && (!onlyIntegers || program.variables().get(index).isInteger()))
        .count();
  }

  private long countDefined(Group group) {
    return defined.stream().filter(definition -> groups[definition.variable()] == group).count();
  }

  private static Group group(Variable variable, boolean inRows, boolean inObjective) {
    if (inRows || inObjective) {
      return !inObjective ? Group.IN_ROWS : inRows ? Group.IN_BOTH : Group.IN_OBJECTIVE;
    }
    return variable.isBinary()
        ? Group.LINEAR_BINARY
        : variable.isInteger() ? Group.LINEAR_INTEGER : Group.LINEAR;
  }

  private static List<String> distinct(List<String> wanted, String prefix) {
    PortableNames names =
        new PortableNames(NameRules.NL, prefix, wanted.stream(), new ArrayList<>());
    return wanted.stream().map(names::claim).toList();
  }

  private static int longest(List<String> names) {
    return names.stream()
        .mapToInt(name -> name.getBytes(StandardCharsets.UTF_8).length)
        .max()
        .orElse(0);
  }
}
