package org.boxcup.cli.report;

import com.samskivert.mustache.Escapers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.boxcup.cli.table.Cell;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Variable;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.TermVolumes;

/**
 * The relaxations of one expression as a picture: the domain, and each relaxation's height over it.
 * For two variables it also has each body around the expression's surface.
 */
public final class HeightFigure {
  private static final List<Relaxation> SHOWN =
      List.of(Relaxation.ENVELOPE, Relaxation.HULL, Relaxation.BEST, Relaxation.AS_WRITTEN);

  /** From thin to thick, after ColorBrewer's yellow-green-blue scale. */
  private static final List<String> SHADES =
      List.of(
          "#ffffd9", "#edf8b1", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#253494",
          "#081d58");

  private static final int SIDE = 200;
  private static final int MARGIN = 62;
  private static final int TOP = 96;
  private static final int MESH = 16;

  /** Over this many values of the further variables, a height is averaged. */
  private static final int DEPTH = 32;

  private final TermVolumes volumes;
  private final List<Variable> variables;
  private final List<TermVolumes.Line> lines = new ArrayList<>();
  private final List<double[]> further;
  private final int cells;
  private final StringBuilder svg = new StringBuilder();

  private HeightFigure(TermVolumes volumes) {
    this.volumes = volumes;
    variables = volumes.program().decisionVariables();
    cells = variables.size() <= 2 ? 100 : variables.size() <= 5 ? 20 : 10;
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(variables.size());
    further =
        Stream.generate(sequence::nextVector)
            .limit(variables.size() > 2 ? DEPTH : 1)
            .map(point -> Arrays.stream(point).map(share -> share + 0.5 / DEPTH).toArray())
            .toList();
    // A relaxation that is as large as a simpler one would repeat its picture.
    for (int place = SHOWN.size() - 1; place >= 0; place--) {
      TermVolumes.Line line =
          volumes.line(SHOWN.get(place)).or(() -> volumes.line(Relaxation.BEST)).orElseThrow();
      if (place == 0
          || lines.stream()
              .noneMatch(
                  simpler -> Math.abs(simpler.volume() - line.volume()) <= 1e-6 * line.volume())) {
        lines.add(0, line);
      }
    }
  }

  /** The title is the expression with its rows. */
  public static String svg(TermVolumes volumes, String title) {
    return new HeightFigure(volumes).draw(title);
  }

  private String draw(String title) {
    boolean bodies = variables.size() == 2;
    int width = MARGIN + (lines.size() + 1) * (SIDE + MARGIN);
    int height = TOP + SIDE + 100 + (bodies ? SIDE + 70 : 0);
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' width='%d' height='%d'"
            + " font-family='sans-serif' font-size='12'>",
        width, height, width, height);
    add("<rect width='100%%' height='100%%' fill='white'/>");
    text(MARGIN, 28, "start", 16, "Relaxations of " + title);
    text(
        MARGIN,
        46,
        "start",
        12,
        "Height: the greatest value that a relaxation allows, less the least."
            + (variables.size() > 2
                ? " Each point is the mean over "
                    + Words.list(variables.stream().skip(2).map(Variable::name))
                    + "."
                : ""));
    double[][] domain = map(point -> volumes.valueAt(point).isPresent() ? 1 : Double.NaN);
    panel(
        0,
        "domain",
        variables.size() > 2 ? "darker where more of it lies" : "grey",
        domain,
        share -> String.format(Locale.ROOT, "#%1$02x%1$02x%1$02x", (int) (245 - 85 * share)));
    List<double[][]> heights =
        lines.stream()
            .map(
                line ->
                    map(
                        point ->
                            volumes.allowedAt(line, point).map(Interval::width).orElse(Double.NaN)))
            .toList();
    double tallest =
        heights.stream()
            .flatMap(Stream::of)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .reduce(Double.MIN_NORMAL, Math::max);
    for (int place = 0; place < lines.size(); place++) {
      panel(
          place + 1,
          name(lines.get(place)),
          "volume " + Cell.round(lines.get(place).volume(), 4),
          heights.get(place),
          value -> SHADES.get((int) Math.min(SHADES.size() - 1, value / tallest * SHADES.size())));
    }
    for (int shade = 0; shade < SHADES.size(); shade++) {
      add(
          "<rect x='%d' y='%d' width='22' height='12' fill='%s' stroke='#999' stroke-width='0.5'/>",
          left(1) + 22 * shade, TOP + SIDE + 52, SHADES.get(shade));
    }
    text(left(1) - 8, TOP + SIDE + 62, "end", 12, "height");
    text(left(1), TOP + SIDE + 79, "middle", 12, "0");
    text(left(1) + 22 * SHADES.size(), TOP + SIDE + 79, "middle", 12, Cell.round(tallest, 3));
    if (bodies) {
      drawBodies();
    }
    return svg.append("</svg>\n").toString();
  }

  private static String name(TermVolumes.Line line) {
    Relaxation relaxation = line.relaxation().orElseThrow();
    return relaxation == Relaxation.ENVELOPE
        ? "envelope (the true hull)"
        : relaxation.label() + (line.grouping().isEmpty() ? "" : ": " + line.grouping());
  }

  /** The mean over the further variables, in which a NaN counts as 0; NaN where all are. */
  private double[][] map(ToDoubleFunction<double[]> value) {
    double[][] means = new double[variables.size() > 1 ? cells : 1][cells];
    for (int row = 0; row < means.length; row++) {
      double across = (row + 0.49) / cells;
      Arrays.setAll(
          means[row],
          column -> {
            double[] values =
                further.stream()
                    .mapToDouble(
                        rest ->
                            value.applyAsDouble(
                                IntStream.range(0, rest.length)
                                    .mapToDouble(
                                        place ->
                                            place == 0
                                                ? (column + 0.5) / cells
                                                : place == 1 ? across : rest[place])
                                    .toArray()))
                    .filter(Double::isFinite)
                    .toArray();
            return values.length == 0 ? Double.NaN : Arrays.stream(values).sum() / further.size();
          });
    }
    return means;
  }

  private static int left(int place) {
    return MARGIN + place * (SIDE + MARGIN);
  }

  private void panel(
      int place, String title, String subtitle, double[][] values, DoubleFunction<String> shade) {
    int left = left(place);
    text(left + SIDE / 2.0, TOP - 24, "middle", 13, title);
    text(left + SIDE / 2.0, TOP - 8, "middle", 12, subtitle);
    add(
        "<g shape-rendering='crispEdges' transform='translate(%d %d) scale(%s %s)'>",
        left, TOP + SIDE, (double) SIDE / cells, (double) -SIDE / values.length);
    for (int row = 0; row < values.length; row++) {
      List<String> colours =
          Arrays.stream(values[row])
              .mapToObj(value -> Double.isNaN(value) ? "none" : shade.apply(value))
              .toList();
      for (int start = 0, end = 1; end <= cells; end++) {
        if (end == cells || !colours.get(end).equals(colours.get(start))) {
          add("<path d='M%d %dH%dv1H%dz' fill='%s'/>", start, row, end, start, colours.get(start));
          start = end;
        }
      }
    }
    add(
        "</g><rect x='%d' y='%d' width='%d' height='%d' fill='none' stroke='#444'/>",
        left, TOP, SIDE, SIDE);
    text(left, TOP + SIDE + 15, "middle", 12, end(0, 1));
    text(left + SIDE, TOP + SIDE + 15, "middle", 12, end(0, -1));
    text(left + SIDE / 2.0, TOP + SIDE + 20, "middle", 13, variables.get(0).name());
    if (variables.size() > 1) {
      text(left - 5, TOP + SIDE, "end", 12, end(1, 1));
      text(left - 5, TOP + 9, "end", 12, end(1, -1));
      text(left - 8, TOP + SIDE / 2.0, "end", 13, variables.get(1).name());
    }
  }

  private String end(int variable, int side) {
    return Cell.round(variables.get(variable).bounds().cheapest(side), 4);
  }

  /** Seen from above, so the floor of a body is drawn first, then the surface, then its roof. */
  private void drawBodies() {
    List<double[]> nodes =
        IntStream.range(0, (MESH + 1) * (MESH + 1))
            .mapToObj(
                node ->
                    new double[] {
                      (double) (node % (MESH + 1)) / MESH,
                      Math.floor((double) node / (MESH + 1)) / MESH
                    })
            .toList();
    DoubleSummaryStatistics values =
        lines.stream()
            .flatMap(line -> nodes.stream().flatMap(node -> volumes.allowedAt(line, node).stream()))
            .flatMapToDouble(allowed -> DoubleStream.of(allowed.lower(), allowed.upper()))
            .summaryStatistics();
    for (int place = 0; place <= lines.size(); place++) {
      Sheet sheet =
          new Sheet(
              left(place),
              nodes,
              values.getMin(),
              Math.max(Double.MIN_NORMAL, values.getMax() - values.getMin()));
      sheet.axes();
      Optional<TermVolumes.Line> line =
          place == 0 ? Optional.empty() : Optional.of(lines.get(place - 1));
      line.ifPresent(
          body ->
              sheet.draw(
                  node -> volumes.allowedAt(body, node).map(Interval::lower).orElse(Double.NaN),
                  "fill='#E69F00' fill-opacity='0.55' stroke='#b37a00' stroke-opacity='0.4'"));
      sheet.draw(
          node -> volumes.valueAt(node).orElse(Double.NaN),
          "fill='#0072B2' fill-opacity='0.55' stroke='#004a75'");
      line.ifPresent(
          body ->
              sheet.draw(
                  node -> volumes.allowedAt(body, node).map(Interval::upper).orElse(Double.NaN),
                  "fill='#999999' fill-opacity='0.2' stroke='#555' stroke-opacity='0.4'"));
      text(
          left(place) + SIDE / 2.0,
          TOP + SIDE + 112,
          "middle",
          12,
          place == 0 ? "the surface" : "floor in orange, roof in grey");
    }
  }

  /** One oblique view of the unit square, with values upwards. */
  private final class Sheet {
    private final int left;
    private final List<double[]> nodes;
    private final double least;
    private final double span;

    Sheet(int left, List<double[]> nodes, double least, double span) {
      this.left = left;
      this.nodes = nodes;
      this.least = least;
      this.span = span;
    }

    private double across(double first, double second) {
      return left + SIDE * (0.68 * first + 0.32 * second);
    }

    private double down(double first, double second, double value) {
      return TOP
          + 2 * SIDE
          + 118
          + SIDE * (0.12 * first - 0.28 * second - 0.68 * (value - least) / span);
    }

    private String at(double first, double second, double value) {
      return String.format(
          Locale.ROOT, "%.1f,%.1f ", across(first, second), down(first, second, value));
    }

    void axes() {
      add(
          "<polyline points='%s' fill='none' stroke='#444'/>",
          at(0, 0, least + span)
              + at(0, 0, least)
              + at(1, 0, least)
              + at(1, 1, least)
              + at(0, 1, least)
              + at(0, 0, least));
      text(across(0.5, 0), down(0.5, 0, least) + 17, "middle", 13, variables.get(0).name());
      text(across(1, 0.5) + 9, down(1, 0.5, least) + 9, "start", 13, variables.get(1).name());
      text(
          left - 5,
          down(0, 0, least),
          "end",
          12,
          Cell.round(Math.abs(least) < 1e-9 * span ? 0 : least, 3));
      text(left - 5, down(0, 0, least + span) + 9, "end", 12, Cell.round(least + span, 3));
    }

    void draw(ToDoubleFunction<double[]> height, String style) {
      double[] heights = nodes.stream().mapToDouble(height).toArray();
      add("<g %s stroke-width='0.4' stroke-linejoin='round'>", style);
      for (int cell = MESH * MESH - 1; cell >= 0; cell--) {
        int corner = cell / MESH * (MESH + 1) + cell % MESH;
        List<String> points =
            IntStream.of(corner, corner + 1, corner + MESH + 2, corner + MESH + 1)
                .filter(node -> !Double.isNaN(heights[node]))
                .mapToObj(node -> at(nodes.get(node)[0], nodes.get(node)[1], heights[node]))
                .toList();
        if (points.size() > 2) {
          add("<polygon points='%s'/>", String.join("", points));
        }
      }
      add("</g>");
    }
  }

  private void text(double across, double down, String anchor, int size, String text) {
    add(
        "<text x='%.1f' y='%.1f' text-anchor='%s' font-size='%d'>%s</text>",
        across, down, anchor, size, Escapers.HTML.escape(Cell.of(text).rounded()));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a library.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
