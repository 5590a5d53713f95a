package org.boxcup.relax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.internal.Planner;
import org.boxcup.relax.internal.volume.Body;
import org.boxcup.relax.internal.volume.Bracketing;
import org.boxcup.relax.internal.volume.Graph;
import org.boxcup.relax.internal.volume.HullBody;
import org.boxcup.relax.internal.volume.RelaxedBody;
import org.boxcup.relax.internal.volume.SobolPoints;

/**
 * The volumes of the relaxations of one small expression over its domain, with every auxiliary
 * variable projected out. A volume is the integral of the relaxation's height: the greatest value
 * that it allows, less the least. For one thread.
 */
public final class TermVolumes {
  /** The most factors of a product on a box. */
  public static final int MOST_FACTORS = 8;

  /** The most variables of any other expression, or of one under rows. */
  public static final int MOST_VARIABLES = 4;

  private static final List<Relaxation> MEASURED =
      List.of(
          Relaxation.RLT,
          Relaxation.HULL,
          Relaxation.BEST,
          Relaxation.MIDDLE,
          Relaxation.WORST,
          Relaxation.AS_WRITTEN);

  /** The standard error comes from this many independent scramblings of the same points. */
  private static final int SCRAMBLINGS = 16;

  private static final int FIRST_POINTS = 32;
  private static final int MOST_POINTS = 8192;
  private static final double WANTED_ERROR = 3e-4;

  /**
   * The sample is not doubled once it has taken this many multiplications, which is about half a
   * second.
   */
  private static final long MOST_WORK = 600_000_000;

  /** A larger LP, as rlt has for high powers, would take most of the budget. */
  private static final int MOST_AUXILIARIES = 40;

  /**
   * One volume.
   *
   * @param relaxation {@link Relaxation#ENVELOPE} for the true hull, and nothing for a line of the
   *     ranking of groupings
   * @param grouping empty unless it is McCormick's inequalities on a single product
   * @param standardError 0 if the volume is exact
   */
  public record Line(
      Optional<Relaxation> relaxation, String grouping, double volume, double standardError) {}

  private record Candidate(
      Optional<Relaxation> relaxation, String grouping, Body body, OptionalDouble exactVolume) {}

  private final Program program;
  private final Graph graph;
  private final List<Candidate> candidates = new ArrayList<>();
  private final Map<Line, Body> lines = new LinkedHashMap<>();

  /** The volumes of a program's objective, over the domain that its bounds and constraints give. */
  public static TermVolumes of(Program program) {
    return of(program, Pairing.LEAST_VOLUME, 1);
  }

  /**
   * The same under this pairing, and with this seed for the sample.
   *
   * @throws InputException if there are too many variables, the domain is empty, or the objective
   *     is undefined or unbounded on it
   */
  public static TermVolumes of(Program program, Pairing pairing, long seed) {
    return new TermVolumes(program, pairing, seed);
  }

  private TermVolumes(Program program, Pairing pairing, long seed) {
    this.program = program;
    graph = new Graph(program);
    List<Term> products =
        program.objective().terms().stream().filter(term -> term.degree() > 1).toList();
    List<Factor> factors = products.size() == 1 ? products.get(0).factors() : List.of();
    List<Interval> box = program.decisionVariables().stream().map(Variable::bounds).toList();
    boolean plain =
        program.isUnconstrained()
            && program.objective().terms().size() == 1
            && program.objective().constant() == 0
            && factors.size() == box.size()
            && !factors.isEmpty()
            && products.get(0).degree() == box.size()
            && products.get(0).coefficient() == 1;
    requireSmallAndBounded(plain);
    candidates.add(
        new Candidate(
            Optional.of(Relaxation.ENVELOPE),
            "",
            plain ? HullBody.ofProduct(box) : graph.hull(false),
            exactVolume(plain, factors, Recipe.of(Relaxation.HULL))));
    List<double[]> few =
        new SobolPoints(Math.max(1, factors.size()), seed).next(factors.size() > 5 ? 128 : 512);
    List<Bracketing> leaves = Bracketing.leaves(factors, program.variables(), few);
    boolean hasTriple = program.terms().anyMatch(term -> term.factors().size() > 2);
    for (Relaxation relaxation :
        hasTriple ? MEASURED : List.of(Relaxation.RLT, Relaxation.BEST, Relaxation.AS_WRITTEN)) {
      Recipe recipe = Recipe.of(relaxation).with(pairing);
      RelaxedBody body = new RelaxedBody(program, recipe);
      boolean grouped =
          relaxation != Relaxation.RLT && relaxation != Relaxation.HULL && factors.size() > 1;
      // On a product of distinct variables rlt is the true hull.
      if (relaxation != Relaxation.RLT
          || (!plain && body.auxiliaryVariables() <= MOST_AUXILIARIES)) {
        candidates.add(
            new Candidate(
                Optional.of(relaxation),
                grouped
                    ? new Planner(program.variables(), recipe)
                        .bracketing(factors, leaves)
                        .describe(program)
                    : "",
                body,
                exactVolume(plain, factors, recipe)));
      }
    }
    if (factors.size() > 3 && factors.size() <= MOST_FACTORS) {
      for (Bracketing bracketing : Bracketing.best(leaves, factors.size() == 4 ? 15 : 5)) {
        Recipe recipe =
            Recipe.of(Relaxation.BEST)
                .with(Groupings.of(program, bracketing.multiplications().toList()));
        candidates.add(
            new Candidate(
                Optional.empty(),
                bracketing.describe(program),
                new RelaxedBody(program, recipe),
                OptionalDouble.empty()));
      }
    }
    measure(box, plain ? Optional.empty() : Optional.of(graph.hull(true)), seed);
  }

  private void requireSmallAndBounded(boolean plain) {
    int count = program.decisionVariables().size();
    if (count < 1 || count > (plain ? MOST_FACTORS : MOST_VARIABLES)) {
      throw new InputException(
          "there are "
              + count
              + " variables; give a product of 2 to "
              + MOST_FACTORS
              + " on a box, or any expression in 1 to "
              + MOST_VARIABLES);
    }
    for (Variable variable : program.decisionVariables()) {
      if (!variable.bounds().isFinite() || variable.bounds().isPoint() || variable.isInteger()) {
        throw new InputException(
            variable.name()
                + " has no range of positive, finite width, so there is no volume; give it one, or"
                + " write it as a number");
      }
    }
    for (Variable variable : program.variables()) {
      if (!variable.bounds().isFinite()) {
        throw new InputException(
            variable.name()
                + " is unbounded on the box, and so is every relaxation; narrow the ranges until"
                + " its pole lies outside them");
      }
    }
    Planner.requireBounds(Program.overBox(program.variables(), program.objective()));
  }

  private OptionalDouble exactVolume(boolean plain, List<Factor> factors, Recipe recipe) {
    if (!plain || factors.size() > 3) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        factors.size() == 3
            ? new Planner(program.variables(), recipe).plan(factors).volume()
            : Math.pow(
                    program.variables().get(0).bounds().width()
                        * program.variables().get(1).bounds().width(),
                    2)
                / 6);
  }

  /** All bodies get the same points, so their differences are far more exact than their volumes. */
  private void measure(List<Interval> box, Optional<Body> coarseHull, long seed) {
    List<Body> bodies =
        Stream.concat(candidates.stream().map(Candidate::body), coarseHull.stream()).toList();
    List<SobolPoints> scramblings =
        LongStream.range(0, SCRAMBLINGS)
            .mapToObj(number -> new SobolPoints(box.size(), SCRAMBLINGS * seed + number))
            .toList();
    double size =
        box.stream().mapToDouble(Interval::width).reduce(1, (left, right) -> left * right);
    double[][] volumes = new double[bodies.size()][SCRAMBLINGS];
    boolean done = candidates.get(0).exactVolume().isPresent();
    for (int count = 0; !done; ) {
      int more = Math.max(FIRST_POINTS, count);
      for (int number = 0; number < SCRAMBLINGS; number++) {
        // The true hull's LPs are the dear ones, and it has no point that a relaxation excludes.
        List<double[]> points =
            scramblings.get(number).next(more).stream()
                .filter(
                    point -> program.constraints().isEmpty() || bodies.get(1).at(point).isPresent())
                .toList();
        for (int body = 0; body < bodies.size(); body++) {
          volumes[body][number] =
              (count * volumes[body][number]
                      + points.size() * size * bodies.get(body).meanHeight(points))
                  / (count + more);
        }
      }
      count += more;
      done =
          count >= MOST_POINTS
              || bodies.stream().mapToLong(Body::work).sum() > MOST_WORK
              || Stream.of(volumes)
                  .allMatch(
                      each ->
                          standardError(each) <= WANTED_ERROR * StatUtils.mean(each)
                              && StatUtils.mean(each) > 0);
    }
    // Richardson's extrapolation adds what the fine grid still lacks. All of that counts as
    // uncertain.
    double lacking =
        coarseHull.isEmpty()
            ? 0
            : Math.max(0, StatUtils.mean(volumes[0]) - StatUtils.mean(volumes[bodies.size() - 1]))
                / 3;
    double smallest =
        IntStream.range(1, candidates.size())
            .mapToDouble(body -> StatUtils.mean(volumes[body]))
            .min()
            .orElseThrow();
    List<Map.Entry<Line, Body>> found = new ArrayList<>();
    for (int body = 0; body < candidates.size(); body++) {
      Candidate candidate = candidates.get(body);
      double sampled =
          body == 0
              ? Math.min(smallest, StatUtils.mean(volumes[0]) + lacking)
              : StatUtils.mean(volumes[body]);
      found.add(
          Map.entry(
              new Line(
                  candidate.relaxation(),
                  candidate.grouping(),
                  candidate.exactVolume().orElse(sampled),
                  Math.hypot(standardError(volumes[body]), body == 0 ? lacking : 0)),
              candidate.body()));
    }
    found.sort(
        Comparator.comparingDouble(
            entry -> entry.getKey().relaxation().isPresent() ? -1 : entry.getKey().volume()));
    found.forEach(entry -> lines.put(entry.getKey(), entry.getValue()));
  }

  private static double standardError(double[] estimates) {
    return Math.sqrt(StatUtils.variance(estimates) / estimates.length);
  }

  /**
   * The true hull, then Boxcup's relaxations, then for four or more factors the groupings by rising
   * volume.
   */
  public List<Line> lines() {
    return List.copyOf(lines.keySet());
  }

  /**
   * The line of a relaxation. There is always one for the envelope, for best and as written; the
   * others have one where they can differ.
   */
  public Optional<Line> line(Relaxation relaxation) {
    return lines().stream()
        .filter(line -> line.relaxation().equals(Optional.of(relaxation)))
        .findFirst();
  }

  public Program program() {
    return program;
  }

  /**
   * The values that a line's relaxation allows at a point, given as a share of each variable's
   * range; nothing if it excludes the point.
   */
  public Optional<Interval> allowedAt(Line line, double[] shares) {
    return Objects.requireNonNull(lines.get(line)).at(shares);
  }

  /** The expression's value at such a point; nothing outside the domain. */
  public OptionalDouble valueAt(double[] shares) {
    return DoubleStream.of(graph.valueAt(shares)).filter(Double::isFinite).findAny();
  }
}
