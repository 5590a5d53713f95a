package org.boxcup.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.ExactValues;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.Proof;
import org.boxcup.search.Solution;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a reader infers, says about it, and does with sums that doubles cannot hold. */
class ConventionsTest {
  private static final String MATRIX = "2 2\n1 1 3\n1 2 -5\n";

  @TempDir Path folder;

  private ModelFile read(String name, String text, ReadOptions options) throws IOException {
    return ModelFile.read(Files.writeString(folder.resolve(name), text), options);
  }

  private static ReadOptions as(Triples meaning) {
    return new ReadOptions(Optional.of(meaning), OptionalInt.empty());
  }

  @ParameterizedTest
  @CsvSource({
    "QUBO, min 3 x1 - 10 x1 x2",
    "QUBO_MAX, max 3 x1 - 10 x1 x2",
    "QUBO_ONCE, min 3 x1 - 5 x1 x2",
    "MAXCUT, max -5 x1 - 5 x2 + 10 x1 x2"
  })
  void aKindThatIsGivenNeedsNoWarning(Triples kind, String pip) throws IOException {
    ModelFile model = read("model.bq", MATRIX, as(kind));
    assertThat(Models.meaning(model.program()))
        .isEqualTo(Models.meaning(Pip.parse(pip + " binary x1 x2 end")));
    assertThat(model.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"model.txt, Biq Mac", "model.qubo, Biq Mac", "model.BQ, McSparse"})
  void anInferredKindIsNamedWithTheOption(String name, String tool) throws IOException {
    assertThat(read(name, MATRIX, ReadOptions.DEFAULTS).warnings())
        .singleElement()
        .asString()
        .contains(tool, "--as", "qubo-max");
  }

  @Test
  void aHeaderThatStatesTheKindIsNotOverruled() throws IOException {
    assertThatThrownBy(() -> read("model", "2 -1\n1 2 3\n", as(Triples.QUBO)))
        .hasMessageContaining("leave out --as qubo");
    assertThatThrownBy(() -> read("model", "p edge 2 1\ne 1 2\n", as(Triples.QUBO)))
        .hasMessageContaining("graph");
    assertThat(
            Models.meaning(
                read("model", "p qubo 0 2 0 1\n0 1 3\n", as(Triples.QUBO_MAX)).program()))
        .isEqualTo(Models.meaning(Pip.parse("max 3 x0 x1 binary x0 x1 end")));
  }

  @Test
  void theProblemOfAnOrLibraryFileCanBeChosen() throws IOException {
    String text = "2\n" + MATRIX + "1 1\n1 1 9\n";
    assertThat(read("bqp", text, ReadOptions.DEFAULTS).warnings())
        .anyMatch(warning -> warning.contains("2 problems"));
    assertThat(
            Models.meaning(
                read("bqp", text, new ReadOptions(Optional.empty(), OptionalInt.of(2))).program()))
        .isEqualTo(Models.meaning(Pip.parse("max 9 x1 binary x1 end")));
    assertThatThrownBy(
            () -> read("bqp", text, new ReadOptions(Optional.empty(), OptionalInt.of(3))))
        .hasMessageContaining("from 1 to 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# offset = 5\n",
        "# ObjectiveOffset five\n",
        "c constant term: 3\n",
        "# scale : 1,5\n"
      })
  void aCommentThatOnlyLooksLikeAnOffsetGetsAWarning(String comment) throws IOException {
    ModelFile model = read("model", comment + MATRIX, as(Triples.QUBO));
    assertThat(model.warnings()).singleElement().asString().contains("line 1", "not understood");
    assertThat(model.program().objective().constant()).isZero();
  }

  @Test
  void anOffsetInACommentOfAnLpFileIsNotApplied() {
    assertThat(Models.read("\\ Obj. offset : 4\nmin x\nend").warnings())
        .singleElement()
        .asString()
        .contains("offset");
    assertThat(Models.read("\\ Obj. offset : 0\n\\ Obj. scale : 1\nmin x\nend").warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void xzAndBzip2ReadLikePlainText(boolean xz) throws IOException {
    byte[] packed = Models.compressed(MATRIX, xz);
    Path file = Files.write(folder.resolve(xz ? "model.bq.xz" : "model.bq.bz2"), packed);
    assertThat(ModelFile.read(file).program())
        .isEqualTo(read("model.bq", MATRIX, ReadOptions.DEFAULTS).program());
    assertThatThrownBy(() -> Models.read(Arrays.copyOf(packed, packed.length - 9)))
        .hasMessageContaining("cut short");
  }

  @Property(seed = "1", tries = 50)
  void theLargestCutIsExactWhateverTheSizesOfItsWeights(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = 5;
    double[][] weights = new double[nodes][nodes];
    StringBuilder text = new StringBuilder("5 10\n");
    for (int first = 0; first < nodes; first++) {
      for (int second = 0; second < first; second++) {
        weights[first][second] =
            random.nextInt(3) == 0
                ? -Math.pow(10, random.nextInt(8, 30))
                : random.nextInt(-9, 10) / 10.0;
        text.append((first + 1) + " " + (second + 1) + " " + weights[first][second] + "\n");
      }
    }
    Program program =
        ModelFile.read(new ByteArrayInputStream(Models.bytes(text.toString())), as(Triples.MAXCUT))
            .program();
    double largest = 0;
    for (int side = 0; side < 1 << nodes; side++) {
      BigDecimal cut = BigDecimal.ZERO;
      double[] point = new double[nodes];
      for (int first = 0; first < nodes; first++) {
        point[first] = (side >> first) & 1;
        for (int second = 0; second < first; second++) {
          cut =
              point[first] == point[second] ? cut : cut.add(new BigDecimal(weights[first][second]));
        }
      }
      assertThat(ExactValues.at(program.objective(), point).nearest())
          .isCloseTo(cut.doubleValue(), within(Math.ulp(cut.doubleValue())));
      largest = Math.max(largest, cut.doubleValue());
    }
    for (Method method : List.of(Method.AUTO, Method.CORNERS, Method.ELIMINATE, Method.SPATIAL)) {
      Solution solution = new GlobalSolver().method(method).threads(1).solve(program);
      assertThat(solution.bound().orElseThrow())
          .as(method.label())
          .isGreaterThanOrEqualTo(largest - 1e-15);
      assertThat(
              solution.status() != Status.OPTIMAL
                  || solution.objective().orElseThrow() >= largest - 1e-5)
          .isTrue();
    }
  }

  @Test
  void termsAddUpWithOneRounding() {
    assertThat(Pip.parse("min 1e30 x + 1e10 x + x - 1e30 x - 1e10 x end").objective())
        .isEqualTo(Polynomial.of(Term.of(1, 0)));
  }

  @Test
  void aRoundedSumWeakensTheBoundAndGetsAWarning() {
    // At x = y = 1 the file's objective is 1, and the rounded one is 0.
    ModelFile model = Models.read("max 1e16 x + x - 1e16 x y st y >= 1 binary x y end");
    assertThat(model.warnings()).singleElement().asString().contains("must round");
    Solution solution =
        new GlobalSolver().objectiveError(model.objectiveError()).solve(model.asWritten());
    assertThat(solution.status()).isEqualTo(Status.PRECISION_LIMIT);
    assertThat(solution.bound().orElseThrow()).isGreaterThanOrEqualTo(1);
  }

  @Test
  void aRoundedSumOnAnUnboundedVariableIsNotCertified() {
    ModelFile model = Models.read("min 0.1 x + 0.2 x st x >= 1 end");
    Solution solution =
        new GlobalSolver().objectiveError(model.objectiveError()).solve(model.asWritten());
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.proof()).isEqualTo(Proof.SOLVER);
  }
}
