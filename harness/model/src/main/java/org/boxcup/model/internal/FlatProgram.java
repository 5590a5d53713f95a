package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.Definition;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * A program as arrays for inner loops: rows that are linear in a table of distinct monomials.
 * Monomial i is variable i, as far as the variables go. No coefficient is rounded on the way.
 */
public final class FlatProgram {
  /** A variable that is a function of another. */
  public record Call(int variable, Curve curve, int argument) {}

  /** The constraint {@code lower ≤ constant + Σ coefficients · monomials ≤ upper}. */
  public static final class Row {
    public final int[] monomials;
    public final double[] coefficients;
    public final double constant;
    public final double lower;
    public final double upper;

    /** See {@link RowData#error}. */
    public final double dataError;

    /** See {@link RowData#leastSize}. */
    public final double leastSize;

    /** The row sign · result − slope · argument ≥ intercept. */
    public static Row of(Call call, int sign, CurveLines.Line line) {
      return new Row(
          new int[] {call.variable(), call.argument()},
          new double[] {sign, -line.slope()},
          0,
          Relation.AT_LEAST.allowed(line.intercept()),
          0,
          1);
    }

    /** The row of a plane on monomials with these numbers, of which a negative one stands for 1. */
    public static Row of(ConvexPart.Plane plane, int[] numbers) {
      int[] places =
          IntStream.range(0, numbers.length).filter(place -> numbers[place] >= 0).toArray();
      double constant =
          IntStream.range(0, numbers.length)
              .filter(place -> numbers[place] < 0)
              .mapToDouble(plane.coefficients()::get)
              .reduce(plane.constant(), Directed::sumUp);
      return new Row(
          Arrays.stream(places).map(place -> numbers[place]).toArray(),
          Arrays.stream(places).mapToDouble(plane.coefficients()::get).toArray(),
          constant,
          Relation.AT_LEAST.allowed(0),
          0,
          1);
    }

    /** The row that a variable is at least this. */
    public static Row atLeast(int variable, double least) {
      return new Row(
          new int[] {variable}, new double[] {1}, 0, Relation.AT_LEAST.allowed(least), 0, 1);
    }

    private Row(
        int[] monomials,
        double[] coefficients,
        double constant,
        Interval allowed,
        double dataError,
        double leastSize) {
      this.leastSize = leastSize;
      this.dataError = dataError;
      this.monomials = monomials;
      this.coefficients = coefficients;
      this.constant = constant;
      lower = allowed.lower();
      upper = allowed.upper();
    }
  }

  public final Program source;
  public final int variables;
  public final boolean[] integer;

  /** The variables that need only their two ends. */
  public final boolean[] twoValued;

  /**
   * The variables in a product, a power or a definition's operands, and those in a constraint or a
   * definition.
   */
  public final boolean[] nonlinear;

  public final boolean[] constrained;

  /** For each monomial its variables, ascending, and their exponents. */
  public final int[][] factors;

  public final int[][] exponents;

  /** To be minimised. */
  public final Row objective;

  /** The constraints, and then for each defined sum the equation that ties it to its variable. */
  public final List<Row> rows;

  public final List<Call> calls;

  /**
   * The convex parts, each with the numbers of its monomials. The number of the monomial 1 is
   * negative.
   */
  public final Map<ConvexPart, int[]> parts = new LinkedHashMap<>();

  private final Deadline deadline;
  private int termsRead;
  private final List<List<Factor>> monomials = new ArrayList<>();

  private FlatProgram(
      Program program, BitSet ends, List<ConvexPart> convexParts, Deadline deadline) {
    this.deadline = deadline;
    source = program;
    variables = program.variables().size();
    integer = new boolean[variables];
    twoValued = new boolean[variables];
    nonlinear = new boolean[variables];
    constrained = new boolean[variables];
    Map<MonomialKey, Integer> numbers = new HashMap<>();
    for (int index = 0; index < variables; index++) {
      integer[index] = program.variables().get(index).isInteger();
      twoValued[index] = ends.get(index);
      monomials.add(List.of(new Factor(index, 1)));
    }
    objective =
        row(
            program.objective(),
            program.sense().sign(),
            Interval.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
            0,
            1,
            numbers);
    calls =
        Definitions.calls(program)
            .map(call -> new Call(call.variable(), Curve.of(call.function()), call.argument()))
            .toList();
    rows =
        Definitions.tied(program).constraints().stream()
            .map(
                row ->
                    row(
                        row.body(),
                        1,
                        row.allowed(),
                        RowData.error(row, program.variables()),
                        RowData.leastSize(row, program.variables()),
                        numbers))
            .toList();
    for (ConvexPart part : convexParts) {
      parts.put(
          part,
          part.monomials().stream()
              .mapToInt(monomial -> monomial.isEmpty() ? -1 : number(reduced(monomial), numbers))
              .toArray());
    }
    factors =
        monomials.stream()
            .map(monomial -> monomial.stream().mapToInt(Factor::variable).toArray())
            .toArray(int[][]::new);
    exponents =
        monomials.stream()
            .map(monomial -> monomial.stream().mapToInt(Factor::exponent).toArray())
            .toArray(int[][]::new);
    Stream.of(factors)
        .skip(variables)
        .flatMapToInt(Arrays::stream)
        .forEach(variable -> nonlinear[variable] = true);
    rows.stream()
        .flatMapToInt(row -> Arrays.stream(row.monomials))
        .flatMap(monomial -> Arrays.stream(factors[monomial]))
        .forEach(variable -> constrained[variable] = true);
    Definitions.involved(program).stream().forEach(variable -> constrained[variable] = true);
    program.definitions().stream()
        .flatMapToInt(Definition::operands)
        .forEach(variable -> nonlinear[variable] = true);
  }

  public static FlatProgram of(Program program, Deadline deadline) {
    return new FlatProgram(program, new BitSet(), List.of(), deadline);
  }

  /** As it stands, with these variables known to need only their ends. */
  public static FlatProgram of(Program program, BitSet twoValued, Deadline deadline) {
    return new FlatProgram(program, twoValued, List.of(), deadline);
  }

  /**
   * With the rows that its definitions imply, with long monomials split by further variables, and
   * with these variables known to need only their ends.
   */
  public static FlatProgram lifted(Program program, BitSet ends, Deadline deadline) {
    Program extended = ConvexParts.prepared(Definitions.boundedByRows(program));
    Program lifted = Lifting.of(ImpliedRows.add(extended));
    BitSet twoValued = (BitSet) ends.clone();
    for (int index = 0; index < lifted.variables().size(); index++) {
      Variable variable = lifted.variables().get(index);
      twoValued.set(
          index, ends.get(index) || (variable.isInteger() && variable.bounds().width() <= 1));
    }
    return new FlatProgram(lifted, twoValued, ConvexParts.of(extended), deadline);
  }

  public List<Factor> monomial(int number) {
    return monomials.get(number);
  }

  /**
   * Shrinks a variable's interval to the values that it can take within these; false if there is
   * none.
   */
  public boolean restrict(Bounds box, int variable, double least, double greatest) {
    double lower = box.lower[variable];
    double upper = box.upper[variable];
    if (least > lower) {
      box.lower[variable] =
          twoValued[variable]
              ? Math.max(least, upper)
              : integer[variable] ? Math.ceil(least) : least;
    }
    if (greatest < upper) {
      box.upper[variable] =
          twoValued[variable]
              ? Math.min(greatest, lower)
              : integer[variable] ? Math.floor(greatest) : greatest;
    }
    return box.lower[variable] <= box.upper[variable];
  }

  private Row row(
      Polynomial polynomial,
      int sign,
      Interval allowed,
      double dataError,
      double leastSize,
      Map<MonomialKey, Integer> numbers) {
    int[] used = new int[polynomial.terms().size()];
    double[] coefficients = new double[used.length];
    Map<Integer, Integer> places = new HashMap<>();
    int size = 0;
    for (Term term : polynomial.terms()) {
      deadline.check(termsRead++);
      int monomial =
          term.degree() == 1
              ? term.factors().get(0).variable()
              : number(reduced(term.monomial()), numbers);
      // A binary's powers are one monomial, but their coefficients are added only if that is exact.
      Integer place = places.putIfAbsent(monomial, size);
      if (place != null && DD.ofSum(coefficients[place], sign * term.coefficient()).lo() == 0) {
        coefficients[place] += sign * term.coefficient();
      } else {
        used[size] = monomial;
        coefficients[size++] = sign * term.coefficient();
      }
    }
    return new Row(
        Arrays.copyOf(used, size),
        Arrays.copyOf(coefficients, size),
        sign * polynomial.constant(),
        allowed,
        dataError,
        leastSize);
  }

  private List<Factor> reduced(List<Factor> monomial) {
    return monomial.stream()
        .map(
            factor ->
                source.variables().get(factor.variable()).isBinary()
                    ? new Factor(factor.variable(), 1)
                    : factor)
        .toList();
  }

  private int number(List<Factor> monomial, Map<MonomialKey, Integer> numbers) {
    return monomial.size() == 1 && monomial.get(0).exponent() == 1
        ? monomial.get(0).variable()
        : numbers.computeIfAbsent(
            new MonomialKey(monomial),
            key -> {
              monomials.add(monomial);
              return monomials.size() - 1;
            });
  }

  /** The program's box with each integer fixed as in the point. */
  public Bounds withIntegersAt(double[] point) {
    Bounds box = Bounds.of(source.variables());
    IntStream.range(0, variables)
        .filter(variable -> integer[variable])
        .forEach(variable -> box.fix(variable, point[variable]));
    return box;
  }
}
