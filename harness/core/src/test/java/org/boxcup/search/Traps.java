package org.boxcup.search;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.Samples;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * Box programs of the kinds on which tolerances mislead, each with its optimum in exact arithmetic.
 */
final class Traps {
  /** A program, and a way to find its optimum that shares no code with any method. */
  record Trap(Program program, BigDecimal optimum) {}

  enum Kind {
    PENALTY,
    SQUARE,
    MIXED_SCALES,
    SHIFTED
  }

  private Traps() {}

  static Trap draw(Kind kind, SplittableRandom random) {
    Trap trap =
        switch (kind) {
          case PENALTY -> byCorners(square(random, 9, Math.pow(10, random.nextInt(2, 11)), true));
          case SQUARE ->
              byCorners(square(random, (int) Math.pow(10, random.nextInt(2, 7)), 1, false));
          case MIXED_SCALES -> byCorners(mixedScales(random));
          case SHIFTED -> shifted(random);
        };
    if (random.nextBoolean()) {
      return trap;
    }
    Polynomial objective = trap.program().objective();
    Polynomial negated =
        new Polynomial(
            -objective.constant(),
            objective.terms().stream()
                .map(term -> new Term(-term.coefficient(), term.factors()))
                .toList());
    return new Trap(
        new Program(trap.program().variables(), Sense.MAXIMIZE, negated, List.of()),
        trap.optimum().negate());
  }

  /** weight · (Σ size · b − target)², multiplied out, perhaps with small costs beside it. */
  private static Program square(
      SplittableRandom random, int largest, double weight, boolean costs) {
    int count = random.nextInt(3, 9);
    double[] sizes =
        random.ints(count, costs ? 1 : largest - 99, largest + 1).asDoubleStream().toArray();
    double target =
        Arrays.stream(sizes).filter(size -> random.nextBoolean()).sum()
            + (random.nextInt(4) == 0 ? 1 : 0);
    double unit = random.nextBoolean() ? 1 : 0.1;
    List<Term> terms = new ArrayList<>();
    for (int first = 0; first < count; first++) {
      terms.add(
          Term.of(
              -2 * weight * target * sizes[first] + (costs ? unit * random.nextInt(-3, 15) : 0),
              first));
      for (int second = 0; second < count; second++) {
        terms.add(Term.of(weight * sizes[first] * sizes[second], first, second));
      }
    }
    return Program.overBox(
        IntStream.range(0, count)
            .mapToObj(index -> new Variable("b" + index, Interval.of(0, 1), Domain.INTEGER))
            .toList(),
        new Polynomial(weight * target * target, terms));
  }

  /** Small products beside a huge one that is zero at the optimum. */
  private static Program mixedScales(SplittableRandom random) {
    List<Variable> variables = new ArrayList<>();
    IntStream.range(0, 3)
        .forEach(
            index ->
                variables.add(
                    Variable.continuous("x" + index, 0, Math.pow(10, random.nextInt(2, 8)))));
    IntStream.range(3, 8)
        .forEach(
            index ->
                variables.add(
                    new Variable(
                        "x" + index, Samples.gridInterval(random, -6), Domain.CONTINUOUS)));
    List<Term> terms = new ArrayList<>(List.of(Term.of(random.nextDouble(0.1, 9), 0, 1, 2)));
    IntStream.range(0, 8)
        .forEach(
            term ->
                terms.add(
                    Term.of(
                        random.nextInt(-90, 91) / 10.0,
                        random.ints(3, 8).distinct().limit(3).toArray())));
    return Program.overBox(variables, new Polynomial(0, terms));
  }

  /**
   * Σ (y − a)² ((y − b)² + c) + k (y1 − a1)² (y2 − a2)² + d, where each y is x less a large number.
   * It is least, at d, where y = a. All coefficients are whole, and small enough for a double.
   */
  private static Trap shifted(SplittableRandom random) {
    int count = random.nextInt(1, 3);
    double least = random.nextInt(-3, 4);
    List<Variable> variables = new ArrayList<>();
    List<Polynomial> parts = new ArrayList<>(List.of(new Polynomial(least, List.of())));
    Polynomial coupling = new Polynomial(count == 2 ? random.nextInt(3) : 0, List.of());
    for (int index = 0; index < count; index++) {
      int centre = random.nextInt(-2000, 2001);
      variables.add(
          new Variable(
              "x" + index,
              Interval.of(centre - random.nextDouble(0.5, 9), centre + random.nextDouble(0.5, 9)),
              random.nextInt(4) == 0 ? Domain.INTEGER : Domain.CONTINUOUS));
      Polynomial root = new Polynomial(-centre, List.of(Term.of(1, index)));
      Polynomial other =
          new Polynomial(-centre + random.nextInt(-3, 4), List.of(Term.of(1, index)));
      parts.add(
          product(
              product(root, root),
              sum(
                  List.of(
                      product(other, other), new Polynomial(random.nextInt(1, 3), List.of())))));
      coupling = product(coupling, product(root, root));
    }
    parts.add(coupling);
    return new Trap(Program.overBox(variables, sum(parts)), new BigDecimal(least));
  }

  private static Polynomial sum(List<Polynomial> parts) {
    return new Polynomial(
        parts.stream().mapToDouble(Polynomial::constant).sum(),
        parts.stream().flatMap(part -> part.terms().stream()).toList());
  }

  private static Polynomial product(Polynomial left, Polynomial right) {
    List<Term> terms = new ArrayList<>();
    for (Term first : left.terms()) {
      terms.add(new Term(first.coefficient() * right.constant(), first.factors()));
      right
          .terms()
          .forEach(
              second ->
                  terms.add(
                      new Term(
                          first.coefficient() * second.coefficient(),
                          Stream.concat(first.factors().stream(), second.factors().stream())
                              .toList())));
    }
    right
        .terms()
        .forEach(
            second ->
                terms.add(new Term(left.constant() * second.coefficient(), second.factors())));
    return new Polynomial(left.constant() * right.constant(), terms);
  }

  private static Trap byCorners(Program program) {
    return new Trap(
        program,
        Samples.corners(program)
            .map(corner -> Samples.exactValue(program, corner))
            .min(Comparator.naturalOrder())
            .orElseThrow());
  }
}
