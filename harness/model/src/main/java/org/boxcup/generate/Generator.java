package org.boxcup.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.numbers.combinatorics.Combinations;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.CombinationSampler;
import org.boxcup.InputException;
import org.boxcup.generate.internal.Directions;
import org.boxcup.generate.internal.RandomStreams;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * Makes the programs of one scenario. Unless the scenario says otherwise, the objective is a
 * direction uniform on the sphere.
 */
public final class Generator {
  /** The upper bound of the wide variable in the worst case, and the number of such instances. */
  public static final int WORST_CASE_UPPER_BOUND = 30;

  private static final int MAXIMUM_SIZE = 2_000_000;
  private static final int DEFAULT_RANDOM_TERMS = 20;

  private static final long HARD_TERMS_A_VARIABLE = 4;
  private static final int LARGEST_COEFFICIENT = 100;
  private static final BoundDistribution MIXED_BOUNDS =
      new BoundDistribution(BoundDistribution.Kind.INTEGER, -10, 10);

  private final Scenario scenario;
  private final int variables;
  private final int degree;
  private final int terms;
  private final BoundDistribution bounds;

  private Generator(Builder builder) {
    scenario = builder.scenario;
    variables = builder.variables;
    degree = builder.degree;
    bounds = builder.bounds;
    if (degree < 2 || degree > Term.MAXIMUM_DEGREE) {
      throw new InputException("the degree is " + degree + "; give 2 to " + Term.MAXIMUM_DEGREE);
    }
    if (variables < degree || variables > MAXIMUM_SIZE) {
      throw new InputException(
          "terms of "
              + degree
              + " factors need "
              + degree
              + " to "
              + MAXIMUM_SIZE
              + " variables, not "
              + variables);
    }
    if (scenario == Scenario.VERY_SPARSE && variables % degree != 0) {
      throw new InputException(
          "very-sparse tiles its variables; give a multiple of " + degree + ", not " + variables);
    }
    if ((scenario == Scenario.WORST_CASE || scenario.isHard())
        && !bounds.equals(BoundDistribution.STANDARD)) {
      throw new InputException(scenario.label() + " has fixed bounds; leave the distribution out");
    }
    ScenarioRows.requireSize(scenario, variables);
    terms = countTerms(builder.terms);
  }

  /** The scenario at its standard size. */
  public static Generator of(Scenario scenario) {
    return builder(scenario).build();
  }

  public static Builder builder(Scenario scenario) {
    return new Builder(scenario);
  }

  /** Sizes that differ from a scenario's standard ones. */
  public static final class Builder {
    private final Scenario scenario;
    private int variables;
    private int degree = 3;
    private OptionalInt terms = OptionalInt.empty();
    private BoundDistribution bounds = BoundDistribution.STANDARD;

    private Builder(Scenario scenario) {
      this.scenario = scenario;
      variables = scenario.defaultVariables();
    }

    public Builder variables(int count) {
      variables = count;
      return this;
    }

    /** Only the scenarios with random products are free to choose this. */
    public Builder terms(int count) {
      terms = OptionalInt.of(count);
      return this;
    }

    /** The number of factors in every term. */
    public Builder degree(int factors) {
      degree = factors;
      return this;
    }

    public Builder bounds(BoundDistribution distribution) {
      bounds = distribution;
      return this;
    }

    public Generator build() {
      return new Generator(this);
    }
  }

  public Scenario scenario() {
    return scenario;
  }

  /** Instance {@code index}, counted from 0, of those that this seed gives. */
  public Program generate(long seed, int index) {
    UniformRandomProvider random = RandomStreams.of(seed, RandomStreams.Purpose.INSTANCE, index);
    List<Variable> columns = new ArrayList<>();
    for (int variable = 0; variable < variables; variable++) {
      Interval interval =
          switch (scenario) {
            case WORST_CASE -> worstCaseBounds(variable, index);
            case UNIT, CARDINALITY, KNAPSACK, KNAPSACKS, CHOICE, ASSIGNMENT, LOGIC ->
                Interval.of(0, 1);
            case SPIN -> Interval.of(-1, 1);
            case MIXED -> MIXED_BOUNDS.draw(random);
            default -> bounds.draw(random);
          };
      columns.add(
          new Variable(
              "x" + (variable + 1),
              interval,
              scenario.isBinary() ? Domain.INTEGER : Domain.CONTINUOUS));
    }
    List<int[]> products = products(random);
    double[] direction = new double[products.size()];
    if (scenario.isHard()) {
      Arrays.setAll(
          direction,
          term -> (random.nextBoolean() ? 1 : -1) * (1 + random.nextInt(LARGEST_COEFFICIENT)));
    } else {
      new Directions(random).next(direction);
    }
    List<Term> objective =
        IntStream.range(0, direction.length)
            .mapToObj(term -> Term.of(direction[term], products.get(term)))
            .toList();
    return Program.overBox(columns, new Polynomial(0, objective))
        .withConstraints(ScenarioRows.of(scenario, columns, random));
  }

  private Interval worstCaseBounds(int variable, int index) {
    return variable < variables - 1
        ? Interval.of(0, 1)
        : Interval.of(index % WORST_CASE_UPPER_BOUND, WORST_CASE_UPPER_BOUND);
  }

  private int countTerms(OptionalInt asked) {
    long possible = binomial(variables, degree);
    long count =
        switch (scenario) {
          case DENSE -> possible;
          case SPARSE -> Math.min(possible, variables);
          case VERY_SPARSE -> Math.min(possible, 2L * variables / degree);
          case WORST_CASE -> binomial(variables - 1, degree - 1);
          case RANDOM -> asked.orElse((int) Math.min(possible, DEFAULT_RANDOM_TERMS));
          default -> asked.orElse((int) Math.min(possible, HARD_TERMS_A_VARIABLE * variables));
        };
    if (asked.isPresent() && asked.getAsInt() != count) {
      throw new InputException(
          scenario.label()
              + " on "
              + variables
              + " variables has "
              + count
              + " terms; choose the random scenario to set their number");
    }
    if (count < 1 || count > Math.min(possible, MAXIMUM_SIZE)) {
      throw new InputException(
          variables
              + " variables allow 1 to "
              + Math.min(possible, MAXIMUM_SIZE)
              + " terms of "
              + degree
              + " factors; change the number of variables or terms");
    }
    return (int) count;
  }

  /** Capped just above the size limit, so that it cannot overflow. */
  private static long binomial(int from, int chosen) {
    long count = 1;
    for (int step = 1; step <= Math.min(chosen, from - chosen) && count <= MAXIMUM_SIZE; step++) {
      count = count * (from - step + 1) / step;
    }
    return count;
  }

  private List<int[]> products(UniformRandomProvider random) {
    List<int[]> products = new ArrayList<>();
    switch (scenario) {
      case DENSE -> Combinations.of(variables, degree).forEach(products::add);
      case SPARSE -> IntStream.range(0, terms).forEach(start -> products.add(run(start)));
      case VERY_SPARSE ->
          IntStream.range(0, terms)
              .forEach(term -> products.add(run(term * degree + term * degree / variables)));
      case WORST_CASE -> {
        for (int[] others : Combinations.of(variables - 1, degree - 1)) {
          products.add(
              IntStream.concat(Arrays.stream(others), IntStream.of(variables - 1)).toArray());
        }
      }
      default -> {
        CombinationSampler sampler = new CombinationSampler(random, variables, degree);
        Set<int[]> drawn = new TreeSet<>(Arrays::compare);
        while (drawn.size() < terms) {
          drawn.add(Arrays.stream(sampler.sample()).sorted().toArray());
        }
        products.addAll(drawn);
      }
    }
    if (scenario == Scenario.DENSE || scenario == Scenario.WORST_CASE) {
      products.sort(Arrays::compare);
    }
    return products;
  }

  private int[] run(int start) {
    return IntStream.range(start, start + degree).map(variable -> variable % variables).toArray();
  }
}
