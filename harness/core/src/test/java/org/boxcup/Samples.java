package org.boxcup;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Box;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.Groupings;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Bound;

/** Random inputs and brute-force answers that share no code with the relaxations. */
public final class Samples {
  private Samples() {}

  public static Path resource(String name) {
    return Path.of(System.getProperty("boxcup.root"), "harness/core/src/test/resources", name);
  }

  public static <T> T pick(SplittableRandom random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Ends from a small grid, so that zeros, ties and equal intervals are common. */
  public static Interval gridInterval(SplittableRandom random, int least) {
    int lower = random.nextInt(least, 8);
    return Interval.of(lower / 2.0, random.nextInt(lower + 1, 9) / 2.0);
  }

  public static Box gridBox(SplittableRandom random, int least) {
    return new Box(
        gridInterval(random, least), gridInterval(random, least), gridInterval(random, least));
  }

  /** Any sign, sizes from 1e-4 to 1e6; sometimes narrow, fixed or ending at zero. */
  public static Interval wildInterval(SplittableRandom random) {
    double scale = Math.pow(10, random.nextInt(-4, 7));
    double first = scale * random.nextDouble(-1, 1);
    double second =
        switch (random.nextInt(8)) {
          case 0 -> first;
          case 1 -> 0;
          case 2, 3 -> first * (1 + Math.pow(10, random.nextInt(-8, -1)));
          default -> scale * random.nextDouble(-1, 1);
        };
    return Interval.of(Math.min(first, second), Math.max(first, second));
  }

  public static Program polynomial(
      SplittableRandom random,
      int variableCount,
      int degree,
      boolean powers,
      Supplier<Interval> intervals) {
    List<Variable> variables =
        IntStream.range(0, variableCount)
            .mapToObj(index -> new Variable("x" + index, intervals.get(), Domain.CONTINUOUS))
            .toList();
    List<Term> terms = new ArrayList<>();
    for (int term = random.nextInt(1, 10); term > 0; term--) {
      IntStream draws = random.ints(0, variableCount);
      terms.add(
          Term.of(
              random.nextDouble(-3, 3),
              (powers ? draws : draws.distinct()).limit(random.nextInt(1, degree + 1)).toArray()));
    }
    return new Program(
        variables,
        random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE,
        new Polynomial(random.nextInt(2), terms),
        List.of());
  }

  /** A point whose coordinates are often at a bound, where relaxations are tight. */
  public static double[] point(SplittableRandom random, Program program) {
    return program.variables().stream()
        .map(Variable::bounds)
        .mapToDouble(
            bounds -> bounds.clamp(bounds.lower() + random.nextDouble(-0.5, 1.5) * bounds.width()))
        .toArray();
  }

  /** The objective without any rounding. */
  public static BigDecimal exactValue(Program program, double[] point) {
    BigDecimal sum = new BigDecimal(program.objective().constant());
    for (Term term : program.objective().terms()) {
      BigDecimal product = new BigDecimal(term.coefficient());
      for (Factor factor : term.factors()) {
        product = product.multiply(new BigDecimal(point[factor.variable()]).pow(factor.exponent()));
      }
      sum = sum.add(product);
    }
    return sum;
  }

  /** The best objective over all corners. */
  public static double bestCorner(Program program) {
    int sign = program.sense().sign();
    return sign
        * corners(program)
            .mapToDouble(corner -> sign * exactValue(program, corner).doubleValue())
            .min()
            .orElseThrow();
  }

  /** Every point of a small box whose coordinates are whole. */
  public static Stream<double[]> wholePoints(Program program) {
    Stream<double[]> points = Stream.<double[]>of(new double[0]);
    for (Variable variable : program.variables()) {
      points =
          points.flatMap(
              start ->
                  IntStream.rangeClosed(
                          (int) variable.bounds().lower(), (int) variable.bounds().upper())
                      .mapToObj(
                          value ->
                              DoubleStream.concat(Arrays.stream(start), DoubleStream.of(value))
                                  .toArray()));
    }
    return points;
  }

  public static Stream<double[]> corners(Program program) {
    List<Variable> variables = program.variables();
    return IntStream.range(0, 1 << variables.size())
        .mapToObj(
            corner ->
                IntStream.range(0, variables.size())
                    .mapToDouble(
                        index ->
                            ((corner >> index) & 1) == 0
                                ? variables.get(index).bounds().lower()
                                : variables.get(index).bounds().upper())
                    .toArray());
  }

  /** The sum of the terms' greatest sizes, against which rounding is measured. */
  public static double size(Program program) {
    return Math.abs(program.objective().constant())
        + program.objective().terms().stream()
            .mapToDouble(term -> term.range(program.variables()).magnitude())
            .sum();
  }

  public static double bound(Program program, Relaxation relaxation) {
    return Bound.of(program, Recipe.of(relaxation)).value().orElseThrow();
  }

  /**
   * Tuning takes a hundred times as long as a bound, so nine of ten recipes for tuned have their
   * groupings already. For the same reason envelope gets only a round or two of cuts.
   */
  public static Recipe recipe(SplittableRandom random, Relaxation relaxation) {
    if (relaxation == Relaxation.ENVELOPE) {
      return Recipe.of(relaxation).withRowBudget(3);
    }
    return relaxation == Relaxation.TUNED && random.nextInt(10) > 0
        ? Recipe.of(relaxation).with(Groupings.BY_VOLUME)
        : Recipe.of(relaxation);
  }

  public static List<Variable> binaries(int count) {
    return IntStream.range(0, count)
        .mapToObj(index -> new Variable("x" + index, Interval.of(0, 1), Domain.INTEGER))
        .toList();
  }

  /**
   * A program in two-valued integers with many ties. Its rows have any relation, signs, halves or
   * tenths, and now and then a product or a second side. Sparse ones fall apart into components.
   */
  public static Program binaryUnderRows(SplittableRandom random) {
    int size = random.nextInt(2, 12);
    List<Variable> variables =
        binaries(size).stream()
            .map(
                variable ->
                    random.nextInt(12) > 0
                        ? variable
                        : variable.withBounds(Interval.of(-1, random.nextInt(-1, 1))))
            .toList();
    int degree = Math.min(size, random.nextInt(2, 6));
    List<Term> terms =
        Stream.generate(
                () ->
                    Term.of(
                        random.nextInt(-6, 7),
                        random
                            .ints(0, size)
                            .distinct()
                            .limit(random.nextInt(1, degree + 1))
                            .toArray()))
            .limit(random.nextInt(1, 1 + size * (random.nextBoolean() ? 1 : 6)))
            .toList();
    double[] inside =
        variables.stream()
            .mapToDouble(variable -> variable.bounds().cheapest(random.nextInt(2) - 0.5))
            .toArray();
    List<Constraint> rows = new ArrayList<>();
    for (int row = random.nextInt(1, 5); row > 0; row--) {
      int largest = random.nextBoolean() ? 1 : 9;
      int divisor = pick(random, new Integer[] {1, 1, 2, 10});
      Polynomial whole =
          new Polynomial(
              0,
              random
                  .ints(0, size)
                  .distinct()
                  .limit(random.nextInt(1, 1 + (random.nextBoolean() ? Math.min(3, size) : size)))
                  .boxed()
                  .toList()
                  .stream()
                  .map(
                      variable ->
                          Term.of(
                              random.nextInt(1, largest + 1) * (random.nextInt(4) > 0 ? 1 : -1),
                              random.nextInt(15) > 0
                                  ? new int[] {variable}
                                  : new int[] {variable, random.nextInt(size)}))
                  .toList());
      Polynomial body =
          new Polynomial(
              0,
              whole.terms().stream()
                  .map(term -> new Term(term.coefficient() / divisor, term.factors()))
                  .toList());
      double side = whole.valueAt(inside) + (random.nextInt(8) > 0 ? 0 : random.nextInt(-2, 3));
      Relation relation = pick(random, Relation.values());
      rows.add(new Constraint("r" + row, body, relation, side / divisor));
      if (relation == Relation.AT_MOST && random.nextInt(3) == 0) {
        rows.add(new Constraint("s" + row, body, Relation.AT_LEAST, (side - largest) / divisor));
      }
    }
    return new Program(
        variables, pick(random, Sense.values()), new Polynomial(random.nextInt(3), terms), rows);
  }

  /** The objective at each corner that satisfies the rows to 1e-9, from the best on. */
  public static List<Double> feasibleValues(Program program) {
    List<Variable> variables = program.variables();
    return IntStream.range(0, 1 << variables.size())
        .filter(
            corner ->
                IntStream.range(0, variables.size())
                    .noneMatch(
                        index ->
                            ((corner >> index) & 1) == 1
                                && variables.get(index).bounds().isPoint()))
        .mapToObj(
            corner ->
                IntStream.range(0, variables.size())
                    .mapToDouble(
                        index ->
                            variables.get(index).bounds().cheapest(0.5 - ((corner >> index) & 1)))
                    .toArray())
        .filter(
            point ->
                program.constraints().stream()
                    .allMatch(
                        row ->
                            Math.abs(
                                    row.allowed().clamp(row.body().valueAt(point))
                                        - row.body().valueAt(point))
                                < 1e-9))
        .map(point -> program.objective().valueAt(point) + 0.0)
        .sorted(Comparator.comparingDouble(value -> program.sense().sign() * value))
        .toList();
  }
}
