package org.boxcup.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.ExpressionSamples;
import org.boxcup.Samples;
import org.boxcup.model.Expand;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Rewrite;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.PointCheck;
import org.boxcup.search.Solution;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Functions and whole sums in files. */
class ExpressionFilesTest {
  private static Program read(String text, Expand expand) throws IOException {
    return ModelFile.read(
            new ByteArrayInputStream(Models.bytes(text)),
            new ReadOptions(Optional.empty(), OptionalInt.empty(), expand))
        .program();
  }

  private static String sumOf(int variables) {
    return "o54 "
        + variables
        + IntStream.range(0, variables)
            .mapToObj(index -> " v" + index)
            .collect(Collectors.joining());
  }

  /** The values are at x1 = 0.25 and x2 = 0.5, from Python's math module. */
  @ParameterizedTest
  @CsvSource({
    "o3 v0 v1, 0.5, 1/x2",
    "o39 v0, 0.5, sqrt(x1)",
    "o5 v0 n1.5, 0.125, x1^1.5",
    "o5 v1 n-2, 4, 1/x2^2",
    "o5 n16 v0, 2, 16^x1",
    "o5 o0 v1 n15.5 v0, 2, log(x2+15.5)",
    "o44 v1, 1.6487212707001282, exp(x2)",
    "o43 v1, -0.6931471805599453, log(x2)",
    "o42 v0, -0.6020599913279624, log10(x1)",
    "o15 o1 v0 v1, 0.25, abs(x1-x2)",
    "o41 v1, 0.479425538604203, sin(x2)",
    "o46 o2 v0 v1, 0.992197667229329, cos(x1*x2)"
  })
  void eachFunctionOfAnNlFileHasItsValueAndName(String expression, double value, String name) {
    Program program = Models.read(Models.nlObjective(2, expression)).program();
    assertThat(PointCheck.of(program, new double[] {0.25, 0.5}).objective())
        .isCloseTo(value, within(1e-14));
    assertThat(program.variables()).extracting(Variable::name).contains(name);
    assertThat(program.decisionVariables()).hasSize(2);
  }

  @Test
  void equalExpressionsShareOneVariable() {
    assertThat(
            Models.read(Models.nlObjective(2, "o0 o44 o0 v0 v1 o2 v0 o44 o0 v1 v0"))
                .program()
                .definitions())
        .hasSize(2);
  }

  @Test
  void autoMultipliesOutOnlyWhatStaysSmall() throws IOException {
    String small = Models.nlObjective(4, "o5 " + sumOf(4) + " n3");
    assertThat(read(small, Expand.AUTO)).isEqualTo(read(small, Expand.ALWAYS));
    assertThat(read(small, Expand.AUTO).objective().terms()).hasSize(20);
    assertThat(read(small, Expand.NEVER).objective().terms()).hasSize(1);

    String large = Models.nlObjective(200, "o5 " + sumOf(200) + " n6");
    assertThat(read(large, Expand.AUTO).definitions()).hasSize(1);
    assertThatThrownBy(() -> read(large, Expand.ALWAYS))
        .hasMessageContainingAll("limit of 2000000 terms", "--expand never");
  }

  @Test
  void aLongProductOfNegatedLiteralsStaysWhole() throws IOException {
    String file =
        "min: -3"
            + IntStream.range(1, 40).mapToObj(index -> " ~x" + index).collect(Collectors.joining())
            + " -2 x1 ;";
    Solution solution = new GlobalSolver().solve(read(file, Expand.AUTO));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).hasValue(-3);
    assertThat(solution.point()).hasSize(39).containsOnly(0.0);
    assertThatThrownBy(() -> read(file, Expand.ALWAYS)).hasMessageContaining("multiplied out");
  }

  @Test
  void pipHoldsAWholeSumAsARowAndRefusesAFunction() throws IOException {
    Program square = read(Models.nlObjective(2, "o5 o0 o1 v0 v1 n3 n2"), Expand.NEVER);
    assertThat(
            new GlobalSolver()
                .method(Method.SPATIAL)
                .solve(Pip.parse(Pip.format(square)))
                .objective()
                .orElseThrow())
        .isCloseTo(4, within(1e-5));
    assertThatThrownBy(() -> Pip.format(read(Models.nlObjective(1, "o44 v0"), Expand.AUTO)))
        .hasMessageContainingAll("exp(x1)", ".nl");
  }

  @Property(seed = "1", tries = 12)
  void aRewriteReadsBackFromNlWithItsOptimum(@ForAll long seed) throws IOException {
    ExpressionSamples sample = new ExpressionSamples(seed, true);
    Relaxation relaxation =
        Samples.pick(
            new SplittableRandom(seed),
            new Relaxation[] {Relaxation.BEST, Relaxation.HULL, Relaxation.RLT});
    StringWriter text = new StringWriter();
    ProgramFormat.NL.write(Rewrite.of(sample.program(), Recipe.of(relaxation)), text);
    GlobalSolver solver = new GlobalSolver().method(Method.SPATIAL).gaps(1e-4, 1e-4).nodeLimit(30);
    Solution original = solver.solve(sample.program());
    Solution rewritten = solver.solve(read(text.toString(), Expand.AUTO));
    double slack = 1e-5 * (1 + Math.abs(original.objective().orElseThrow()));
    assertThat(rewritten.bound().orElseThrow())
        .isLessThan(original.objective().orElseThrow() + slack);
    assertThat(rewritten.objective().orElseThrow())
        .isGreaterThan(original.bound().orElseThrow() - slack);
  }
}
