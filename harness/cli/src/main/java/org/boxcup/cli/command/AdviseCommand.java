package org.boxcup.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Json;
import org.boxcup.cli.table.OutputFormat;
import org.boxcup.cli.table.Table;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Program;
import org.boxcup.relax.Advice;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Bound;
import org.boxcup.solve.LpSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "advise",
    sortOptions = false,
    description = "Say how to group a model's products, and which relaxation to use.",
    footer = {"", "Example:", "  boxcup advise instances/blending.pip"})
final class AdviseCommand implements Action {
  private static final int MOST_PRODUCTS_SHOWN = 50;

  @Parameters(
      paramLabel = "FILE",
      description = "A PIP file, plain or gzipped; - is standard input.")
  Path file = Path.of("-");

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each of the seven LPs. Default: 60.")
  Duration timeLimit = Duration.ofSeconds(60);

  @Mixin FormatOption output;

  @Override
  public int run(Invocation invocation) throws IOException {
    Console console = invocation.console();
    Program program = ModelFiles.read(file, console);
    List<Advice> advice = Advice.of(program);
    Map<Relaxation, Bound> bounds = new LinkedHashMap<>();
    // The first LP of a process pays for loading classes, which would distort its time.
    Bound.of(Generator.of(Scenario.DENSE).generate(1, 0), Recipe.of(Relaxation.HULL));
    for (Relaxation relaxation :
        List.of(
            Relaxation.AS_WRITTEN,
            Relaxation.WORST,
            Relaxation.MIDDLE,
            Relaxation.BEST,
            Relaxation.HYBRID,
            Relaxation.HULL,
            Relaxation.LINKED)) {
      bounds.put(relaxation, Bound.of(program, Recipe.of(relaxation), LpSolver.GLOP, timeLimit));
    }
    Table<?> boundTable =
        BoundCommand.addColumns(
            Table.of(List.copyOf(bounds.entrySet()))
                .column("relaxation", entry -> Cell.of(entry.getKey())),
            Map.Entry::getValue);
    Recommendation recommendation = Recommendation.of(program.sense(), advice, bounds);
    if (output.format == OutputFormat.JSON) {
      writeJson(products(advice), boundTable, recommendation, console.output());
      return ExitStatus.DONE;
    }
    boolean forPeople = output.format == OutputFormat.TABLE;
    if (!forPeople || !advice.isEmpty()) {
      output.format.write(
          products(forPeople ? advice.stream().limit(MOST_PRODUCTS_SHOWN).toList() : advice),
          console.output());
    }
    Writer rest = forPeople ? console.output() : console.errors();
    if (forPeople && advice.size() > MOST_PRODUCTS_SHOWN) {
      rest.write(
          "... and "
              + (advice.size() - MOST_PRODUCTS_SHOWN)
              + " more, which --format csv lists.\n");
    }
    rest.write(forPeople && !advice.isEmpty() ? "\n" : "");
    OutputFormat.TABLE.write(boundTable, rest);
    rest.write(
        "\n"
            + Console.wrap("Recommendation: " + recommendation.sentence(), "")
            + recommendation.caveat().map(caveat -> Console.wrap(caveat, "")).orElse(""));
    rest.flush();
    return ExitStatus.DONE;
  }

  private static Table<?> products(List<Advice> advice) {
    return Table.of(advice)
        .column("product", item -> Cell.of(item.product()))
        .column("as_written", item -> Cell.of(item.asWritten()))
        .column("best", item -> Cell.of(item.best()))
        .column("written_volume", item -> Cell.of(item.writtenVolume(), 5))
        .column("best_volume", item -> Cell.of(item.bestVolume(), 5))
        .column("hull_volume", item -> Cell.of(item.hullVolume(), 5))
        .column("volume_saved", item -> Cell.of(item.volumeSaved(), 5))
        .column("share_saved", item -> Cell.share(item.volumeSaved() / item.writtenVolume()));
  }

  private static void writeJson(
      Table<?> products, Table<?> bounds, Recommendation recommendation, Writer output)
      throws IOException {
    try (JsonGenerator json = Json.generator(output)) {
      json.writeStartObject();
      json.writeFieldName("products");
      Json.write(products, json);
      json.writeFieldName("relaxations");
      Json.write(bounds, json);
      json.writeStringField("recommendation", recommendation.sentence());
      json.writeStringField("caveat", recommendation.caveat().orElse(null));
      json.writeEndObject();
    }
    output.write('\n');
  }
}
