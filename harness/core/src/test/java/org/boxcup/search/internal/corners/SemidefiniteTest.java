package org.boxcup.search.internal.corners;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.junit.jupiter.api.Test;

class SemidefiniteTest {
  private static CostTables tables(int size, Interval bounds, List<Term> terms) {
    List<Variable> variables =
        IntStream.range(0, size)
            .mapToObj(index -> new Variable("x" + index, bounds, Domain.CONTINUOUS))
            .toList();
    return new CostTables(Program.overBox(variables, new Polynomial(0, terms)), Deadline.never());
  }

  /** With ties, or with coefficients of many sizes. */
  private static CostTables draw(SplittableRandom random, int size) {
    boolean whole = random.nextBoolean();
    int decades = random.nextBoolean() ? 1 : 15;
    List<Term> terms = new ArrayList<>(List.of(Term.of(1, 0, 1)));
    for (int first = 0; first < size; first++) {
      for (int second = first; second < size; second++) {
        double coefficient =
            whole
                ? random.nextInt(-2, 3)
                : random.nextGaussian() * Math.pow(10, random.nextInt(decades) - 4);
        terms.add(
            first == second ? Term.of(coefficient, first) : Term.of(coefficient, first, second));
      }
    }
    return tables(size, Interval.of(-random.nextInt(3), 1), terms);
  }

  private static long sumAt(CostTables tables, int corner) {
    long sum = 0;
    for (int table = 0; table < tables.scopes.length; table++) {
      int entry = 0;
      for (int place = 0; place < tables.scopes[table].length; place++) {
        entry |= ((corner >> tables.scopes[table][place]) & 1) << place;
      }
      sum += tables.values[table][entry];
    }
    return sum;
  }

  private static long visitEveryCorner(CostTables tables) {
    return IntStream.range(0, 1 << tables.variables)
        .mapToLong(corner -> sumAt(tables, corner))
        .min()
        .orElseThrow();
  }

  /** With costs in cycles too. */
  private static Network ascended(CostTables tables) {
    Network network = new Reduction().root(tables);
    SmoothAscent smooth = new SmoothAscent();
    smooth.setWidth(network, 0.5);
    smooth.pass(network);
    new Cycles().separate(network, network.size, smooth);
    smooth.pass(network);
    Ascent.pass(network);
    return network;
  }

  /** A cutoff at the optimum or just above it tempts the bound to overshoot. */
  @Property(seed = "1", tries = 150)
  void neverPassesTheOptimumAndComesNearIt(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    CostTables tables = draw(random, random.nextInt(2, 10));
    long optimum = visitEveryCorner(tables);
    Network network = ascended(tables);
    // The tables' ranges add up to between 2^54 and 2^57.
    for (long above : new long[] {-1L << 40, 0, 1, 1L << 30, 1L << 58}) {
      assertThat(new Semidefinite(network, null).solve(optimum + above, true, Deadline.never()))
          .isBetween(optimum - (1L << 51), optimum);
    }
  }

  /** The plain relaxation of a five-cycle gives −5·cos(π/5) = −4.05, and the optimum is −3. */
  @Test
  void trianglesCloseAFiveCycle() {
    CostTables tables =
        tables(
            5,
            Interval.of(-1, 1),
            IntStream.range(0, 5).mapToObj(spin -> Term.of(1, spin, (spin + 1) % 5)).toList());
    long bound =
        new Semidefinite(new Reduction().root(tables), null)
            .solve(Long.MAX_VALUE / 4, true, Deadline.never());
    assertThat(tables.objective(bound)).isBetween(-3.05, -3.0);
  }

  @Test
  void aDiagonalThatIsTooLowProvesNothing() {
    // Three spins that all repel: the least eigenvalue is −1, and the least sum is −1.
    long one = 1L << 40;
    long[][] couplings = {{}, {one}, {one, one}};
    double[] diagonal = {one, one, one};
    assertThat(GramCertificate.bound(couplings, diagonal, -0.001 * one)).isEmpty();
    assertThat(GramCertificate.bound(couplings, diagonal, 0.001 * one).orElseThrow())
        .isBetween((long) (-1.502 * one), (long) (-1.5 * one));
  }

  /** The vectors round to (1) and (1, 1), whose product leaves 1 of the coupling. */
  @Test
  void aCoarseFactorStillGivesATrueBound() {
    assertThat(GramCertificate.bound(new long[][] {{}, {3}}, new double[] {3.5, 3.5}, 0))
        .hasValue(-4);
  }

  @Property(seed = "1", tries = 40)
  void theSpinFormIsJustBelowTheNetworkAtEveryCorner(@ForAll long seed) {
    CostTables tables = draw(new SplittableRandom(seed), 5);
    SpinForm form = new SpinForm(ascended(tables));
    for (int corner = 0; corner < 1 << 5; corner++) {
      int spins = corner << 1;
      long sum = 0;
      for (int first = 1; first < form.size; first++) {
        for (int second = 0; second < first; second++) {
          int differ = ((spins >> first) ^ (spins >> second)) & 1;
          sum += form.couplings[first][second] * (1 - 2 * differ);
        }
      }
      long value = sumAt(tables, corner);
      assertThat(form.networkBound(sum)).isBetween(value - (1L << 22), value);
    }
  }

  @Property(seed = "1", tries = 60)
  void aSearchOnItAloneAgreesWithVisitingEveryCorner(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    CostTables tables = draw(random, random.nextInt(8, 14));

    boolean[] best = searchOnItAlone(tables);
    int corner = IntStream.range(0, best.length).map(bit -> best[bit] ? 1 << bit : 0).sum();
    assertThat(sumAt(tables, corner)).isEqualTo(visitEveryCorner(tables));
  }

  /** A cardinality equation, a knapsack and a range, which some corner satisfies. */
  private static Program drawUnderRows(SplittableRandom random, int size) {
    List<Term> terms = new ArrayList<>(List.of(Term.of(1, 0, 1)));
    for (int count = 0; count < 4 * size; count++) {
      terms.add(Term.of(random.nextInt(-9, 10), random.ints(2, 0, size).distinct().toArray()));
    }
    double[] feasible = random.ints(size, 0, 2).asDoubleStream().toArray();
    List<Constraint> rows = new ArrayList<>();
    for (int count = random.nextInt(1, 4); count > 0; count--) {
      int least = random.nextBoolean() ? 1 : -4;
      int most = random.nextBoolean() ? 2 : 9;
      Polynomial body =
          new Polynomial(
              0,
              IntStream.range(0, size)
                  .mapToObj(variable -> Term.of(random.nextInt(least, most), variable))
                  .toList());
      rows.add(
          new Constraint(
              "", body, Samples.pick(random, Relation.values()), body.valueAt(feasible)));
    }
    return new Program(Samples.binaries(size), Sense.MINIMIZE, new Polynomial(0, terms), rows);
  }

  private static long bestFeasible(CostTables tables) {
    return IntStream.range(0, 1 << tables.variables)
        .mapToObj(
            corner -> {
              boolean[] bits = new boolean[tables.variables];
              IntStream.range(0, bits.length)
                  .forEach(bit -> bits[bit] = ((corner >> bit) & 1) == 1);
              return tables.sumAt(bits);
            })
        .flatMapToLong(OptionalLong::stream)
        .min()
        .orElseThrow();
  }

  @Property(seed = "2", tries = 200)
  void underRowsItNeverPassesTheOptimum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Program program = drawUnderRows(random, random.nextInt(3, 10));
    CostTables tables = new CostTables(program, Deadline.never());
    long optimum = bestFeasible(tables);
    assertThat(tables.objective(optimum)).isEqualTo(Samples.feasibleValues(program).get(0));
    Network network = ascended(tables);

    for (long above : new long[] {0, 1, 1L << 30, 1L << 50}) {
      assertThat(new Semidefinite(network, null).solve(optimum + above, true, Deadline.never()))
          .isLessThanOrEqualTo(optimum);
    }
  }

  /**
   * Any 4 of 12 vertices of a complete graph have 6 edges. The row's multiplier alone allows 22.
   */
  @Test
  void anEquationTimesEachVariableMakesItTight() {
    List<Term> edges =
        IntStream.range(0, 144)
            .filter(pair -> pair / 12 < pair % 12)
            .mapToObj(pair -> Term.of(-1, pair / 12, pair % 12))
            .toList();
    Polynomial count =
        new Polynomial(0, IntStream.range(0, 12).mapToObj(vertex -> Term.of(1, vertex)).toList());
    CostTables tables =
        new CostTables(
            new Program(
                Samples.binaries(12),
                Sense.MINIMIZE,
                new Polynomial(0, edges),
                List.of(new Constraint("", count, Relation.EQUAL, 4))),
            Deadline.never());

    long bound =
        new Semidefinite(ascended(tables), null)
            .solve(bestFeasible(tables), true, Deadline.never());

    assertThat(tables.objective(bound)).isBetween(-6.3, -6.0);
  }

  /** Each child inherits the multipliers of its parent's rows. */
  @Property(seed = "3", tries = 80)
  void aSearchOnItAloneUnderRowsFindsTheOptimum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    CostTables tables =
        new CostTables(drawUnderRows(random, random.nextInt(8, 13)), Deadline.never());

    assertThat(tables.sumAt(searchOnItAlone(tables))).hasValue(bestFeasible(tables));
  }

  private static boolean[] searchOnItAlone(CostTables tables) {
    Network root = ascended(tables);
    Frontier frontier = new Frontier(tables, 0, 1);
    frontier.add(
        new Frontier.Subtree(
            root, Frontier.NO_BOUND + 1, new Trail(), new Semidefinite(root, null)));
    DepthFirst search = new DepthFirst(frontier, Deadline.never());
    while (search.findNode(() -> true)) {
      search.solveNode();
    }
    return frontier.corner();
  }
}
