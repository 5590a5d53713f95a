package org.boxcup.search;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.boxcup.Samples;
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
import org.boxcup.model.internal.Divisors;

/**
 * Tiny constrained programs of the kinds on which floating point misleads, all within reach of
 * {@link RationalOracle}.
 */
final class ConstrainedTraps {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  enum Kind {
    NEARLY_PARALLEL,
    UNBOUNDED_VARIABLES,
    OBJECTIVE_VARIABLE,
    TYPED_DECIMALS,
    LARGE_INTEGERS,
    MIXED_SCALES
  }

  private final SplittableRandom random;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Term> objective = new ArrayList<>();
  private final List<Constraint> rows = new ArrayList<>();

  private ConstrainedTraps(SplittableRandom random) {
    this.random = random;
  }

  static Program draw(Kind kind, SplittableRandom random) {
    ConstrainedTraps traps = new ConstrainedTraps(random);
    switch (kind) {
      case NEARLY_PARALLEL -> traps.nearlyParallel();
      case UNBOUNDED_VARIABLES -> traps.unboundedVariables();
      case OBJECTIVE_VARIABLE -> traps.objectiveVariable();
      case TYPED_DECIMALS -> traps.typedDecimals();
      case LARGE_INTEGERS -> traps.largeIntegers();
      case MIXED_SCALES -> traps.mixedScales();
    }
    Sense sense = Samples.pick(random, Sense.values());
    return new Program(
        traps.variables,
        sense,
        new Polynomial(
            0,
            traps.objective.stream()
                .map(term -> new Term(sense.sign() * term.coefficient(), term.factors()))
                .toList()),
        traps.rows);
  }

  /** Two rows, or a row and the objective, that meet far out or not at all. */
  private void nearlyParallel() {
    double far = power(6, 14);
    int x = farVariable();
    int y = farVariable();
    double unit = random.nextBoolean() ? far : 1;
    double tilted = unit * (far + whole(2)) / far;
    row(Relation.AT_LEAST, whole(2), Term.of(1, x), Term.of(-1, y));
    if (random.nextInt(3) > 0) {
      row(relation(), unit * whole(1), Term.of(unit, x), Term.of(-tilted, y));
      objective.addAll(List.of(Term.of(whole(2), x), Term.of(whole(1), y)));
    } else {
      objective.addAll(List.of(Term.of(unit, x), Term.of(-tilted, y)));
    }
    if (random.nextBoolean()) {
      int count = integer(0, 3);
      objective.addAll(List.of(Term.of(1, count, count), Term.of(-2, count)));
    }
  }

  private void unboundedVariables() {
    int count = integer(-1, 2);
    int end = add("e", Samples.gridInterval(random, -6), Domain.CONTINUOUS);
    int x = farVariable();
    int y = farVariable();
    double unit = Samples.pick(random, new Double[] {1.0, 0.1, 1.0 / 3});
    for (int index = random.nextInt(2, 5); index > 0; index--) {
      row(
          relation(),
          whole(9),
          Term.of(unit * whole(7), x),
          Term.of(whole(7), y),
          random.nextInt(4) == 0 ? Term.of(whole(2), count, x) : Term.of(whole(3), count, count));
    }
    objective.addAll(
        List.of(
            Term.of(unit * whole(3), x),
            Term.of(whole(3), y),
            Term.of(whole(3), count, end),
            Term.of(random.nextInt(3) == 0 ? 1 : 0, end, y)));
  }

  /** divisor · t ≥ (x − centre)^degree, multiplied out. */
  private void objectiveVariable() {
    int degree = random.nextInt(2, 5);
    double centre = Math.rint(random.nextDouble(1, 9) * power(1, 12 / degree));
    int x =
        random.nextBoolean()
            ? integer(centre - random.nextInt(-1, 5), 6)
            : add("e", Interval.of(centre, centre + random.nextDouble(1, 9)), Domain.CONTINUOUS);
    int height = add("t", Interval.of(-INFINITY, INFINITY), Domain.CONTINUOUS);
    List<Term> terms =
        new ArrayList<>(
            List.of(
                Term.of(Samples.pick(random, new Double[] {3.0, 7.0, 0.1, 10.0, 1.0}), height)));
    for (int exponent = 1; exponent <= degree; exponent++) {
      terms.add(
          new Term(
              -Divisors.binomial(degree, exponent) * Math.pow(-centre, degree - exponent),
              List.of(new Factor(x, exponent))));
    }
    row(
        random.nextBoolean() ? Relation.EQUAL : Relation.AT_LEAST,
        Math.pow(-centre, degree),
        terms.toArray(Term[]::new));
    objective.add(Term.of(Samples.pick(random, new Double[] {1.0, 1.0, 0.3, 5.0}), height));
    if (random.nextInt(3) == 0) {
      objective.add(Term.of(0.7, x));
    }
  }

  /** Rows that are tight on paper at a whole point, and that doubles miss by a rounding. */
  private void typedDecimals() {
    int first = integer(0, 4);
    int second = integer(-1, 4);
    BigDecimal start = decimal(100_000);
    int y =
        add(
            "y",
            Interval.of(start.doubleValue(), start.add(BigDecimal.ONE).doubleValue()),
            Domain.CONTINUOUS);
    int firstValue = random.nextInt(5);
    int secondValue = random.nextInt(-1, 4);
    for (int index = random.nextInt(1, 3); index > 0; index--) {
      BigDecimal alone = random.nextBoolean() ? BigDecimal.ONE : decimal(99);
      BigDecimal product = decimal(99).multiply(BigDecimal.valueOf(random.nextInt(-1, 2)));
      int side = random.nextInt(2);
      row(
          relation(),
          alone
              .multiply(BigDecimal.valueOf(firstValue))
              .add(product.multiply(BigDecimal.valueOf((long) firstValue * secondValue)))
              .add(start.multiply(BigDecimal.valueOf(side)))
              .doubleValue(),
          Term.of(alone.doubleValue(), first),
          Term.of(product.doubleValue(), first, second),
          Term.of(side, y));
    }
    objective.addAll(
        List.of(
            Term.of(whole(3), first, first),
            Term.of(whole(3), second),
            Term.of(whole(2), first, second)));
  }

  /** Rows of large whole numbers that some point meets, or misses by 1. */
  private void largeIntegers() {
    double size = power(2, 8);
    int x = integer(Math.rint(size * random.nextDouble(-1, 1)), 8);
    int y = integer(Math.rint(size * random.nextDouble()), 8);
    double[] point =
        variables.stream()
            .mapToDouble(variable -> variable.bounds().lower() + random.nextInt(9))
            .toArray();
    for (int index = random.nextInt(1, 3); index > 0; index--) {
      Polynomial body =
          Polynomial.of(
              Term.of(whole(2), x, y),
              Term.of(Math.rint(size * random.nextDouble(-1, 1)), x),
              Term.of(Math.rint(size * random.nextDouble()), y));
      rows.add(new Constraint("r" + index, body, relation(), body.valueAt(point) + whole(1)));
    }
    objective.addAll(List.of(Term.of(whole(3), x), Term.of(whole(3), y)));
  }

  private void mixedScales() {
    double[] sizes = {power(-4, 13), power(-4, 13)};
    int x = add("x", Interval.of(-sizes[0] * random.nextInt(3), 3 * sizes[0]), Domain.CONTINUOUS);
    int y = add("y", Interval.of(0, 5 * sizes[1]), Domain.CONTINUOUS);
    int count = integer(0, random.nextInt(1, 3));
    int end = add("e", Interval.of(-power(-4, 3), power(-4, 3)), Domain.CONTINUOUS);
    for (int index = random.nextInt(1, 4); index > 0; index--) {
      double scale = power(-4, 13);
      row(
          relation(),
          scale * whole(5),
          Term.of(scale * whole(4) / sizes[0], x),
          Term.of(scale * whole(4) / sizes[1], y),
          Term.of(scale * whole(2) / sizes[0], count, x),
          Term.of(scale * whole(3), count));
    }
    double scale = power(-4, 13);
    objective.addAll(
        List.of(
            Term.of(scale * whole(4) / sizes[0], x),
            Term.of(scale * whole(4) / sizes[1], end, y),
            Term.of(scale * whole(2), count, end)));
  }

  private int farVariable() {
    return add(
        "x",
        Interval.of(
            Samples.pick(random, new Double[] {0.0, 0.0, -INFINITY, -1e12}),
            random.nextBoolean() ? INFINITY : power(6, 16)),
        Domain.CONTINUOUS);
  }

  private int integer(double lower, int width) {
    return add("n", Interval.of(lower, lower + width), Domain.INTEGER);
  }

  private int add(String stem, Interval bounds, Domain domain) {
    variables.add(new Variable(stem + variables.size(), bounds, domain));
    return variables.size() - 1;
  }

  private void row(Relation relation, double side, Term... terms) {
    rows.add(new Constraint("c" + rows.size(), Polynomial.of(terms), relation, side));
  }

  private Relation relation() {
    return Samples.pick(random, Relation.values());
  }

  private double whole(int largest) {
    return random.nextInt(-largest, largest + 1);
  }

  private double power(int from, int before) {
    return Double.parseDouble("1e" + random.nextInt(from, before));
  }

  private BigDecimal decimal(int digits) {
    return BigDecimal.valueOf(random.nextInt(1, digits), random.nextInt(1, 3));
  }
}
