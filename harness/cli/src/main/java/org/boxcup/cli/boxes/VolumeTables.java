package org.boxcup.cli.boxes;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.geometry.Box;
import org.boxcup.geometry.ExactVolumes;
import org.boxcup.geometry.Grouping;
import org.boxcup.geometry.Polytope;
import org.boxcup.geometry.Split;
import org.boxcup.geometry.Volumes;

/** The volumes, rows and extreme points of boxes, as tables. */
public final class VolumeTables {
  private static final List<String> POLYTOPES = List.of("hull", "last1", "last2", "last3");
  private static final int DIGITS = 8;

  private record Line(BoxFile.Entry entry, Volumes volumes, List<Cell> cells) {}

  private VolumeTables() {}

  /**
   * One box, with where to branch on it; that search would take most of the time for a whole file.
   */
  public static Table<?> volumes(BoxFile.Entry entry, boolean exact) {
    Split split = Split.of(entry.box());
    return volumes(new BoxFile(List.of(), List.of(entry)), exact)
        .column(
            "split_factor",
            line -> split.volume() == 0 ? Cell.blank() : Cell.of(split.factor() + 1))
        .column(
            "split_point", line -> split.volume() == 0 ? Cell.blank() : Cell.of(split.point(), 5));
  }

  public static Table<?> volumes(BoxFile file, boolean exact) {
    List<Line> lines =
        file.entries().stream()
            .map(entry -> new Line(entry, Volumes.of(entry.box()), cells(entry, exact)))
            .toList();
    Table<Line> table = Table.of(lines);
    IntStream.range(0, 6)
        .forEach(
            index ->
                table.column(
                    BoxFile.BOUND_HEADERS.get(index),
                    line -> {
                      Decimals.Range side = line.entry().sides().get(index / 2);
                      return new Cell.Literal(
                          (index % 2 == 0 ? side.lower() : side.upper())
                              .stripTrailingZeros()
                              .toPlainString());
                    }));
    IntStream.range(0, 4)
        .forEach(index -> table.column(POLYTOPES.get(index), line -> line.cells().get(index)));
    table
        .column("best_last", line -> Cell.of(line.volumes().best().last() + 1))
        .column("worst_last", line -> Cell.of(line.volumes().worst().last() + 1));
    IntStream.range(0, file.extraHeaders().size())
        .forEach(
            index -> {
              String header = file.extraHeaders().get(index);
              while (table.headers().contains(header)) {
                header = "input_" + header;
              }
              table.column(header, line -> Cell.of(line.entry().extras().get(index)));
            });
    return table;
  }

  /** The volumes of the hull, then of last1 to last3. */
  static List<Cell> cells(BoxFile.Entry entry, boolean exact) {
    if (exact) {
      ExactVolumes volumes =
          ExactVolumes.of(
              entry.sides().get(0).exact(),
              entry.sides().get(1).exact(),
              entry.sides().get(2).exact());
      return Stream.of(volumes.hull(), volumes.last1(), volumes.last2(), volumes.last3())
          .map(VolumeTables::fraction)
          .toList();
    }
    Volumes volumes = Volumes.of(entry.box());
    return DoubleStream.of(volumes.hull(), volumes.last1(), volumes.last2(), volumes.last3())
        .mapToObj(volume -> Cell.of(volume, DIGITS))
        .toList();
  }

  public static Table<?> inequalities(Box box) {
    return listing(
        "Rows besides the box. Each says: f*f + x1*x1 + x2*x2 + x3*x3 + constant >= 0, with the"
            + " column's number as the coefficient.",
        box,
        Polytope::inequalities,
        List.of("f", "x1", "x2", "x3", "constant"),
        row -> List.of(row.f(), row.x1(), row.x2(), row.x3(), row.constant()));
  }

  public static Table<?> vertices(Box box) {
    return listing(
        "Extreme points.",
        box,
        Polytope::extremePoints,
        List.of("f", "x1", "x2", "x3"),
        point -> List.of(point.f(), point.x1(), point.x2(), point.x3()));
  }

  private static <T> Table<?> listing(
      String caption,
      Box box,
      Function<Polytope, List<T>> items,
      List<String> headers,
      Function<T, List<Double>> numbers) {
    List<Map.Entry<String, List<Double>>> lines = new ArrayList<>();
    items
        .apply(Polytope.hull(box))
        .forEach(item -> lines.add(Map.entry(POLYTOPES.get(0), numbers.apply(item))));
    for (Grouping grouping : Grouping.values()) {
      items
          .apply(Polytope.doubleMcCormick(box, grouping))
          .forEach(
              item ->
                  lines.add(Map.entry(POLYTOPES.get(1 + grouping.last()), numbers.apply(item))));
    }
    Table<Map.Entry<String, List<Double>>> table =
        new Table<>("", caption, lines).column("relaxation", line -> Cell.of(line.getKey()));
    IntStream.range(0, headers.size())
        .forEach(
            index ->
                table.column(
                    headers.get(index), line -> Cell.of(line.getValue().get(index), DIGITS)));
    return table;
  }

  private static Cell fraction(BigFraction value) {
    BigInteger denominator = value.getDenominator().abs();
    return new Cell.Literal(
        value.getNumerator().abs() + (denominator.equals(BigInteger.ONE) ? "" : "/" + denominator));
  }
}
