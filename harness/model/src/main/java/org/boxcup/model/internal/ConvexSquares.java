package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.DisjointSets;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.EnclosedSum;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * Writes each convex quadratic in an objective or an inequality as a sum of squares of linear
 * forms, whose tangents bound it without branching. The forms are triangular, so once a point
 * bounds the squares, propagation bounds free variables too.
 *
 * <p>The forms come from an LDLᵀ factorisation in doubles. What they leave of the quadratic is
 * enclosed and bounded below, so the result is a relaxation, and exact up to rounding.
 */
public final class ConvexSquares {
  private static final int MOST_VARIABLES = 300;

  /** A pivot or a loss below this share of the largest diagonal entry counts as zero. */
  private static final double NEGLIGIBLE = 1e-11;

  /** The square weight · (form · (x, 1))². */
  private static final class Square {
    final double weight;
    final double[] form;

    Square(double weight, double[] form) {
      this.weight = weight;
      this.form = form;
    }
  }

  /** Squares and a constant whose sum is nowhere above the quadratic. */
  private record Estimate(List<Square> squares, double constant, double loss) {}

  private final List<Variable> variables;
  private final List<Definition> definitions;
  private final Deadline deadline;
  private int steps;

  private ConvexSquares(Program program, Deadline deadline) {
    variables = new ArrayList<>(program.variables());
    definitions = new ArrayList<>(program.definitions());
    this.deadline = deadline;
  }

  /** A relaxation whose variables begin with those of the program. */
  public static Program of(Program program, Deadline deadline) {
    ConvexSquares squares = new ConvexSquares(program, deadline);
    Polynomial objective = squares.below(program.objective(), program.sense().sign());
    List<Constraint> rows =
        program.constraints().stream()
            .map(
                row ->
                    row.relation() == Relation.EQUAL || row.body().isLinear()
                        ? row
                        : new Constraint(
                            row.name(),
                            squares.below(row.body(), row.relation() == Relation.AT_MOST ? 1 : -1),
                            row.relation(),
                            row.rightSide()))
            .toList();
    return squares.variables.size() == program.variables().size()
        ? program
        : new Program(squares.variables, program.sense(), objective, rows, squares.definitions);
  }

  /** A polynomial that, times the sign, is nowhere above this one times the sign. */
  private Polynomial below(Polynomial polynomial, int sign) {
    if (polynomial.terms().stream()
        .noneMatch(
            term ->
                term.degree() == 2
                    && term.factors().size() == 1
                    && sign * term.coefficient() > 0)) {
      return polynomial;
    }
    List<Term> terms = new ArrayList<>();
    double constant = sign * polynomial.constant();
    for (List<Term> group : groups(polynomial)) {
      int[] members = members(group);
      boolean suits =
          members.length > 1
              && members.length <= MOST_VARIABLES
              && group.stream().allMatch(term -> term.degree() <= 2)
              // The LP makes more of a binary's products than their convexity.
              && Arrays.stream(members).noneMatch(member -> variables.get(member).isBinary());
      // With the linear terms inside the squares, the objective is bounded below by a constant.
      Optional<Estimate> whole =
          suits ? estimate(matrix(group, members, sign), members) : Optional.empty();
      List<Term> quadratic = group.stream().filter(term -> term.degree() == 2).toList();
      Optional<Estimate> estimate =
          whole.or(
              () -> suits ? estimate(matrix(quadratic, members, sign), members) : Optional.empty());
      group.stream()
          .filter(term -> estimate.isEmpty() || (whole.isEmpty() && term.degree() == 1))
          .forEach(terms::add);
      if (estimate.isPresent()) {
        constant = Directed.sumDown(constant, estimate.get().constant());
        estimate
            .get()
            .squares()
            .forEach(
                square ->
                    terms.add(
                        new Term(
                            sign * square.weight,
                            List.of(new Factor(define(square.form, members), 2)))));
      }
    }
    return new HashSet<>(terms).equals(new HashSet<>(polynomial.terms()))
        ? polynomial
        : new Polynomial(sign * constant, terms);
  }

  /** The terms in groups that share no variable. */
  private static Collection<List<Term>> groups(Polynomial polynomial) {
    int[] members = members(polynomial.terms());
    ToIntFunction<Factor> place = factor -> Arrays.binarySearch(members, factor.variable());
    DisjointSets groups = new DisjointSets(members.length);
    for (Term term : polynomial.terms()) {
      int first = place.applyAsInt(term.factors().get(0));
      term.factors().forEach(factor -> groups.join(first, place.applyAsInt(factor)));
    }
    return polynomial.terms().stream()
        .collect(
            Collectors.groupingBy(
                term -> groups.representative(place.applyAsInt(term.factors().get(0))),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  /** The variables of the terms, ascending. */
  private static int[] members(List<Term> terms) {
    return terms.stream()
        .flatMap(term -> term.factors().stream())
        .mapToInt(Factor::variable)
        .distinct()
        .sorted()
        .toArray();
  }

  /** The symmetric matrix of the terms in the members, followed by the constant 1. */
  private static double[][] matrix(List<Term> terms, int[] members, int sign) {
    double[][] matrix = new double[members.length + 1][members.length + 1];
    for (Term term : terms) {
      int row = Arrays.binarySearch(members, term.factors().get(0).variable());
      int column =
          term.degree() == 1
              ? members.length
              : Arrays.binarySearch(
                  members, term.factors().get(term.factors().size() - 1).variable());
      matrix[row][column] += sign * term.coefficient() / 2;
      matrix[column][row] += sign * term.coefficient() / 2;
    }
    return matrix;
  }

  /**
   * Unless the factorisation is exact, it is tried again with a slightly smaller diagonal. What is
   * left is then diagonally dominant, and so bounded below even where the variables are not.
   */
  private Optional<Estimate> estimate(double[][] matrix, int[] members) {
    double largest =
        IntStream.range(0, members.length)
            .mapToDouble(index -> matrix[index][index])
            .max()
            .orElseThrow();
    if (IntStream.range(0, members.length).anyMatch(index -> matrix[index][index] <= 0)) {
      return Optional.empty();
    }
    return DoubleStream.of(0, 4 * members.length * Tolerances.EPSILON * largest)
        .mapToObj(shift -> remainder(matrix, factorise(matrix, shift, largest), members))
        .filter(
            estimate ->
                estimate.loss() <= NEGLIGIBLE * Math.max(largest, Math.abs(estimate.constant())))
        .min(Comparator.comparingDouble(Estimate::loss));
  }

  /** With the largest pivot first, until none is clearly positive. */
  private List<Square> factorise(double[][] matrix, double shift, double largest) {
    int size = matrix.length - 1;
    double[][] rest = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, size).forEach(index -> rest[index][index] -= shift);
    List<Square> squares = new ArrayList<>();
    while (true) {
      deadline.check(steps++);
      int pivot =
          IntStream.range(0, size)
              .reduce((first, second) -> rest[second][second] > rest[first][first] ? second : first)
              .orElseThrow();
      double weight = rest[pivot][pivot];
      if (!(weight > NEGLIGIBLE * largest)) {
        return squares;
      }
      double[] form = Arrays.stream(rest[pivot]).map(entry -> entry / weight).toArray();
      squares.add(new Square(weight, form));
      for (int row = 0; row <= size; row++) {
        for (int column = 0; column <= size; column++) {
          rest[row][column] =
              row == pivot || column == pivot
                  ? 0
                  : rest[row][column] - weight * form[row] * form[column];
        }
      }
    }
  }

  /** Bounds what the squares leave, by 2·|x·y| ≤ x² + y² for each product in it. */
  private Estimate remainder(double[][] matrix, List<Square> squares, int[] members) {
    int size = members.length;
    double loss = 0;
    for (int row = 0; row < size; row++) {
      deadline.check(steps++);
      double diagonal = 0;
      for (int column = 0; column < size; column++) {
        Interval entry = left(matrix, squares, row, column);
        diagonal = Directed.sumDown(diagonal, row == column ? entry.lower() : -entry.magnitude());
      }
      double linear = left(matrix, squares, row, size).magnitude();
      double reach = variables.get(members[row]).bounds().magnitude();
      double withinBounds =
          Directed.productUp(
              reach, Directed.sumUp(2 * linear, Directed.productUp(Math.max(0, -diagonal), reach)));
      double anywhere =
          diagonal > 0
              ? Directed.quotientUp(Directed.productUp(linear, linear), diagonal)
              : Double.POSITIVE_INFINITY;
      loss = Directed.sumUp(loss, Math.min(withinBounds, anywhere));
    }
    double constant = Directed.sumDown(left(matrix, squares, size, size).lower(), -loss);
    return new Estimate(squares, constant, Double.isFinite(constant) ? loss : Double.NaN);
  }

  private static Interval left(double[][] matrix, List<Square> squares, int row, int column) {
    EnclosedSum sum = new EnclosedSum().add(matrix[row][column]);
    for (Square square : squares) {
      double scaled = square.weight * square.form[row];
      sum.addProduct(-scaled, square.form[column])
          .addProduct(-Math.fma(square.weight, square.form[row], -scaled), square.form[column]);
    }
    return Interval.of(sum.lower(), sum.upper());
  }

  private int define(double[] form, int[] members) {
    Polynomial value =
        new Polynomial(
            form[members.length],
            IntStream.range(0, members.length)
                .mapToObj(place -> Term.of(form[place], members[place]))
                .toList());
    definitions.add(new Definition.Sum(variables.size(), value));
    variables.add(
        new Variable("form" + variables.size(), value.range(variables), Domain.CONTINUOUS));
    return variables.size() - 1;
  }
}
