package org.boxcup.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.cli.boxes.BoxFile;
import org.boxcup.cli.boxes.DecimalMark;
import org.boxcup.cli.boxes.Decimals;
import org.boxcup.cli.boxes.TermTable;
import org.boxcup.cli.boxes.VolumeExplanation;
import org.boxcup.cli.boxes.VolumeTables;
import org.boxcup.cli.report.HeightFigure;
import org.boxcup.cli.report.Slice;
import org.boxcup.cli.table.OutputFormat;
import org.boxcup.cli.table.Paragraph;
import org.boxcup.cli.table.Table;
import org.boxcup.format.ExpressionParser;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.model.Variable;
import org.boxcup.relax.Pairing;
import org.boxcup.relax.TermVolumes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "volume",
    sortOptions = false,
    description =
        "Show the volumes of the relaxations of a product or a small expression, and how to group"
            + " it.",
    customSynopsis = {
      "boxcup volume A1:B1 A2:B2 A3:B3 [--exact] [--inequalities] [--vertices]",
      "                     [--figure=FILE.svg] [--format=FORMAT]",
      "       boxcup volume --boxes FILE.csv [--exact] [--decimal=MARK] [--format=FORMAT]",
      "       boxcup volume A1:B1 ... An:Bn [--pairing=RULE] [--figure=FILE.svg]",
      "       boxcup volume NAME=A:B... --of EXPRESSION [--where ROW]..."
    },
    footer = {
      "",
      "Examples:",
      "  boxcup volume 3:7 -1:2 0.5:8 --exact",
      "  boxcup volume x=0:1 y=0:1 --of 'x*y' --where 'x+y<=1'",
      "  boxcup volume --boxes instances/boxes.csv --format csv"
    })
final class VolumeCommand implements Action {
  @Parameters(
      paramLabel = "A:B",
      description = "The intervals of 2 to 8 factors, or as NAME=A:B those of the variables.")
  List<String> intervals = new ArrayList<>();

  @Option(
      names = "--of",
      paramLabel = "EXPRESSION",
      description =
          "An expression in up to four variables, such as x*sqrt(y)/z^2. Default: their product.")
  @Nullable String expression;

  @Option(
      names = "--where",
      paramLabel = "ROW",
      description = "A row that limits the domain, such as x+y<=1. It may be repeated.")
  List<String> rows = new ArrayList<>();

  @Option(
      names = "--pairing",
      paramLabel = "RULE",
      description = "For four or more factors, as for bound: ${COMPLETION-CANDIDATES}.")
  Pairing pairing = Pairing.LEAST_VOLUME;

  @Option(names = "--seed", paramLabel = "S", description = "For sampled volumes. Default: 1.")
  long seed = 1;

  @Option(
      names = "--boxes",
      paramLabel = "FILE",
      description =
          "A CSV file with the columns a1, b1, a2, b2, a3, b3; others are kept. - is standard"
              + " input.")
  @Nullable Path boxes;

  @Option(names = "--exact", description = "Give the volumes as fractions.")
  boolean exact;

  @Option(
      names = "--inequalities",
      description = "List the rows of each relaxation. In CSV and JSON they replace the volumes.")
  boolean inequalities;

  @Option(names = "--vertices", description = "List the extreme points, likewise.")
  boolean vertices;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The file's decimal mark, if it is ambiguous: ${COMPLETION-CANDIDATES}.")
  @Nullable DecimalMark decimalMark;

  @Option(
      names = "--figure",
      paramLabel = "FILE.svg",
      description =
          "Draw the relaxations: a slice for three factors on a box, and otherwise their heights.")
  @Nullable Path figure;

  @Mixin FormatOption output;

  @Override
  public int run(Invocation invocation) throws IOException {
    Writer writer = invocation.console().output();
    if (figure != null && !figure.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
      throw new InputException(
          "--figure " + figure + " would be an SVG file; end its name in .svg");
    }
    if (expression != null
        || !rows.isEmpty()
        || intervals.stream().anyMatch(TermTable::isNamed)
        || (boxes == null && intervals.size() > 1 && intervals.size() != 3)) {
      writeTerm(writer);
      return ExitStatus.DONE;
    }
    List<Decimals.Range> sides = intervals.stream().map(Decimals::interval).toList();
    if (boxes != null) {
      if (!sides.isEmpty() || inequalities || vertices || figure != null) {
        throw new InputException(
            "--boxes takes no intervals, --inequalities, --vertices or --figure; leave them out");
      }
      output.format.write(VolumeTables.volumes(read(boxes, invocation.console()), exact), writer);
      return ExitStatus.DONE;
    }
    if (sides.size() != 3) {
      throw new InputException(
          "volume needs 2 to 8 intervals, not "
              + sides.size()
              + "; try 'boxcup volume 2:6 0:1 0:1', or --boxes FILE.csv");
    }
    BoxFile.Entry entry = new BoxFile.Entry(sides, List.of());
    if (figure != null) {
      SafeFiles.write(figure, file -> file.write(Slice.svg(entry.box())));
    }
    List<Table<?>> lists = new ArrayList<>();
    if (inequalities) {
      lists.add(VolumeTables.inequalities(entry.box()));
    }
    if (vertices) {
      lists.add(VolumeTables.vertices(entry.box()));
    }
    if (output.format == OutputFormat.TABLE) {
      VolumeExplanation.write(entry, exact, lists, writer);
    } else if (lists.size() > 1) {
      throw new InputException(
          "--format "
              + output.format.label()
              + " prints one table; ask for --inequalities and --vertices in turn");
    } else {
      output.format.write(
          lists.isEmpty() ? VolumeTables.volumes(entry, exact) : lists.get(0), writer);
    }
    return ExitStatus.DONE;
  }

  private void writeTerm(Writer writer) throws IOException {
    List<Variable> variables = TermTable.variables(intervals);
    if (boxes != null || exact || inequalities || vertices) {
      throw new InputException(
          "--boxes, --exact, --inequalities and --vertices are for three factors on a box; leave"
              + " them out");
    }
    if (variables.isEmpty() || variables.size() > TermVolumes.MOST_FACTORS) {
      throw new InputException(
          "there are "
              + variables.size()
              + " ranges; give at most "
              + TermVolumes.MOST_FACTORS
              + " factors, or at most "
              + TermVolumes.MOST_VARIABLES
              + " variables as NAME=A:B");
    }
    String term =
        expression == null
            ? variables.stream().map(Variable::name).collect(Collectors.joining("*"))
            : expression;
    TermVolumes volumes =
        TermVolumes.of(ExpressionParser.program(variables, term, rows), pairing, seed);
    if (figure != null) {
      SafeFiles.write(
          figure,
          file ->
              file.write(
                  HeightFigure.svg(
                      volumes,
                      term + (rows.isEmpty() ? "" : " where " + String.join(", ", rows)))));
    }
    output.format.write(TermTable.of(volumes), writer);
    if (output.format == OutputFormat.TABLE) {
      writer.append('\n').append(Paragraph.wrap(TermTable.explanation(volumes), "")).flush();
    }
  }

  private BoxFile read(Path file, Console console) throws IOException {
    return new InputFile(file)
        .read(
            console,
            text -> {
              BoxFile parsed = BoxFile.parse(text.content(), Optional.ofNullable(decimalMark));
              if (text.isGuess() && !parsed.extraHeaders().isEmpty()) {
                console.tell(
                    file
                        + " is not Unicode, so its encoding was guessed; if the kept columns look"
                        + " wrong, save it as UTF-8");
              }
              return parsed;
            });
  }
}
