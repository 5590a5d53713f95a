package org.boxcup.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.List;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.internal.loading.NativeLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProductsTest {
  @ParameterizedTest
  @CsvSource({"1,2", "-3,2", "1e4,2e4", "1e4,10001", "1e-2,2e-2", "1e6,2e6", "2,2"})
  void theCallersModelReachesTheProductsRange(double lower, double upper) {
    NativeLibrary.load();
    for (String name : List.of("GLOP", "CLP", "SCIP")) {
      for (Relaxation relaxation : Relaxation.values()) {
        MPSolver solver = MPSolver.createSolver(name);
        MPVariable[] x = solver.makeNumVarArray(3, lower, upper, "x");
        MPVariable product = Products.add(solver, relaxation, x);
        // Pinning two factors at opposite ends leaves the rows, not the column's bounds, to answer.
        solver.makeConstraint(lower, lower).setCoefficient(x[0], 1);
        solver.makeConstraint(upper, upper).setCoefficient(x[1], 1);
        solver.objective().setCoefficient(product, 1);
        solver.objective().setMaximization();
        assertThat(solver.solve())
            .as("%s %s", name, relaxation)
            .isEqualTo(MPSolver.ResultStatus.OPTIMAL);
        assertThat(product.solutionValue())
            .as("%s %s", name, relaxation)
            .isCloseTo(
                Math.max(lower * upper * upper, lower * upper * lower), withinPercentage(1e-5));
        solver.delete();
      }
    }
  }

  @Test
  void aRefusedProductLeavesTheModelAlone() {
    NativeLibrary.load();
    MPSolver solver = MPSolver.createSolver("GLOP");
    MPSolver other = MPSolver.createSolver("GLOP");
    MPVariable x = solver.makeNumVar(0, 1, "x");
    MPVariable open = solver.makeNumVar(0, MPSolver.infinity(), "open");
    assertThatThrownBy(() -> Products.add(solver, x, x, open))
        .hasMessageStartingWith("open is in the product");
    assertThatThrownBy(() -> Products.add(solver, x, x, other.makeNumVar(0, 1, "stranger")))
        .hasMessageContaining("another solver");
    MPVariable tiny = solver.makeNumVar(1e-4, 2e-4, "tiny");
    assertThatThrownBy(() -> Products.add(solver, tiny, tiny, tiny))
        .hasMessageContaining("rescale");
    assertThat(solver.numVariables() + solver.numConstraints()).isEqualTo(3);
    solver.delete();
    other.delete();
  }
}
