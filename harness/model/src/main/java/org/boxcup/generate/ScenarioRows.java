package org.boxcup.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.boxcup.InputException;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/** The linear rows of the scenarios that have any. */
final class ScenarioRows {
  private static final int GROUP = 4;
  private static final int LARGEST_WEIGHT = 50;

  private final List<Constraint> rows = new ArrayList<>();

  private ScenarioRows() {}

  static void requireSize(Scenario scenario, int variables) {
    String need =
        switch (scenario) {
          case CHOICE -> variables % GROUP == 0 ? "" : "a multiple of " + GROUP;
          case ASSIGNMENT -> Math.sqrt(variables) % 1 == 0 ? "" : "a square number";
          case LOGIC -> variables >= 3 ? "" : "3 or more";
          default -> "";
        };
    if (!need.isEmpty()) {
      throw new InputException(
          scenario.label() + " cannot have " + variables + " variables; give " + need);
    }
  }

  static List<Constraint> of(
      Scenario scenario, List<Variable> columns, UniformRandomProvider random) {
    int variables = columns.size();
    ScenarioRows made = new ScenarioRows();
    int side = (int) Math.sqrt(variables);
    switch (scenario) {
      case CARDINALITY -> made.addSum(0, 1, variables, variables / 3);
      case KNAPSACK -> made.addKnapsack(variables, random);
      case KNAPSACKS -> IntStream.range(0, 5).forEach(row -> made.addKnapsack(variables, random));
      case CHOICE ->
          IntStream.range(0, variables / GROUP)
              .forEach(group -> made.addSum(GROUP * group, 1, GROUP, 1));
      case ASSIGNMENT ->
          IntStream.range(0, side)
              .forEach(
                  line -> {
                    made.addSum(side * line, 1, side, 1);
                    made.addSum(line, side, side, 1);
                  });
      case LOGIC -> made.addLogic(variables, random);
      case POLYTOPE ->
          IntStream.range(0, Math.max(1, variables / 3))
              .forEach(row -> made.addEquation(columns, random));
      default -> {}
    }
    return made.rows;
  }

  private void addSum(int first, int stride, int count, int sum) {
    add(
        IntStream.range(0, count).mapToObj(place -> Term.of(1, first + stride * place)).toList(),
        Relation.EQUAL,
        sum);
  }

  private void addKnapsack(int variables, UniformRandomProvider random) {
    List<Term> items =
        IntStream.range(0, variables)
            .mapToObj(item -> Term.of(1 + random.nextInt(LARGEST_WEIGHT), item))
            .toList();
    add(
        items,
        Relation.AT_MOST,
        Math.floor(items.stream().mapToDouble(Term::coefficient).sum() / 3));
  }

  /**
   * It passes through the centre of the box, so the program is feasible and its optimum lies
   * between corners.
   */
  private void addEquation(List<Variable> columns, UniformRandomProvider random) {
    List<Term> terms =
        IntStream.range(0, columns.size())
            .mapToObj(
                index -> Term.of((random.nextBoolean() ? 1 : -1) * (1 + random.nextInt(9)), index))
            .toList();
    add(
        terms,
        Relation.EQUAL,
        new Polynomial(0, terms)
            .valueAt(columns.stream().mapToDouble(column -> column.bounds().midpoint()).toArray()));
  }

  /** Only rows that hold at a drawn point are kept, so the program is feasible. */
  private void addLogic(int variables, UniformRandomProvider random) {
    double[] point =
        IntStream.range(0, variables).mapToDouble(variable -> random.nextInt(2)).toArray();
    PermutationSampler sampler = new PermutationSampler(random, variables, 3);
    while (rows.size() < variables) {
      int[] drawn = sampler.sample();
      int kind = random.nextInt(3);
      List<Term> terms =
          kind == 2
              ? IntStream.of(drawn).mapToObj(variable -> Term.of(-1, variable)).toList()
              : List.of(Term.of(1, drawn[0]), Term.of(kind == 0 ? 1 : -1, drawn[1]));
      if (new Polynomial(0, terms).valueAt(point) <= 1 - kind) {
        add(terms, Relation.AT_MOST, 1 - kind);
      }
    }
  }

  private void add(List<Term> terms, Relation relation, double side) {
    rows.add(new Constraint("r" + (rows.size() + 1), new Polynomial(0, terms), relation, side));
  }
}
