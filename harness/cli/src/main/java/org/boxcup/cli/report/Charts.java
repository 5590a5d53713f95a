package org.boxcup.cli.report;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.boxcup.cli.table.Cell;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Draws figures as SVG with XChart. Text becomes outlines, so it looks the same in every viewer.
 */
final class Charts {
  private static final int WIDTH = 600;
  private static final int HEIGHT = 380;
  private static final int LONGEST_LABEL = 44;

  /** More points would only swell the file; the figure's CSV has them all. */
  private static final int MOST_MARKS = 500;

  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);

  private static final double WIDE_SPAN = 100;
  private static final float THINNEST = 1.6f;
  private static final float WIDEST_STEP = 1.7f;
  private static final float ALL_STEPS = 3.6f;

  private Charts() {}

  static String svg(Figure figure) throws IOException {
    Chart<? extends AxesChartStyler, ?> chart =
        figure.axes().scale() == Figure.Scale.CATEGORIES ? bars(figure) : plot(figure);
    chart.setTitle(shortened(figure.title(), LONGEST_LABEL + 12));
    chart.setXAxisTitle(figure.axes().x());
    chart.setYAxisGroupTitle(0, figure.axes().y());
    style(chart.getStyler());
    VectorGraphics2D graphics = new VectorGraphics2D();
    chart.paint(graphics, WIDTH, HEIGHT);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new SVGProcessor()
        .getDocument(graphics.getCommands(), new PageSize(0, 0, WIDTH, HEIGHT))
        .writeTo(bytes);
    return CompactSvg.of(bytes.toString(StandardCharsets.UTF_8));
  }

  private static void style(AxesChartStyler styler) {
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
    styler
        .setChartTitleFont(font.deriveFont(Font.BOLD))
        .setLegendFont(font.deriveFont(13f))
        .setChartBackgroundColor(Color.WHITE)
        .setLegendBorderColor(Color.WHITE)
        .setLegendPosition(Styler.LegendPosition.OutsideE)
        .setLegendPadding(4)
        .setChartPadding(12);
    styler
        .setAxisTitleFont(font)
        .setAxisTickLabelsFont(font.deriveFont(13f))
        .setLocale(Locale.ROOT)
        .setPlotGridLinesColor(new Color(0xE4E4E4))
        .setPlotGridLinesStroke(new BasicStroke(1))
        .setMarkerSize(7);
    styler.setyAxisTickLabelsFormattingFunction(value -> tick(value));
  }

  private static String tick(double value) {
    return Math.abs(value) < 1e-15 ? "0" : Cell.round(value, 6);
  }

  static XYChart plot(Figure figure) {
    XYChart chart = new XYChart(WIDTH, HEIGHT);
    List<Figure.Series> all = figure.distinctSeries();
    DoubleSummaryStatistics span =
        all.stream()
            .flatMap(series -> series.marks().stream())
            .mapToDouble(Figure.Mark::x)
            .summaryStatistics();
    // The library's own logarithmic axis gets the ticks of a linear one once their labels are
    // formatted, so a linear axis shows the logarithms.
    boolean logarithmic = figure.axes().scale() == Figure.Scale.LOGARITHMIC;
    double base = span.getMax() >= WIDE_SPAN * span.getMin() ? 10 : 2;
    chart.getStyler().setErrorBarsColorSeriesColor(true).setXAxisTickMarkSpacingHint(80);
    chart
        .getStyler()
        .setxAxisTickLabelsFormattingFunction(
            value -> logarithmic ? Cell.round(Math.pow(base, value), 3) : tick(value));
    // Lines that may run together get ever thinner, so that each shows beside those drawn over it.
    long layers = all.stream().filter(Charts::isLayered).count();
    float step = Math.min(WIDEST_STEP, ALL_STEPS / (float) Math.max(1, layers - 1));
    for (Figure.Series series : all) {
      int stride = series.marks().size() / MOST_MARKS + 1;
      List<Figure.Mark> marks =
          IntStream.range(0, series.marks().size())
              .filter(index -> index % stride == 0)
              .mapToObj(series.marks()::get)
              .toList();
      double[] x =
          marks.stream()
              .mapToDouble(mark -> logarithmic ? Math.log(mark.x()) / Math.log(base) : mark.x())
              .toArray();
      double[] y = marks.stream().mapToDouble(Figure.Mark::y).toArray();
      double[] errors = marks.stream().mapToDouble(Figure.Mark::error).toArray();
      XYSeries drawn =
          Arrays.stream(errors).allMatch(Double::isFinite)
              ? chart.addSeries(legend(series), x, y, errors)
              : chart.addSeries(legend(series), x, y);
      style(
          drawn,
          series,
          chart.getSeriesMap().size() - 1,
          isLayered(series) ? THINNEST + step * (float) --layers : 2);
      if (series.style() == Figure.Style.REFERENCE) {
        drawn.setYAxisGroup(1);
        chart.setYAxisGroupTitle(1, figure.axes().right());
        chart.getStyler().setYAxisGroupPosition(1, Styler.YAxisPosition.Right);
      } else if (series.style() == Figure.Style.STEPS) {
        chart.getStyler().setYAxisMin(0.0).setYAxisMax(1.0);
      }
    }
    if (figure.series().stream().anyMatch(series -> series.style() == Figure.Style.STEPS)) {
      // The library puts ticks on the data if they are evenly spaced, as shares are. Unseen points
      // break the spacing.
      double left = all.get(0).marks().get(0).x();
      chart
          .addSeries(
              "unseen",
              DoubleStream.generate(() -> logarithmic ? Math.log(left) / Math.log(base) : left)
                  .limit(3)
                  .toArray(),
              new double[] {0, 1 / Math.PI, 1})
          .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
          .setMarker(SeriesMarkers.NONE)
          .setShowInLegend(false);
    }
    return chart;
  }

  private static boolean isLayered(Figure.Series series) {
    return series.style() == Figure.Style.STEPS || series.style() == Figure.Style.OUTLINE;
  }

  private static void style(XYSeries drawn, Figure.Series series, int position, float width) {
    Color colour = new Color(series.colour().rgb());
    Figure.Style style = series.marks().size() == 1 ? Figure.Style.POINTS : series.style();
    drawn.setXYSeriesRenderStyle(
        switch (style) {
          case POINTS -> XYSeries.XYSeriesRenderStyle.Scatter;
          case STEPS -> XYSeries.XYSeriesRenderStyle.Step;
          case REGION -> XYSeries.XYSeriesRenderStyle.PolygonArea;
          case LINE, MARKED_LINE, DASHED, OUTLINE, REFERENCE -> XYSeries.XYSeriesRenderStyle.Line;
        });
    drawn
        .setMarker(
            style == Figure.Style.POINTS || style == Figure.Style.MARKED_LINE
                ? MARKERS.get(position % MARKERS.size())
                : SeriesMarkers.NONE)
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setFillColor(colour);
    boolean dashed = style == Figure.Style.DASHED || style == Figure.Style.REFERENCE;
    drawn.setLineStyle(
        dashed
            ? new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, new float[] {8, 4}, 0)
            : new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
  }

  private static CategoryChart bars(Figure figure) {
    CategoryChart chart = new CategoryChart(WIDTH, HEIGHT);
    List<String> names = figure.axes().categories();
    boolean crowded =
        names.size() * (2 + names.stream().mapToInt(String::length).max().orElse(0))
            > LONGEST_LABEL + 8;
    List<String> labels =
        names.stream().map(name -> shortened(name, crowded ? 16 : LONGEST_LABEL)).toList();
    chart
        .getStyler()
        .setAvailableSpaceFill(0.75)
        .setErrorBarsColor(Color.BLACK)
        .setPlotGridVerticalLinesVisible(false)
        .setXAxisLabelRotation(crowded ? 90 : 0);
    for (Figure.Series series : figure.series()) {
      List<Double> heights = new ArrayList<>(Collections.nCopies(names.size(), Double.NaN));
      List<Double> errors = new ArrayList<>(Collections.nCopies(names.size(), 0.0));
      for (Figure.Mark mark : series.marks()) {
        heights.set((int) mark.x(), mark.y());
        errors.set((int) mark.x(), Double.isNaN(mark.error()) ? 0 : mark.error());
      }
      chart
          .addSeries(legend(series), labels, heights, errors)
          .setFillColor(new Color(series.colour().rgb()));
    }
    return chart;
  }

  /** A long name is broken at blanks, since a wide legend would squeeze the plot. */
  private static String legend(Figure.Series series) {
    return series.label().replaceAll("(?m)(?=.{25,})(.{8,24}) ", "$1\n");
  }

  private static String shortened(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }
}
