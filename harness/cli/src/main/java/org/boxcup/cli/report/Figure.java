package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.boxcup.cli.study.NamedRelaxation;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;

/**
 * What a figure shows, apart from how it is drawn.
 *
 * @param name the stem of its files
 */
record Figure(String name, String title, String caption, Axes axes, List<Series> series) {
  Figure {
    series = coloured(series.stream().filter(line -> !line.marks().isEmpty()).toList());
  }

  private static List<Series> coloured(List<Series> series) {
    List<Palette> free =
        Palette.spare().stream()
            .filter(colour -> series.stream().noneMatch(line -> line.colour() == colour))
            .toList();
    List<Series> coloured = new ArrayList<>();
    int taken = 0;
    for (Series line : series) {
      coloured.add(
          line.colour() == Palette.ANY
              ? new Series(
                  line.label(), free.get(taken++ % free.size()), line.style(), line.marks())
              : line);
    }
    return coloured;
  }

  /** How the x axis runs. */
  enum Scale {
    LINEAR,
    LOGARITHMIC,
    /** The x of a mark is a position in the list of categories. */
    CATEGORIES
  }

  /** The axes' labels. {@code right} is empty unless a series is a {@link Style#REFERENCE}. */
  record Axes(String x, String y, String right, Scale scale, List<String> categories) {
    static Axes of(String x, String y, Scale scale) {
      return new Axes(x, y, "", scale, List.of());
    }
  }

  /** How a series' marks are joined. */
  enum Style {
    POINTS,
    LINE,
    DASHED,
    /** A line with a marker at each point. */
    MARKED_LINE,
    STEPS,
    /** A closed curve, and one that is filled. */
    OUTLINE,
    REGION,
    /** A dashed line against the right-hand axis. */
    REFERENCE
  }

  /** A point, with half its confidence interval or NaN. */
  record Mark(double x, double y, double error) {
    Mark(double x, double y) {
      this(x, y, Double.NaN);
    }
  }

  record Series(String label, Palette colour, Style style, List<Mark> marks) {
    static Series of(NamedRelaxation relaxation, Style style, List<Mark> marks) {
      return new Series(relaxation.label(), Palette.of(relaxation), style, marks);
    }

    private boolean coincidesWith(Series other) {
      double unseen = 1e-6 * marks.stream().mapToDouble(mark -> Math.abs(mark.y())).max().orElse(0);
      return style == other.style
          && marks.size() == other.marks.size()
          && IntStream.range(0, marks.size())
              .allMatch(
                  index ->
                      marks.get(index).x() == other.marks.get(index).x()
                          && Math.abs(marks.get(index).y() - other.marks.get(index).y()) <= unseen);
    }
  }

  Figure named(String newName) {
    return new Figure(newName, title, caption, axes, series);
  }

  /** The series to draw: those that would hide one another become one, under both names. */
  List<Series> distinctSeries() {
    List<Series> distinct = new ArrayList<>();
    for (Series line : series) {
      OptionalInt twin =
          IntStream.range(0, distinct.size())
              .filter(index -> distinct.get(index).coincidesWith(line))
              .findFirst();
      if (twin.isEmpty()) {
        distinct.add(line);
      } else {
        Series first = distinct.get(twin.getAsInt());
        distinct.set(
            twin.getAsInt(),
            new Series(
                first.label() + "\n= " + line.label(),
                first.colour(),
                first.style(),
                first.marks()));
      }
    }
    return distinct;
  }

  /** Every mark, as a table. */
  Table<?> data() {
    List<Map.Entry<Series, Mark>> marks =
        series.stream()
            .flatMap(line -> line.marks().stream().map(mark -> Map.entry(line, mark)))
            .toList();
    return new Table<>(name, caption, marks)
        .column("series", entry -> Cell.of(entry.getKey().label()))
        .column(
            "x",
            entry ->
                axes.scale() == Scale.CATEGORIES
                    ? Cell.of(axes.categories().get((int) entry.getValue().x()))
                    : Cell.of(entry.getValue().x(), 0))
        .column("y", entry -> Cell.of(entry.getValue().y(), 0))
        .column("half_interval", entry -> Cell.of(entry.getValue().error(), 0))
        .column("x_axis", entry -> Cell.of(axes.x()))
        .column(
            "y_axis",
            entry -> Cell.of(entry.getKey().style() == Style.REFERENCE ? axes.right() : axes.y()));
  }
}
