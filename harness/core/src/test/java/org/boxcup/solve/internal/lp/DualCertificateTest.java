package org.boxcup.solve.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.internal.Deadline;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Test;

class DualCertificateTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Deadline NEVER = Deadline.never();

  /**
   * Minimise x + 2y with x + y ≥ 1 on the unit square: the optimum is 1 at (1, 0), with dual 1 to
   * 2.
   */
  private static final SparseLp SQUARE =
      new SparseLp(new double[2], new double[] {1, 1}, List.of(row(1, INFINITY, 1, 1)));

  private static SparseRow row(double lower, double upper, double... values) {
    return new SparseRow(IntStream.range(0, values.length).toArray(), values, lower, upper);
  }

  private static Optional<LpResult.Solved> confirm(double x, double y, double dual) {
    try (LpSession session = new LpSession(SQUARE, LpSolver.GLOP)) {
      return session.recheck(new double[] {1, 2}, new double[] {x, y}, new double[] {dual}, NEVER);
    }
  }

  @Test
  void noRayProvesAFeasibleModelInfeasible() {
    SparseLp infeasible = new SparseLp(SQUARE.lower, new double[] {0.4, 0.5}, SQUARE.rows);
    assertThat(DualCertificate.provesInfeasible(SQUARE, new double[] {3}, NEVER)).isFalse();
    assertThat(DualCertificate.provesInfeasible(infeasible, new double[] {-3}, NEVER)).isTrue();
    assertThat(DualCertificate.provesInfeasible(infeasible, new double[] {0}, NEVER)).isFalse();
  }

  @Test
  void confirmsTheOptimum() {
    assertThat(confirm(1, 0, 1.5).orElseThrow().bound()).isEqualTo(1);
  }

  @Test
  void rejectsWrongDualsAndWrongPoints() {
    assertThat(confirm(1, 0, 0.5)).isEmpty();
    assertThat(confirm(1, 0, -1)).isEmpty();
    assertThat(confirm(1, 0, Double.NaN)).isEmpty();
    assertThat(confirm(0, 1, 2)).isEmpty();
    assertThat(confirm(0.5, 0, 0.5)).isEmpty();
  }

  /** Minimise x − (1 + 2^-40) y with x ≥ y: the reduced cost of y is tiny, and real. */
  @Test
  void aSmallReducedCostIsPricedAtItsFarEnd() {
    double[] costs = {1, -1 - 0x1p-40};
    for (double end : new double[] {0x1p40, INFINITY}) {
      SparseLp lp =
          new SparseLp(
              new double[2], new double[] {INFINITY, end}, List.of(row(0, INFINITY, 1, -1)));
      assertThat(DualCertificate.of(lp, costs, new double[] {1}, NEVER).bound())
          .isEqualTo(-end * 0x1p-40);
    }
  }

  /** Minimise a free x with 3x ≥ 3: no double is the multiplier 1/3. */
  @Test
  void aFreeColumnKeepsItsBoundThroughExactMultipliers() {
    SparseLp lp =
        new SparseLp(
            new double[] {-INFINITY}, new double[] {INFINITY}, List.of(row(3, INFINITY, 3)));
    assertThat(DualCertificate.of(lp, new double[] {1}, new double[] {1.0 / 3}, NEVER).bound())
        .isBetween(1 - 1e-15, 1.0);
  }

  /** The row is a·x ≥ 3 for some a within 0.5 of 3, so x may be as small as 6/7. */
  @Test
  void anUncertainCoefficientCountsAtItsWorst() {
    SparseRow uncertain =
        new SparseRow(new int[] {0}, new double[] {3}, new double[] {0.5}, 3, INFINITY);
    SparseLp lp = new SparseLp(new double[1], new double[] {INFINITY}, List.of(uncertain));
    assertThat(DualCertificate.of(lp, new double[] {1}, new double[] {1.0 / 3}, NEVER).bound())
        .isLessThanOrEqualTo(6.0 / 7);
    assertThat(DualCertificate.of(lp, new double[] {1}, new double[] {0.25}, NEVER).bound())
        .isEqualTo(0.75);
  }

  @Property(seed = "1", tries = 300)
  void theRationalSimplexAgreesWithGlop(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Supplier<double[]> draw = () -> random.ints(4, -4, 5).asDoubleStream().toArray();
    SparseLp lp =
        new SparseLp(
            new double[] {0, -2, 0, 1},
            new double[] {5, 3, 4, 6},
            Stream.generate(
                    () ->
                        row(
                            random.nextInt(-9, 0),
                            random.nextBoolean() ? INFINITY : random.nextInt(3),
                            draw.get()))
                .limit(4)
                .toList());
    double[] costs = draw.get();
    LpResult exact = new ExactLp().minimize(lp, costs, NEVER).orElseThrow();
    try (Simplex glop = Simplex.open(LpSolver.GLOP, Simplex.Care.CAREFUL)) {
      glop.load(lp);
      boolean solved = glop.minimize(costs, 1, INFINITY, NEVER) == Simplex.Ending.OPTIMAL;
      assertThat(exact.status()).isEqualTo(solved ? Status.OPTIMAL : Status.INFEASIBLE);
      assertThat(exact.bound())
          .isCloseTo(solved ? SparseLp.cost(costs, glop.point()) : INFINITY, within(1e-7));
    }
  }
}
