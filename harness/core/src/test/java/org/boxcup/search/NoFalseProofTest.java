package org.boxcup.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No method may call a wrong value optimal, or give a bound past the optimum. */
@Tag("slow")
@net.jqwik.api.Tag("slow")
public class NoFalseProofTest {
  @Property(seed = "1", tries = 60)
  void everyMethodIsRightWhereTolerancesMislead(@ForAll long seed, @ForAll Traps.Kind kind) {
    for (Method method : Method.values()) {
      assertThat(check(kind, method, seed)).isIn(Optional.empty(), Optional.of(Status.OPTIMAL));
    }
  }

  /** Runs as many models as the first argument says, and prints the count of each status. */
  public static void main(String[] arguments) {
    Map<String, Integer> counts = new TreeMap<>();
    for (int seed = 0, done = 0; done < Integer.parseInt(arguments[0]); seed++) {
      Traps.Kind kind = List.of(Traps.Kind.values()).get(seed % 4);
      Method method = List.of(Method.values()).get(seed / 4 % Method.values().length);
      Optional<String> outcome;
      try {
        outcome = check(kind, method, seed).map(Status::label);
      } catch (AssertionError wrong) {
        System.err.println(kind + " " + method + " " + seed + ": " + wrong.getMessage());
        outcome = Optional.of("wrong");
      }
      outcome.ifPresent(
          status ->
              counts.merge(
                  kind.name().toLowerCase(Locale.ROOT) + "," + method.label() + "," + status,
                  1,
                  Integer::sum));
      done += outcome.isPresent() ? 1 : 0;
    }
    System.out.println("kind,method,status,models");
    counts.forEach((key, count) -> System.out.println(key + "," + count));
  }

  /** The status, or nothing if the method does not apply. */
  private static Optional<Status> check(Traps.Kind kind, Method method, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Traps.Trap trap = Traps.draw(kind, random);
    Program program = trap.program();
    boolean whole = program.variables().stream().allMatch(Variable::isInteger);
    if (kind == Traps.Kind.SHIFTED
        && (method == Method.MILP
            || method == Method.CORNERS
            || (method == Method.ELIMINATE && !whole))) {
      return Optional.empty();
    }
    Relaxation relaxation =
        random.nextBoolean() ? Relaxation.RLT : Samples.pick(random, Relaxation.values());
    Solution solution =
        new GlobalSolver()
            .method(method)
            .recipe(Recipe.of(relaxation))
            .timeLimit(Duration.ofSeconds(20))
            .solve(program);
    String model = method + " " + relaxation + " " + solution + "\n" + Pip.format(program);
    double objective = solution.objective().orElseThrow();
    double bound = solution.bound().orElseThrow();
    assertThat(objective)
        .as(model)
        .isEqualTo(
            Samples.exactValue(
                    program, solution.point().stream().mapToDouble(Double::doubleValue).toArray())
                .doubleValue());
    assertThat(program.sense().sign() * trap.optimum().compareTo(new BigDecimal(bound)))
        .as(model)
        .isNotNegative();
    if (solution.status() == Status.OPTIMAL) {
      assertThat(Math.abs(objective - bound))
          .as(model)
          .isLessThanOrEqualTo(Math.max(1e-9, 1e-6 * Math.abs(objective)));
      assertThat(solution.gap().orElseThrow()).as(model).isLessThanOrEqualTo(1e-6);
    }
    return Optional.of(solution.status());
  }

  @ParameterizedTest
  @CsvSource({
    "penalty, 5",
    "subset-sum, 0",
    "mixed-scales, -152",
    "shifted-quartic, -0.25379123722",
    "optimum-zero, 0",
    "goldstein-price, 3"
  })
  void theAwkwardFilesEndWithAClosedGap(String name, double optimum) {
    Program program = Pip.read(Samples.resource("awkward/" + name + ".pip"));
    boolean multilinear = Set.of("penalty", "subset-sum", "mixed-scales").contains(name);
    for (Method method : multilinear ? List.of(Method.values()) : List.of(Method.AUTO)) {
      Solution solution = new GlobalSolver().method(method).solve(program);
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.proof()).isEqualTo(Proof.CERTIFIED);
      assertThat(solution.objective().orElseThrow())
          .isCloseTo(optimum, within(1e-9 + 1e-6 * Math.abs(optimum)));
      assertThat(solution.gap().orElseThrow()).isLessThanOrEqualTo(1e-6);
    }
  }

  @Test
  void aGapThatRoundingKeepsOpenIsAPrecisionLimit() {
    Solution solution =
        new GlobalSolver().gaps(0, 0).solve(Pip.parse("min x^4 - x bounds x <= 2 end"));
    double optimum = -0.75 * Math.cbrt(0.25);
    assertThat(solution.status()).isEqualTo(Status.PRECISION_LIMIT);
    assertThat(solution.bound().orElseThrow()).isBetween(optimum - 1e-9, optimum);
  }
}
