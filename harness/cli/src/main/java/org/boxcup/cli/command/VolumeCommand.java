package org.boxcup.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.cli.boxes.BoxFile;
import org.boxcup.cli.boxes.DecimalMark;
import org.boxcup.cli.boxes.Decimals;
import org.boxcup.cli.boxes.VolumeExplanation;
import org.boxcup.cli.boxes.VolumeTables;
import org.boxcup.cli.report.Slice;
import org.boxcup.cli.table.OutputFormat;
import org.boxcup.cli.table.Table;
import org.boxcup.format.internal.SafeFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "volume",
    sortOptions = false,
    description =
        "Show the volumes of the relaxations of x1*x2*x3 on a box, and which pair to multiply"
            + " first.",
    customSynopsis = {
      "boxcup volume A1:B1 A2:B2 A3:B3 [--exact] [--inequalities] [--vertices]",
      "                     [--figure=FILE.svg] [--format=FORMAT]",
      "       boxcup volume --boxes FILE.csv [--exact] [--decimal=MARK] [--format=FORMAT]"
    },
    footer = {
      "",
      "Examples:",
      "  boxcup volume 3:7 -1:2 0.5:8 --exact",
      "  boxcup volume --boxes instances/boxes.csv --format csv"
    })
final class VolumeCommand implements Action {
  @Parameters(paramLabel = "A:B", description = "The intervals of the three factors.")
  List<String> intervals = new ArrayList<>();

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
      description = "Draw a slice through the box, with the product and its four relaxations.")
  @Nullable Path figure;

  @Mixin FormatOption output;

  @Override
  public int run(Invocation invocation) throws IOException {
    Writer writer = invocation.console().output();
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
          "volume needs three intervals, not "
              + sides.size()
              + "; try 'boxcup volume 2:6 0:1 0:1', or --boxes FILE.csv");
    }
    BoxFile.Entry entry = new BoxFile.Entry(sides, List.of());
    if (figure != null) {
      if (!figure.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
        throw new InputException(
            "--figure " + figure + " would be an SVG file; end its name in .svg");
      }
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
