package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Partition;

/**
 * The mean heights of a program's products and functions on a grid, to second order, and the rules
 * that choose the grid. A pair of variables adds |f_ij|·di·dj/6, and a single one |f_ii|·di²/12.
 */
public final class Heights {
  private final Program program;

  /**
   * Each distinct product, weighed against the span of its rows. A function counts as the square of
   * its argument.
   */
  private final List<Term> products;

  private final int[] candidates;

  public Heights(Program program) {
    this.program = program;
    List<Term> weighed = new ArrayList<>();
    Map<Integer, Definition.Call> calls =
        Definitions.calls(program)
            .collect(Collectors.toMap(Definition.Call::variable, call -> call));
    Stream.concat(
            Stream.of(program.objective()),
            Definitions.tied(program).constraints().stream().map(Constraint::body))
        .forEach(
            row -> {
              double span =
                  row.terms().stream()
                      .mapToDouble(term -> term.range(program.variables()).magnitude())
                      .filter(Double::isFinite)
                      .sum();
              for (Term term : row.terms()) {
                ReducedTerm reduced = ReducedTerm.of(term, program.variables());
                double weight = Math.abs(reduced.coefficient()) / (span > 0 ? span : 1);
                if (Planner.canRelax(term, program.variables()) && Double.isFinite(weight)) {
                  weighed.addAll(
                      reduced.isNonlinear()
                          ? List.of(new Term(weight, reduced.factors()))
                          : List.of());
                  reduced.factors().stream()
                      .flatMap(factor -> Stream.ofNullable(calls.get(factor.variable())))
                      .flatMap(
                          call ->
                              square(call, term.range(program.variables()).width() / span).stream())
                      .forEach(weighed::add);
                }
              }
            });
    products = new Polynomial(0, weighed).terms();
    candidates =
        products.stream()
            .flatMap(term -> term.factors().stream())
            .mapToInt(Factor::variable)
            .distinct()
            .sorted()
            .filter(variable -> !program.variables().get(variable).isBinary())
            .toArray();
  }

  /** A parabola over the function's argument that spans this much. */
  public Optional<Term> square(Definition.Call call, double span) {
    double width = program.variables().get(call.argument()).bounds().width();
    return Optional.of(span / (width * width))
        .filter(weight -> weight > 0 && Double.isFinite(weight))
        .map(weight -> Term.of(weight, call.argument(), call.argument()));
  }

  public List<Term> products() {
    return products;
  }

  /** The variables that can be halved once more. */
  public IntStream candidates(Map<Integer, Integer> counts) {
    return Arrays.stream(candidates)
        .filter(
            index -> {
              Variable variable = program.variables().get(index);
              return !variable.isInteger()
                  || variable.bounds().width() + 1 > counts.getOrDefault(index, 1);
            });
  }

  /** The counts after a rule has spent so many further bits. */
  public Map<Integer, Integer> spend(Map<Integer, Integer> before, int bits, Partition rule) {
    Map<Integer, Integer> counts = new LinkedHashMap<>(before);
    List<Integer> cover = rule == Partition.COVER ? cover(bits) : List.of();
    for (int bit = 0; bit < bits; bit++) {
      double[] savings = savings(products, counts);
      candidates(counts)
          .boxed()
          .max(
              Comparator.comparingDouble(
                  variable ->
                      switch (rule) {
                        case VOLUME, ADAPTIVE -> savings[variable];
                        case WIDEST -> width(variable, counts);
                        case COVER ->
                            cover.contains(variable)
                                ? -counts.getOrDefault(variable, 1)
                                    - (double) cover.indexOf(variable) / cover.size()
                                : Double.NEGATIVE_INFINITY;
                      }))
          .ifPresent(variable -> counts.put(variable, 2 * counts.getOrDefault(variable, 1)));
    }
    return counts;
  }

  private List<Integer> cover(int most) {
    List<Integer> cover = new ArrayList<>();
    List<Term> left = new ArrayList<>(products);
    while (cover.size() < most) {
      int[] uses = new int[program.variables().size()];
      left.forEach(term -> term.factors().forEach(factor -> uses[factor.variable()]++));
      Optional<Integer> next =
          Arrays.stream(candidates)
              .boxed()
              .filter(variable -> uses[variable] > 0)
              .max(Comparator.comparingInt(variable -> uses[variable]));
      if (next.isEmpty()) {
        break;
      }
      cover.add(next.get());
      left.removeIf(
          term -> term.factors().stream().anyMatch(factor -> factor.variable() == next.get()));
    }
    return cover;
  }

  /** For each variable, how much of these terms' heights one more bit would save. */
  public double[] savings(List<Term> terms, Map<Integer, Integer> counts) {
    double[] savings = new double[program.variables().size()];
    for (Term term : terms) {
      for (Factor first : term.factors()) {
        for (Factor second : term.factors()) {
          savings[first.variable()] +=
              height(term, first, second, counts) * (first.equals(second) ? 0.75 : 0.5);
        }
      }
    }
    return savings;
  }

  /** The mean height of a term. */
  public double of(Term term, Map<Integer, Integer> counts) {
    return term.factors().stream()
        .flatMapToDouble(
            first ->
                term.factors().stream()
                    .filter(second -> second.variable() >= first.variable())
                    .mapToDouble(second -> height(term, first, second, counts)))
        .sum();
  }

  public double shareSaved(Map<Integer, Integer> counts) {
    double before = products.stream().mapToDouble(term -> of(term, Map.of())).sum();
    return before > 0
        ? 1 - products.stream().mapToDouble(term -> of(term, counts)).sum() / before
        : 0;
  }

  /** The part of one pair of factors, with every other factor at its root mean square. */
  private double height(Term term, Factor first, Factor second, Map<Integer, Integer> counts) {
    double height =
        term.coefficient()
            * width(first.variable(), counts)
            * width(second.variable(), counts)
            * first.exponent()
            * (first.equals(second) ? (first.exponent() - 1) / 12.0 : second.exponent() / 6.0);
    for (int place = 0; place < term.factors().size() && height != 0; place++) {
      Factor factor = term.factors().get(place);
      Interval range = program.variables().get(factor.variable()).bounds();
      height *=
          Math.pow(
              Math.hypot(range.midpoint(), range.width() / Math.sqrt(12)),
              factor.exponent() - (factor.equals(first) ? 1 : 0) - (factor.equals(second) ? 1 : 0));
    }
    return height;
  }

  private double width(int variable, Map<Integer, Integer> counts) {
    return program.variables().get(variable).bounds().width() / counts.getOrDefault(variable, 1);
  }
}
