package org.boxcup.cli.report;

import java.io.IOException;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.cli.table.Cell;
import org.boxcup.geometry.Box;
import org.boxcup.geometry.Grouping;
import org.boxcup.geometry.Inequality;
import org.boxcup.geometry.Point;
import org.boxcup.geometry.Polytope;
import org.boxcup.geometry.Volumes;
import org.boxcup.relax.Relaxation;

/** The product and its four relaxations along one straight path through a box. */
public final class Slice {
  private static final int STEPS = 120;

  /** A path's ends are corners of the box, or midpoints of its edges or faces. */
  private static final int GRID_POINTS = 27;

  private final Box box;
  private final double[] start;
  private final double[] end;

  private Slice(Box box, int start, int end) {
    this.box = box;
    this.start = gridPoint(start);
    this.end = gridPoint(end);
  }

  public static String svg(Box box) throws IOException {
    return Charts.svg(figure(box));
  }

  /** Takes the path on which the relaxations are easiest to tell apart. */
  static Figure figure(Box box) {
    return IntStream.range(0, GRID_POINTS)
        .boxed()
        .flatMap(
            start ->
                IntStream.range(start + 1, GRID_POINTS)
                    .mapToObj(end -> new Slice(box, start, end).figure()))
        .max(Comparator.comparingDouble(Slice::clarity))
        .orElseThrow();
  }

  /**
   * The product of the differences between the regions' heights, each as a share of the figure's.
   */
  private static double clarity(Figure figure) {
    DoubleSummaryStatistics values =
        figure.series().stream()
            .flatMap(series -> series.marks().stream())
            .mapToDouble(Figure.Mark::y)
            .summaryStatistics();
    double[] heights = figure.series().stream().mapToDouble(Slice::meanHeight).sorted().toArray();
    double range =
        Math.max(
            values.getMax() - values.getMin(),
            1e-9 * Math.abs(values.getMax()) + Double.MIN_NORMAL);
    return IntStream.range(1, heights.length)
        .mapToDouble(index -> 1e-3 + (heights[index] - heights[index - 1]) / range)
        .reduce(1, (left, right) -> left * right);
  }

  private static double meanHeight(Figure.Series series) {
    List<Figure.Mark> marks = series.marks();
    return marks.size() <= STEPS + 1
        ? 0
        : IntStream.rangeClosed(0, STEPS)
            .mapToDouble(step -> marks.get(2 * STEPS + 1 - step).y() - marks.get(step).y())
            .average()
            .orElseThrow();
  }

  private double[] gridPoint(int number) {
    int[] halves = {number % 3, number / 3 % 3, number / 9};
    return IntStream.range(0, 3)
        .mapToDouble(
            factor -> box.factor(factor).lower() + box.factor(factor).width() * halves[factor] / 2)
        .toArray();
  }

  private Figure figure() {
    Volumes volumes = Volumes.of(box);
    List<Figure.Series> series =
        List.of(
            new Figure.Series(
                "hull", Palette.PALE_GREY, Figure.Style.REGION, outline(Polytope.hull(box))),
            mcCormick(Relaxation.WORST, volumes.worst()),
            mcCormick(Relaxation.MIDDLE, volumes.middle()),
            mcCormick(Relaxation.BEST, volumes.best()),
            new Figure.Series(
                "x·y·z",
                Palette.BLACK,
                Figure.Style.DASHED,
                IntStream.rangeClosed(0, STEPS)
                    .mapToObj(step -> mark(step, point -> point.x1() * point.x2() * point.x3()))
                    .toList()));
    String sides =
        IntStream.range(0, 3)
            .mapToObj(box::factor)
            .map(
                side ->
                    "[" + Cell.round(side.lower(), 4) + ", " + Cell.round(side.upper(), 4) + "]")
            .collect(Collectors.joining(" × "));
    return new Figure(
        "slice",
        "x·y·z on " + sides,
        "One product along a straight path through its box. Each relaxation allows every value"
            + " inside its outline, so the smaller the better; the hull is the least that a convex"
            + " set can allow.",
        Figure.Axes.of(
            "from " + text(start) + " to " + text(end),
            "values allowed for the product",
            Figure.Scale.LINEAR),
        series);
  }

  private Figure.Series mcCormick(Relaxation rank, Grouping grouping) {
    String name =
        "("
            + "xyz".charAt(grouping.left())
            + "·"
            + "xyz".charAt(grouping.right())
            + ")·"
            + "xyz".charAt(grouping.last());
    return new Figure.Series(
        name + ", " + rank.label(),
        Palette.of(rank),
        Figure.Style.OUTLINE,
        outline(Polytope.doubleMcCormick(box, grouping)));
  }

  /** Along the lower side, and back along the upper. */
  private List<Figure.Mark> outline(Polytope polytope) {
    List<Inequality> rows = polytope.inequalities();
    return Stream.concat(
            IntStream.rangeClosed(0, STEPS)
                .mapToObj(step -> mark(step, point -> limits(rows, 1, point).max().orElseThrow())),
            IntStream.rangeClosed(0, STEPS)
                .mapToObj(
                    step ->
                        mark(STEPS - step, point -> limits(rows, -1, point).min().orElseThrow())))
        .toList();
  }

  private static DoubleStream limits(List<Inequality> rows, int side, Point point) {
    return rows.stream()
        .filter(row -> row.f() * side > 0)
        .mapToDouble(row -> -row.slackAt(point) / row.f());
  }

  private Figure.Mark mark(int step, ToDoubleFunction<Point> height) {
    double share = (double) step / STEPS;
    IntToDoubleFunction along = factor -> start[factor] + share * (end[factor] - start[factor]);
    return new Figure.Mark(
        share,
        height.applyAsDouble(
            new Point(0, along.applyAsDouble(0), along.applyAsDouble(1), along.applyAsDouble(2))));
  }

  private static String text(double[] point) {
    return DoubleStream.of(point)
        .mapToObj(value -> Cell.round(value, 4))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
