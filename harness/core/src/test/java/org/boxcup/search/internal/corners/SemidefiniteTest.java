package org.boxcup.search.internal.corners;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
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
    Network root = ascended(tables);
    Frontier frontier = new Frontier(tables, 0, 1);
    frontier.add(
        new Frontier.Subtree(
            root, Frontier.NO_BOUND + 1, new Trail(), new Semidefinite(root, null)));
    DepthFirst search = new DepthFirst(frontier, Deadline.never());
    while (search.findNode(() -> true)) {
      search.solveNode();
    }
    boolean[] best = frontier.corner();
    int corner = IntStream.range(0, best.length).map(bit -> best[bit] ? 1 << bit : 0).sum();
    assertThat(sumAt(tables, corner)).isEqualTo(visitEveryCorner(tables));
  }
}
