package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.cli.boxes.Decimals;
import org.boxcup.format.Pip;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.generate.BoundDistribution;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.geometry.Interval;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    sortOptions = false,
    description = "Generate box programs as PIP files. A seed always gives the same bytes.",
    footer = {
      "",
      "Examples:",
      "  boxcup generate --scenario dense --seed 1",
      "  boxcup generate --scenario random --seed 1 --variables 12 --terms 40 --count 5 --out"
          + " runs/models"
    })
final class GenerateCommand implements Action {
  @Option(
      names = "--scenario",
      required = true,
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}.")
  Scenario scenario = Scenario.DENSE;

  @Option(names = "--seed", required = true, paramLabel = "S", description = "Any whole number.")
  long seed;

  @Option(
      names = "--variables",
      paramLabel = "N",
      description =
          "Default: 6, 20, 30, 6, 10, 60, 40, 100 and 200, in the order of the scenarios.")
  @Nullable Integer variables;

  @Option(
      names = "--terms",
      paramLabel = "M",
      description =
          "For random, 20 by default; for unit, spin, mixed and plain, 4 for each variable.")
  @Nullable Integer terms;

  @Option(
      names = "--degree",
      paramLabel = "D",
      description = "Factors in each term. Default: ${DEFAULT-VALUE}.")
  int degree = 3;

  @Option(
      names = "--bounds",
      paramLabel = "MIN:MAX",
      description = "The range that bounds are drawn from. Default: ${DEFAULT-VALUE}.")
  String bounds = "0:10";

  @Option(
      names = "--distribution",
      paramLabel = "KIND",
      description = "Of the bounds: ${COMPLETION-CANDIDATES}. Default: integer.")
  BoundDistribution.Kind distribution = BoundDistribution.Kind.INTEGER;

  @Option(
      names = "--count",
      paramLabel = "K",
      description = "Instances to write; needs --out. Default: ${DEFAULT-VALUE}.")
  int count = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for NAME-0.pip and so on. Default: print one instance.")
  @Nullable Path folder;

  @Override
  public int run(Invocation invocation) throws IOException {
    if (count < 1 || (count > 1 && folder == null)) {
      throw new InputException(
          "--count is " + count + "; give 1 or more, and for more than 1 a folder with --out");
    }
    Generator generator = generator();
    if (folder == null) {
      invocation.console().output().write(text(generator, 0));
      return ExitStatus.DONE;
    }
    // All are checked first, so that a refusal leaves the folder as it was.
    for (int index = 0; index < count; index++) {
      Path file = fileIn(folder, index);
      if (Files.exists(file)
          && !Arrays.equals(
              Files.readAllBytes(file), text(generator, index).getBytes(StandardCharsets.UTF_8))) {
        throw new InputException(
            file + " exists and holds something else; remove it, or choose another folder");
      }
    }
    for (int index = 0; index < count; index++) {
      String text = text(generator, index);
      SafeFiles.write(fileIn(folder, index), output -> output.write(text));
    }
    invocation
        .console()
        .tell("wrote " + count + (count == 1 ? " file" : " files") + " to " + folder);
    return ExitStatus.DONE;
  }

  private Generator generator() {
    Interval range = Decimals.interval(bounds).approximate();
    Generator.Builder builder =
        Generator.builder(scenario)
            .degree(degree)
            .bounds(new BoundDistribution(distribution, range.lower(), range.upper()));
    Optional.ofNullable(variables).ifPresent(builder::variables);
    Optional.ofNullable(terms).ifPresent(builder::terms);
    return builder.build();
  }

  private Path fileIn(Path directory, int index) {
    return directory.resolve(scenario.label() + "-" + index + ".pip");
  }

  private String text(Generator generator, int index) {
    return "\\ Scenario "
        + scenario.label()
        + ", seed "
        + seed
        + ", instance "
        + index
        + "\n"
        + Pip.format(generator.generate(seed, index));
  }
}
