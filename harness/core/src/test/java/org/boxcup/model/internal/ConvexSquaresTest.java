package org.boxcup.model.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.boxcup.format.Pip;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.Solution;
import org.boxcup.solve.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvexSquaresTest {
  /** The minimum of x·Qx + c·x is −c·Q⁻¹c / 4. */
  @Property(seed = "1", tries = 15)
  void aConvexQuadraticInFreeVariablesIsProvedInFewNodes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(2, 7);
    RealMatrix root =
        MatrixUtils.createRealMatrix(
            IntStream.range(0, size)
                .mapToObj(row -> random.ints(size, -3, 4).asDoubleStream().toArray())
                .toArray(double[][]::new));
    RealMatrix matrix =
        root.transpose().multiply(root).add(MatrixUtils.createRealIdentityMatrix(size));
    RealVector linear =
        MatrixUtils.createRealVector(random.ints(size, 1, 10).asDoubleStream().toArray());
    List<Term> terms = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      terms.add(Term.of(linear.getEntry(row), row));
      for (int column = 0; column < size; column++) {
        terms.add(Term.of(matrix.getEntry(row, column), row, column));
      }
    }
    Solution solution =
        new GlobalSolver()
            .method(Method.SPATIAL)
            .nodeLimit(30)
            .solve(
                Program.overBox(
                    IntStream.range(0, size)
                        .mapToObj(
                            index ->
                                Variable.continuous(
                                    "x" + index,
                                    Double.NEGATIVE_INFINITY,
                                    Double.POSITIVE_INFINITY))
                        .toList(),
                    new Polynomial(0, terms)));
    double minimum = -linear.dotProduct(new LUDecomposition(matrix).getSolver().solve(linear)) / 4;
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective().orElseThrow()).isCloseTo(minimum, within(-2e-6 * minimum));
    assertThat(solution.bound().orElseThrow()).isLessThanOrEqualTo(minimum * (1 - 1e-13));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min x^2 + 2.0000000000001 x y + y^2",
        "max x^2 + x y + y^2",
        "min x st x^2 + x y + y^2 >= 1",
        "min x st x^2 + x y + y^2 = 1"
      })
  void whatIsNotConvexOnItsSideStays(String model) {
    Program program = Pip.parse(model + " bounds x free y free end");
    assertThat(ConvexSquares.of(program, Deadline.never())).isSameAs(program);
  }
}
