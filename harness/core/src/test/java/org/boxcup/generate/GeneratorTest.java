package org.boxcup.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.format.Pip;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.junit.jupiter.api.Test;

class GeneratorTest {
  private static List<String> products(Program program) {
    return program.objective().terms().stream()
        .map(term -> program.describe(term.factors()))
        .toList();
  }

  @Test
  void scenariosHaveTheProtocolsTerms() {
    assertThat(products(Generator.of(Scenario.DENSE).generate(1, 0)))
        .hasSize(20)
        .startsWith("x1*x2*x3", "x1*x2*x4")
        .endsWith("x4*x5*x6");
    assertThat(products(Generator.of(Scenario.SPARSE).generate(1, 0)))
        .hasSize(20)
        .startsWith("x1*x2*x3", "x2*x3*x4")
        .endsWith("x20*x1*x2");
    assertThat(products(Generator.of(Scenario.VERY_SPARSE).generate(1, 0)))
        .hasSize(20)
        .startsWith("x1*x2*x3", "x4*x5*x6")
        .containsSequence("x28*x29*x30", "x2*x3*x4")
        .endsWith("x29*x30*x1");
    Program worst = Generator.of(Scenario.WORST_CASE).generate(1, 11);
    assertThat(products(worst)).hasSize(10).allMatch(product -> product.endsWith("*x6"));
    assertThat(worst.variables().stream().map(Variable::bounds).distinct())
        .containsExactly(Interval.of(0, 1), Interval.of(11, 30));
  }

  @Test
  void boundsAreUniformOverTheIntegerPairs() {
    Program program =
        Generator.builder(Scenario.RANDOM).variables(55_000).terms(500).build().generate(7, 0);
    Map<Interval, Long> counts =
        program.variables().stream()
            .collect(Collectors.groupingBy(Variable::bounds, Collectors.counting()));
    assertThat(counts.values()).hasSize(55).allMatch(count -> Math.abs(count - 1000) < 130);
    assertThat(program.objective().terms()).hasSize(500);
    assertThat(
            program.objective().terms().stream()
                .mapToDouble(term -> term.coefficient() * term.coefficient())
                .sum())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void aSeedStillGivesTheShippedInstances() throws IOException {
    for (Scenario scenario : List.of(Scenario.DENSE, Scenario.SPARSE, Scenario.VERY_SPARSE)) {
      Path shipped =
          Path.of(System.getProperty("boxcup.root"), "instances", scenario.label() + ".pip");
      assertThat(Files.readString(shipped))
          .endsWith(Pip.format(Generator.of(scenario).generate(1, 0)));
    }
  }

  @Test
  void impossibleSizesAreRefused() {
    assertThatThrownBy(() -> Generator.builder(Scenario.RANDOM).variables(4).terms(5).build())
        .hasMessageContaining("allow 1 to 4 terms");
    assertThatThrownBy(() -> Generator.builder(Scenario.DENSE).variables(100_000).build())
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Generator.builder(Scenario.VERY_SPARSE).variables(10).build())
        .hasMessageContaining("multiple of 3");
  }
}
