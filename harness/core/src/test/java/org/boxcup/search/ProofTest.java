package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.checker.Checker;
import org.boxcup.checker.Model;
import org.boxcup.checker.Rational;
import org.boxcup.checker.Rejection;
import org.boxcup.checker.Verdict;
import org.boxcup.format.ModelFile;
import org.boxcup.format.Pip;
import org.boxcup.format.ProgramFormat;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Expression;
import org.boxcup.model.Program;
import org.boxcup.model.ProgramBuilder;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.internal.Bounds;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.internal.proof.ProofProgram;
import org.boxcup.search.internal.proof.ProofWriter;
import org.boxcup.solve.Bound;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.Fact;
import org.boxcup.solve.internal.Product;
import org.boxcup.solve.internal.Steps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Proofs from the solver, judged by the checker and by oracles that share no code with either.
 * {@code scripts/check-proofs} runs many more.
 */
public class ProofTest {
  private static final String CAMEL =
      "min 4 x^2 - 2.1 x^4 + 0.3333 x^6 + x y - 4 y^2 + 4 y^4 bounds -3 <= x <= 3 -2 <= y <= 2 end";
  private static final String POOL =
      "max 3 x y + z st a: x + y + z <= 4 b: x z - y >= 0.5 bounds x <= 3 y <= 3 z <= 3 end";

  @TempDir Path folder;

  private record Proved(Solution solution, String text, Verdict verdict) {}

  private static Proved prove(Path folder, String model, GlobalSolver solver) throws IOException {
    Path file = Files.writeString(folder.resolve("model.pip"), model);
    Path proof = folder.resolve("proof");
    Solution solution = solver.solve(ProofFile.of(ModelFile.read(file), file, proof));
    return new Proved(solution, Files.readString(proof), Checker.verify(file, proof));
  }

  private Optional<Verdict> verify(String model, String proof) throws IOException {
    try {
      return Optional.of(
          Checker.verify(
              Model.read(Files.writeString(folder.resolve("other.pip"), model)),
              new StringReader(proof)));
    } catch (Rejection rejected) {
      return Optional.empty();
    }
  }

  /**
   * The claim that was verified, or "wrong" if it cuts off the optimum of the model as it is typed.
   */
  private static String judge(Path folder, int seed) throws IOException {
    ConstrainedTraps.Kind kind =
        List.of(ConstrainedTraps.Kind.values()).get(seed % ConstrainedTraps.Kind.values().length);
    Program program = ConstrainedTraps.draw(kind, new SplittableRandom(seed));
    Proved proved = prove(folder, Pip.format(program), new GlobalSolver().nodeLimit(300));
    Rational bound =
        proved.verdict().maximizes() ? proved.verdict().bound().negate() : proved.verdict().bound();
    RationalOracle.Answer truth = RationalOracle.onPaper(program);
    boolean cutsOff =
        truth
            .least()
            .map(
                least ->
                    Rational.parse(least.getNumerator() + "/" + least.getDenominator())
                            .compareTo(bound)
                        < 0)
            .orElse(false);
    return cutsOff ? "wrong" : proved.verdict().claim().name().toLowerCase(Locale.ROOT);
  }

  /**
   * Judges as many models as the first argument says, in the folder that the second names, and
   * prints the count of each claim.
   */
  public static void main(String[] arguments) throws IOException {
    Map<String, Integer> counts = new TreeMap<>();
    for (int seed = 0; seed < Integer.parseInt(arguments[0]); seed++) {
      String claim;
      try {
        claim = judge(Path.of(arguments[1]), seed);
      } catch (InputException refused) {
        claim = "refused";
      } catch (RuntimeException failure) {
        claim = "wrong";
        System.err.println(failure + " at " + failure.getStackTrace()[0]);
      }
      if (claim.equals("wrong")) {
        System.err.println("seed " + seed + " has a rejected proof or a false claim");
      }
      counts.merge(claim, 1, Integer::sum);
    }
    System.out.println("kind,claim,models");
    counts.forEach((claim, count) -> System.out.println("constrained," + claim + "," + count));
  }

  @Test
  void onModelsThatMisleadFloatingPointEveryProofHoldsAndMostAreComplete() throws IOException {
    List<String> claims = new ArrayList<>();
    for (int seed = 0; seed < 120; seed++) {
      claims.add(judge(folder, seed));
    }
    assertThat(claims)
        .doesNotContain("wrong")
        .filteredOn(claim -> !claim.equals("bound"))
        .hasSizeGreaterThan(75);
  }

  /**
   * The optima are by hand, or from a fine grid for the camel. Each model needs the named words.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        CAMEL + " | -1.0316285 | (",
        "min x y + y z + x z - x - y - z bounds x <= 1 y <= 1 z <= 1 end | -1 | ends",
        "min x^2 - 5 x + y^2 - 3 y + x y bounds x <= 9 y <= 9 general x y end | -6 | gap:",
        "min t st a: t - x^2 + x >= 0 b: 3 s - t = 0 bounds t free s free x <= 1 end | -0.25 |"
            + " ge:a",
        "min x^12 - x^11 y bounds x <= 1 y <= 1 end | -0.0319996 | def:",
        "max 2 a + 3 b + 4 a b c st r: a + b + c <= 2 binary a b c end | 5 | le:r"
      })
  void anOptimumIsProvedAndVerified(String model, double optimum, String word) throws IOException {
    Proved proved = prove(folder, model, new GlobalSolver().nodeLimit(20_000));
    assertThat(proved.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(proved.verdict().claim()).isEqualTo(Verdict.Claim.OPTIMAL);
    assertThat(proved.verdict().roundedBound())
        .isCloseTo(optimum, within(2e-6 * Math.max(1, Math.abs(optimum))));
    assertThat(proved.text()).contains(word);
  }

  @Test
  void aLimitLeavesTheBoundThatWasReached() throws IOException {
    Proved proved = prove(folder, CAMEL, new GlobalSolver().nodeLimit(2));
    assertThat(proved.solution().status()).isEqualTo(Status.NODE_LIMIT);
    assertThat(proved.verdict().claim()).isEqualTo(Verdict.Claim.BOUND);
    assertThat(proved.verdict().objective()).isPresent();
    assertThat(proved.verdict().roundedBound())
        .isLessThan(-1.032)
        .isCloseTo(proved.solution().bound().orElseThrow(), within(1e-9));
  }

  @Test
  void aProofSurvivesARedundantRowAndFailsOnAModelWithABetterOptimum() throws IOException {
    String proof = prove(folder, POOL, new GlobalSolver()).text();
    assertThat(verify("\\ a comment\n" + POOL.replace(" b:", " extra: x + z <= 100 b:"), proof))
        .isPresent();
    for (String looser :
        List.of(
            POOL.replace("<= 4", "<= 4.001"),
            POOL.replace(">= 0.5", ">= 0.499"),
            POOL.replace("3 x y", "3.001 x y"),
            POOL.replace("x <= 3", "x <= 3 z >= -9 y >= -9 x >= -9"))) {
      assertThat(verify(looser, proof.replaceFirst("point.*\n", ""))).as(looser).isEmpty();
    }
  }

  @Test
  void noChangeOfTheStepsVerifiesAFalseClaim() throws IOException {
    List<String> lines = prove(folder, POOL, new GlobalSolver()).text().lines().toList();
    double tooStrong = new GlobalSolver().solve(Pip.parse(POOL)).objective().orElseThrow() - 1e-4;
    SplittableRandom random = new SplittableRandom(3);
    for (int round = 0; round < 300; round++) {
      List<String> changed = new ArrayList<>(lines);
      changed.set(1, "claim maximum " + tooStrong);
      int line = random.nextInt(3, lines.size());
      switch (round % 4) {
        case 0 -> changed.remove(line);
        case 1 -> Collections.swap(changed, line, random.nextInt(3, lines.size()));
        case 2 -> changed.set(line, lines.get(line).replaceFirst(" >", " <").replace("<=", ">="));
        default ->
            changed.set(
                line, lines.get(line).replaceFirst("p-\\d\\d", "p-" + random.nextInt(40, 60)));
      }
      assertThat(verify(POOL, String.join("\n", changed))).isEmpty();
    }
  }

  /**
   * What a faulty propagator or separator would propose. The optimum is 2, and none of it may reach
   * the proof.
   */
  @Test
  void falseProposalsProveNothing() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("model.pip"),
            "min x y st a: x + y >= 3 bounds 1 <= x <= 3 1 <= y <= 3 general y end");
    ProofProgram program = new ProofProgram(Model.read(file), false, Deadline.never());
    Bounds box = Bounds.of(program.flat().source.variables());
    try (ProofWriter writer = new ProofWriter(program, folder.resolve("proof"))) {
      Steps steps = writer.steps();
      Product objective = Product.of(1, new Fact.Objective());
      double bound =
          writer
              .root()
              .record(
                  box,
                  9,
                  () -> {
                    steps.narrow(new Fact.Side(0, 1), 0, 2.5, 3);
                    steps.narrow(new Fact.Cutoff(), 1, 1, 1.5);
                    steps.refute(new Fact.Side(0, 1));
                    assertThat(
                            steps.boundVariable(
                                0, 1, 2.5, () -> List.of(Product.of(1, new Fact.Side(0, 1)))))
                        .isLessThanOrEqualTo(1);
                    assertThat(
                            steps.refutes(
                                List.of(Product.of(-1, new Fact.Bound(0, true)), Product.of(-1))))
                        .isFalse();
                    assertThat(steps.settle(box, false)).isTrue();
                    return Stream.of(
                            new Fact.Bound(0, false),
                            new Fact.Gap(0, 1),
                            new Fact.Gap(1, 1.5),
                            new Fact.Value(0),
                            new Fact.Square(List.of(Product.of(1))))
                        .flatMap(fact -> Stream.of(Product.of(5, fact), Product.of(-5, fact)))
                        .mapToDouble(cut -> steps.boundObjective(7, () -> List.of(objective, cut)))
                        .max()
                        .orElseThrow();
                  });
      assertThat(box.lower).containsExactly(1, 1);
      assertThat(box.upper).containsExactly(3, 3);
      assertThat(writer.write(7, List.of())).isLessThanOrEqualTo(bound).isLessThanOrEqualTo(2);
    }
    assertThat(Checker.verify(file, folder.resolve("proof")).roundedBound()).isLessThanOrEqualTo(2);
  }

  @Test
  void theBoundOfALargeBoxProgramIsProvedInOneStep() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("large.pip"),
            Pip.format(Generator.builder(Scenario.DENSE).variables(20).build().generate(1, 0)));
    ModelFile model = ModelFile.read(file);
    double bound =
        Bound.of(model.program(), Recipe.of(Relaxation.LINKED)).validBound().orElseThrow();
    new GlobalSolver().proveBound(ProofFile.of(model, file, folder.resolve("proof.gz")), bound);
    Verdict verdict = Checker.verify(file, folder.resolve("proof.gz"));
    assertThat(verdict.steps()).isEqualTo(1);
    assertThat(verdict.roundedBound()).isCloseTo(bound, within(1e-6 * Math.abs(bound)));
  }

  private static Arguments curve(
      String name, UnaryOperator<Expression> written, DoubleUnaryOperator value) {
    return Arguments.of(name, written, value);
  }

  static Stream<Arguments> curves() {
    return Stream.of(
        curve("sin", x -> x.times(2).sin(), x -> Math.sin(2 * x)),
        curve("cos", x -> x.times(3).cos(), x -> Math.cos(3 * x)),
        curve("tan", x -> x.times(0.4).tan().times(-1), x -> -Math.tan(0.4 * x)),
        curve("tanh", x -> x.tanh().times(-1), x -> -Math.tanh(x)),
        curve("abs", x -> x.minus(0.7).abs(), x -> Math.abs(x - 0.7)),
        curve("max", x -> x.max(x.times(-2).plus(1)), x -> Math.max(x, 1 - 2 * x)),
        curve(
            "log10",
            x -> x.plus(4).apply(UnaryFunction.of(UnaryFunction.Kind.LOG10)).times(-3),
            x -> -3 * Math.log10(x + 4)),
        curve("negative base", x -> x.minus(3.5).power(-3), x -> Math.pow(x - 3.5, -3)));
  }

  /**
   * The checker encloses each function by itself. A fine grid gives the minimum of that plus x²/4.
   */
  @ParameterizedTest(name = "{0}")
  @MethodSource("curves")
  void theCheckerConfirmsAFunctionsMinimumAndNoHigherClaim(
      String name, UnaryOperator<Expression> written, DoubleUnaryOperator value)
      throws IOException {
    ProgramBuilder model = new ProgramBuilder();
    Expression x = model.continuous("x", -3, 3);
    Path file = folder.resolve("curve.nl");
    Path proof = folder.resolve("proof");
    ProgramFormat.NL.write(
        model.minimize(written.apply(x).plus(x.power(2).times(0.25))).build(), file);
    double least =
        IntStream.rangeClosed(-300_000, 300_000)
            .mapToDouble(step -> step / 1e5)
            .map(at -> value.applyAsDouble(at) + at * at / 4)
            .min()
            .orElseThrow();

    new GlobalSolver().nodeLimit(2000).solve(ProofFile.of(ModelFile.read(file), file, proof));

    assertThat(Checker.verify(file, proof).roundedBound()).isBetween(least - 2e-5, least);
    Files.writeString(
        proof,
        Files.readString(proof)
            .replaceFirst("claim minimum.*", "claim minimum " + (least + 1e-4))
            .replaceFirst("point.*\n", ""));
    assertThatThrownBy(() -> Checker.verify(file, proof)).isInstanceOf(Rejection.class);
  }
}
