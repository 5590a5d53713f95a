package org.boxcup.cli.boxes;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.OutputFormat;
import org.boxcup.cli.table.Paragraph;
import org.boxcup.cli.table.Table;
import org.boxcup.geometry.Box;
import org.boxcup.geometry.Grouping;
import org.boxcup.geometry.Split;
import org.boxcup.geometry.Volumes;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.relax.Relaxation;

/** One box's volumes for a person: a table, then what to do about them. */
public final class VolumeExplanation {

  private record Line(
      Relaxation relaxation, String column, String grouping, Cell volume, double excess) {}

  private VolumeExplanation() {}

  public static void write(BoxFile.Entry entry, boolean exact, List<Table<?>> lists, Writer output)
      throws IOException {
    Box box = entry.box();
    Volumes volumes = Volumes.of(box);
    List<Cell> cells = VolumeTables.cells(entry, exact);
    List<Grouping> ranked = List.of(volumes.best(), volumes.middle(), volumes.worst());
    List<Line> lines =
        new ArrayList<>(List.of(new Line(Relaxation.HULL, "hull", "", cells.get(0), Double.NaN)));
    for (Grouping grouping : ranked) {
      lines.add(
          new Line(
              Relaxation.standard().get(lines.size()),
              "last" + (grouping.last() + 1),
              bracketed(grouping),
              cells.get(1 + grouping.last()),
              volumes.doubleMcCormick(grouping) / volumes.hull() - 1));
    }
    output.write(
        "x1 in " + box.first() + ", x2 in " + box.second() + ", x3 in " + box.third() + "\n\n");
    OutputFormat.TABLE.write(
        Table.of(lines)
            .column("relaxation", line -> Cell.of(line.relaxation()))
            .column("name", line -> Cell.of(line.column()))
            .column("grouping", line -> Cell.of(line.grouping()))
            .column("volume", Line::volume)
            .column("over_hull", line -> Cell.share(line.excess())),
        output);
    output.write("\n" + Paragraph.wrap(advice(volumes, ranked), ""));
    if (volumes.hull() > 0
        && IntStream.range(0, 3).allMatch(index -> box.factor(index).lower() >= 0)) {
      output.write(
          "By rising a/b, Speakman and Lee's (Omega) order, the factors are "
              + box.omegaOrder().stream()
                  .map(index -> "x" + (index + 1))
                  .collect(Collectors.joining(", "))
              + ".\n");
    }
    if (volumes.hull() > 0) {
      Split split = Split.of(box);
      output.write(
          Paragraph.wrap(
              "To branch, split x"
                  + (split.factor() + 1)
                  + " at "
                  + point(split, box)
                  + ": the two hulls then have "
                  + Cell.share(split.volume() / volumes.hull()).rounded()
                  + " of this one's volume.",
              ""));
    }
    for (Table<?> list : lists) {
      output.write("\n" + Paragraph.wrap(list.caption(), ""));
      OutputFormat.TABLE.write(list, output);
    }
  }

  /** To four digits of the interval's width, however far from zero it lies. */
  private static String point(Split split, Box box) {
    int decimals = 3 - (int) Math.floor(Math.log10(box.factor(split.factor()).width()));
    return BigDecimal.valueOf(split.point())
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static String advice(Volumes volumes, List<Grouping> ranked) {
    Grouping best = ranked.get(0);
    double least = volumes.doubleMcCormick(best);
    if (volumes.doubleMcCormick(volumes.worst()) <= least * (1 + Tolerances.TIE)) {
      return "Multiply any pair first: all three groupings have the same volume"
          + (least <= volumes.hull() * (1 + Tolerances.TIE) ? ", that of the hull." : ".");
    }
    String others =
        ranked.stream()
            .skip(1)
            .map(
                other -> {
                  double cost = volumes.doubleMcCormick(other) / least - 1;
                  return bracketed(other)
                      + (cost <= Tolerances.TIE
                          ? " is as good"
                          : " has " + Cell.share(cost).rounded() + " more volume");
                })
            .collect(Collectors.joining(", and "));
    return "Multiply x"
        + (best.left() + 1)
        + " and x"
        + (best.right() + 1)
        + " first, and x"
        + (best.last() + 1)
        + " last. "
        + others
        + ".";
  }

  private static String bracketed(Grouping grouping) {
    return "(x"
        + (grouping.left() + 1)
        + "*x"
        + (grouping.right() + 1)
        + ")*x"
        + (grouping.last() + 1);
  }
}
