package org.boxcup.model.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.geometry.internal.Plane;
import org.boxcup.model.Definition;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;

/**
 * The terms of one row that depend on a single variable or sum, taken as one function of it. Its
 * planes are lines of its convex and concave envelopes. Samples suggest a slope, and a search by
 * intervals proves the intercept.
 *
 * @param monomials those of the terms, and then that variable, the root
 * @param sum the terms, in a numbering where the root is 0 and the chain's variables follow
 * @param chain the definitions between the root and the terms, in their order and that numbering
 */
record OneVariable(List<List<Factor>> monomials, Polynomial sum, List<Definition> chain)
    implements ConvexPart {
  private static final int SAMPLES = 16;
  private static final int MOST_SPLITS = 40;
  private static final int LONGEST_CHAIN = 30;

  /**
   * A chord is worth its proof only if it cuts off this share of the function's range, since
   * branching does the fine work.
   */
  private static final double DEEP = 0.02;

  /** Tangents spare the branching, so far shallower ones are taken. */
  private static final double DEEP_TANGENT = 1e-7;

  /** It covers what rounding has taken from the coefficients of a defined sum. */
  private static final Interval NEARLY_ONE = Interval.of(1 - 2e-14, 1 + 2e-14);

  private static final Interval ANY =
      Interval.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  private static final Plane NONE = Plane.of(Double.NaN);

  /** Enclosures of a value and of its slope along the root. */
  private record Jet(Interval value, Interval slope) {
    Jet times(Jet other) {
      return new Jet(
          value.times(other.value), slope.times(other.value).plus(value.times(other.slope)));
    }
  }

  /** A part of the root's range, with a bound on the function less the line there. */
  private record Part(Interval range, double bound) {}

  /** Those that are more than a polynomial, or than one function, which have their own cuts. */
  static List<OneVariable> in(Program program, int highestDegree) {
    int[] roots = IntStream.range(0, program.variables().size()).toArray();
    Map<Integer, Integer> places = new HashMap<>();
    List<Polynomial> rows = new ArrayList<>(List.of(program.objective()));
    program.constraints().forEach(row -> rows.add(row.body()));
    for (Definition definition : program.definitions()) {
      places.put(definition.variable(), places.size());
      int[] sources = definition.operands().map(operand -> roots[operand]).distinct().toArray();
      if (sources.length == 1
          && !(definition instanceof Definition.Sum sum && sum.doubt() > 1e-14)) {
        roots[definition.variable()] = sources[0];
      } else if (definition instanceof Definition.Sum sum) {
        rows.add(sum.value());
      }
    }
    Set<OneVariable> found = new LinkedHashSet<>();
    int[] numbers = new int[roots.length];
    for (Polynomial row : rows) {
      Map<Integer, List<Term>> byRoot = new TreeMap<>();
      for (Term term : row.terms()) {
        int root = roots[term.factors().get(0).variable()];
        if (term.degree() <= highestDegree
            && term.factors().stream().allMatch(factor -> roots[factor.variable()] == root)
            && (term.degree() > 1 || term.factors().get(0).variable() != root)) {
          byRoot.computeIfAbsent(root, any -> new ArrayList<>()).add(term);
        }
      }
      byRoot.forEach(
          (root, terms) -> {
            SortedSet<Integer> reached = new TreeSet<>();
            Deque<Integer> open =
                terms.stream()
                    .flatMap(term -> term.factors().stream())
                    .map(Factor::variable)
                    .collect(Collectors.toCollection(ArrayDeque::new));
            while (!open.isEmpty() && reached.size() <= LONGEST_CHAIN) {
              int next = open.pop();
              int place = next == root ? -1 : Objects.requireNonNull(places.get(next));
              if (place >= 0 && reached.add(place)) {
                program.definitions().get(place).operands().forEach(open::push);
              }
            }
            List<Definition> chain = reached.stream().map(program.definitions()::get).toList();
            long calls = chain.stream().filter(Definition.Call.class::isInstance).count();
            boolean plain =
                terms.size() == 1
                    && terms.get(0).degree() == 1
                    && calls == 1
                    && chain.stream()
                        .noneMatch(
                            link -> link instanceof Definition.Sum sum && !sum.value().isLinear());
            if (open.isEmpty() && calls > 0 && !plain) {
              found.add(renumbered(root, terms, chain, numbers));
            }
          });
    }
    return List.copyOf(found);
  }

  private static OneVariable renumbered(
      int root, List<Term> terms, List<Definition> chain, int[] numbers) {
    numbers[root] = 0;
    IntStream.range(0, chain.size())
        .forEach(place -> numbers[chain.get(place).variable()] = place + 1);
    Polynomial sum = new Polynomial(0, terms);
    return new OneVariable(
        Stream.concat(
                sum.terms().stream().map(Term::monomial), Stream.of(List.of(new Factor(root, 1))))
            .toList(),
        Definitions.renumbered(sum, numbers),
        chain.stream().map(link -> Definitions.renumbered(link, numbers)).toList());
  }

  @Override
  public boolean isRedrawn() {
    return false;
  }

  /** A line below and one above, each only if the values seem to be beyond it. */
  @Override
  public List<Plane> planes(double[] values, IntFunction<Interval> bounds) {
    Interval range = bounds.apply(monomials.get(monomials.size() - 1).get(0).variable());
    if (!Double.isFinite(range.width())
        || range.isPoint()
        || !Double.isFinite(Arrays.stream(values).sum())) {
      return List.of(NONE, NONE);
    }
    double step = 1e-5 * range.width();
    double at =
        Math.max(range.lower() + step, Math.min(range.upper() - step, values[values.length - 1]));
    double given =
        IntStream.range(0, sum.terms().size())
            .mapToDouble(place -> sum.terms().get(place).coefficient() * values[place])
            .sum();
    double miss = valueAt(at) - given;
    if (Math.abs(miss)
        <= DEEP_TANGENT * Math.abs(valueAt(range.upper()) - valueAt(range.lower()))) {
      return List.of(NONE, NONE);
    }
    double[] points =
        DoubleStream.concat(
                IntStream.rangeClosed(0, SAMPLES)
                    .mapToDouble(
                        part -> range.clamp(range.lower() + range.width() * part / SAMPLES)),
                DoubleStream.of(at - step, at + step))
            .toArray();
    double[] heights = Arrays.stream(points).map(this::valueAt).toArray();
    return IntStream.of(1, -1)
        .mapToObj(sign -> sign * miss < 0 ? NONE : line(sign, range, at, given, points, heights))
        .toList();
  }

  private Plane line(
      int sign, Interval range, double at, double given, double[] points, double[] heights) {
    double lowest = Double.POSITIVE_INFINITY;
    double slope = 0;
    boolean tangent = false;
    for (int left = 0; left < points.length; left++) {
      for (int right = 0; right < points.length; right++) {
        double chord = sign * (heights[right] - heights[left]) / (points[right] - points[left]);
        double height = sign * heights[left] + chord * (at - points[left]);
        if (points[left] < at && points[right] > at && height < lowest && Double.isFinite(height)) {
          lowest = height;
          slope = chord;
          tangent = points[right] - points[left] < range.width() / SAMPLES / 2;
        }
      }
    }
    double depth = lowest - sign * given;
    DoubleSummaryStatistics spread =
        Arrays.stream(heights).filter(Double::isFinite).summaryStatistics();
    if (!(depth > (tangent ? DEEP_TANGENT : DEEP) * (spread.getMax() - spread.getMin())
        && Double.isFinite(depth))) {
      return NONE;
    }
    double[] coefficients =
        DoubleStream.concat(
                sum.terms().stream().mapToDouble(term -> sign * term.coefficient()),
                DoubleStream.of(-slope))
            .toArray();
    return Plane.of(-intercept(sign, slope, range, depth / 20), coefficients);
  }

  /**
   * A proved bound on sign · f(x) − slope · x over the range, which is refined until it is this
   * near to the least value.
   */
  private double intercept(int sign, double slope, Interval range, double accuracy) {
    PriorityQueue<Part> open = new PriorityQueue<>(Comparator.comparingDouble(Part::bound));
    open.add(part(sign, slope, range));
    double least = Double.POSITIVE_INFINITY;
    for (int split = 0; split < MOST_SPLITS && open.element().bound() < least - accuracy; split++) {
      Interval widest = open.remove().range();
      double middle = widest.clamp(widest.midpoint());
      for (double point : new double[] {widest.lower(), middle, widest.upper()}) {
        double height = sign * valueAt(point) - slope * point;
        least = height < least ? height : least;
      }
      open.add(part(sign, slope, Interval.of(widest.lower(), middle)));
      open.add(part(sign, slope, Interval.of(middle, widest.upper())));
    }
    return open.element().bound();
  }

  /**
   * The better of plain intervals and the mean value theorem, which is anchored at the lowest point
   * if the function is monotone.
   */
  private Part part(int sign, double slope, Interval range) {
    Optional<Jet> whole = lessTheLine(sign, slope, range);
    if (whole.isEmpty()) {
      return new Part(range, Double.POSITIVE_INFINITY);
    }
    Interval slopes = whole.get().slope();
    double anchor =
        slopes.lower() >= 0
            ? range.lower()
            : slopes.upper() <= 0 ? range.upper() : range.clamp(range.midpoint());
    double centred =
        lessTheLine(sign, slope, Interval.point(anchor))
            .map(
                there ->
                    there.value().plus(slopes.times(range.plus(Interval.point(-anchor)))).lower())
            .orElse(Double.NEGATIVE_INFINITY);
    return new Part(range, Math.max(whole.get().value().lower(), centred));
  }

  /** Nothing if the function is undefined on the whole range. */
  private Optional<Jet> lessTheLine(int sign, double slope, Interval range) {
    List<Jet> jets = new ArrayList<>(List.of(new Jet(range, Interval.point(1))));
    for (Definition link : chain) {
      if (link instanceof Definition.Call call) {
        Jet inner = jets.get(call.argument());
        Curve curve = Curve.of(call.function());
        Optional<Interval> image = CurveRanges.image(curve, inner.value());
        if (image.isEmpty()) {
          return Optional.empty();
        }
        Interval outer = CurveLines.slopes(curve, inner.value());
        jets.add(new Jet(image.get(), outer.isFinite() ? outer.times(inner.slope()) : ANY));
      } else if (link instanceof Definition.Sum defined) {
        jets.add(jet(defined.value(), defined.isExact() ? Interval.point(1) : NEARLY_ONE, jets));
      }
    }
    Jet jet = jet(sum, Interval.point(sign), jets);
    Interval falling = Interval.point(-slope);
    // A factor that is exactly zero must not hide that another one is undefined or jumps.
    boolean smooth = jets.stream().allMatch(each -> each.slope().isFinite());
    return Optional.of(
        new Jet(jet.value().plus(falling.times(range)), smooth ? jet.slope().plus(falling) : ANY));
  }

  private static Jet jet(Polynomial polynomial, Interval scale, List<Jet> jets) {
    Interval value = scale.times(Interval.point(polynomial.constant()));
    Interval slope = Interval.point(0);
    for (Term term : polynomial.terms()) {
      Jet product = new Jet(scale.times(Interval.point(term.coefficient())), Interval.point(0));
      for (Factor factor : term.factors()) {
        Jet base = jets.get(factor.variable());
        int exponent = factor.exponent();
        product =
            product.times(
                exponent == 1
                    ? base
                    : new Jet(
                        base.value().power(exponent),
                        base.value()
                            .power(exponent - 1)
                            .times(Interval.point(exponent))
                            .times(base.slope())));
      }
      value = value.plus(product.value());
      slope = slope.plus(product.slope());
    }
    return new Jet(value, slope);
  }

  private double valueAt(double point) {
    double[] values = new double[chain.size() + 1];
    values[0] = point;
    for (Definition link : chain) {
      values[link.variable()] =
          link instanceof Definition.Call call
              ? call.function().valueAt(values[call.argument()])
              : ((Definition.Sum) link).value().valueAt(values);
    }
    return sum.valueAt(values);
  }
}
