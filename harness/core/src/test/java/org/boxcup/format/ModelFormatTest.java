package org.boxcup.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.boxcup.Samples;
import org.boxcup.model.Program;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Bound;
import org.boxcup.solve.Tuning;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads the exported files back with GLPK and COIN-OR, which {@code .ci/run} installs. */
@Tag("slow")
class ModelFormatTest {
  @TempDir Path folder;

  private static boolean installed(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
  }

  private Path export(Program program, Recipe recipe, ModelFormat format) throws IOException {
    Path file = folder.resolve("model." + format.label());
    try (Writer output = Files.newBufferedWriter(file)) {
      format.write(LinearModel.of(program, recipe), output);
    }
    return file;
  }

  private double objective(String pattern, String... command)
      throws IOException, InterruptedException {
    assumeTrue(
        installed(command[0]) || System.getenv("CI") != null, command[0] + " is not installed");
    Path log = folder.resolve("log");
    Path solution = folder.resolve("solution");
    Files.writeString(solution, "");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    boolean ended = process.waitFor(20, TimeUnit.SECONDS);
    process.destroyForcibly();
    assertThat(ended).as("%s ends", command[0]).isTrue();
    String text = Files.readString(log) + Files.readString(solution);
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertThat(matcher.find()).as(text).isTrue();
    return Double.parseDouble(matcher.group(1));
  }

  private double glpsol(Path file) throws IOException, InterruptedException {
    return objective(
        "(?m)^s (?:bas \\d+ \\d+ f f|mip \\d+ \\d+ o) (\\S+)",
        "glpsol",
        file.toString().endsWith("lp") ? "--lp" : "--freemps",
        file.toString(),
        "-w",
        "solution");
  }

  private double clp(Path file) throws IOException, InterruptedException {
    return objective("Optimal objective (\\S+)", "clp", file.toString(), "-solve");
  }

  static Stream<Path> referenceInstances() throws IOException {
    try (Stream<Path> files = Files.list(Samples.resource("reference/instances"))) {
      return files.sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("referenceInstances")
  void otherSolversGetTheSameBound(Path instance) throws IOException, InterruptedException {
    Program program = Pip.read(instance);
    SplittableRandom random = new SplittableRandom(program.terms().count());
    for (Relaxation relaxation : Relaxation.values()) {
      Recipe recipe = Tuning.of(program, Samples.recipe(random, relaxation));
      double bound = Bound.of(program, recipe).value().orElseThrow();
      for (ModelFormat format : ModelFormat.values()) {
        Path file = export(program, recipe, format);
        assertThat(glpsol(file)).isCloseTo(bound, withinPercentage(1e-6));
        assertThat(clp(file)).isCloseTo(bound, withinPercentage(1e-6));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(ModelFormat.class)
  void keepsConstantsIntegralityFreeColumnsAndAwkwardNames(ModelFormat format)
      throws IOException, InterruptedException {
    Program program =
        Pip.parse(
            """
            max 10 + 3 e1 b größe + $n - t - objconst
            st obj: 2 $n <= 7
               obj: t >= -2.5
               r4: e1 + größe <= 2.5
            bounds 1 <= e1 <= 2  -inf <= t <= 4
            general $n  binary b größe
            end\
            """);
    Path file = export(program, Recipe.of(Relaxation.BEST), format);
    int sign = format == ModelFormat.MPS ? -1 : 1;
    assertThat(glpsol(file)).isCloseTo(sign * (10 + 4.5 + 3 + 2.5), within(1e-9));
    assertThat(clp(file)).isCloseTo(sign * Samples.bound(program, Relaxation.BEST), within(1e-7));
    assertThat(Files.readString(file)).contains("stands for größe", " e1 ");
  }

  @Test
  void noNameIsOneThatHighsMisreads() throws IOException, InterruptedException {
    Program program = Pip.read(Samples.resource("awkward/export-names.pip"));
    Path lp = export(program, Recipe.of(Relaxation.BEST), ModelFormat.LP);
    Path mps = export(program, Recipe.of(Relaxation.BEST), ModelFormat.MPS);
    assertThat(Files.readString(lp))
        .doesNotContainPattern("(?m)^ (.* )?(inf|nan|;)")
        .contains(" name ");
    assertThat(Files.readString(mps))
        .doesNotContainPattern("(?m)^ (name|objsense|[LG] RHS)\\s")
        .contains(" inflow ");
    assertThat(List.of(clp(lp), clp(mps)))
        .allSatisfy(value -> assertThat(value).isCloseTo(-14.2, within(1e-9)));
  }

  @Test
  void writesTheProductInTheUsersUnitsAtFullPrecision() throws IOException {
    Program program = Pip.parse("min 0.1234567890123456 x y bounds 1 <= x <= 2 3 <= y <= 5 end");
    assertThat(Files.readString(export(program, Recipe.of(Relaxation.HULL), ModelFormat.LP)))
        .contains(
            "+ 0.1234567890123456 x.y",
            "+ 1 x.y - 3 x - 1 y >= -3",
            "+ 1 x.y - 5 x - 2 y >= -10",
            "3 <= x.y <= 10");
  }
}
