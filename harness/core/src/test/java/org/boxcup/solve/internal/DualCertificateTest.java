package org.boxcup.solve.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.boxcup.format.Pip;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.junit.jupiter.api.Test;

class DualCertificateTest {
  /**
   * Minimise x + 2y with x + y ≥ 1 on the unit square: the optimum is 1 at (1, 0), with dual 1 to
   * 2.
   */
  private static final LinearModel MODEL =
      LinearModel.of(
          Pip.parse("min x + 2 y st x + y >= 1 bounds x <= 1 y <= 1 end"),
          Recipe.of(Relaxation.HULL));

  private static Optional<LpResult.Solved> confirm(double x, double y, double dual) {
    return DualCertificate.confirm(
        SparseLp.of(MODEL),
        new double[] {1, 2},
        new double[] {x, y},
        new double[] {dual},
        DualCertificate::isClosed);
  }

  @Test
  void noRayProvesAFeasibleModelInfeasible() {
    SparseLp feasible = SparseLp.of(MODEL);
    SparseLp infeasible = new SparseLp(feasible.lower, new double[] {0.4, 0.5}, feasible.rows);
    assertThat(DualCertificate.provesInfeasible(feasible, new double[] {3})).isFalse();
    assertThat(DualCertificate.provesInfeasible(infeasible, new double[] {-3})).isTrue();
    assertThat(DualCertificate.provesInfeasible(infeasible, new double[] {0})).isFalse();
  }

  @Test
  void confirmsTheOptimum() {
    assertThat(confirm(1, 0, 1.5).orElseThrow().bound()).isBetween(1 - 1e-13, 1.0);
  }

  @Test
  void rejectsWrongDualsAndWrongPoints() {
    assertThat(confirm(1, 0, 0.5)).isEmpty();
    assertThat(confirm(1, 0, -1)).isEmpty();
    assertThat(confirm(1, 0, Double.NaN)).isEmpty();
    assertThat(confirm(0, 1, 2)).isEmpty();
    assertThat(confirm(0.5, 0, 0.5)).isEmpty();
  }
}
