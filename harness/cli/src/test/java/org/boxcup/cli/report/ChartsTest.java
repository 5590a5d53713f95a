package org.boxcup.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knowm.xchart.XYChart;

class ChartsTest {
  @ParameterizedTest
  @CsvSource({"3, 9", "40, 1600"})
  void aLogarithmicAxisIsLabelledWithTheValuesAtEvenSteps(int middle, int last) {
    List<Figure.Mark> marks =
        List.of(new Figure.Mark(1, 0), new Figure.Mark(middle, 1), new Figure.Mark(last, 2));
    XYChart chart =
        Charts.plot(
            new Figure(
                "name",
                "title",
                "caption",
                Figure.Axes.of("x", "y", Figure.Scale.LOGARITHMIC),
                List.of(new Figure.Series("line", Palette.ANY, Figure.Style.LINE, marks))));
    double[] places = chart.getSeriesMap().get("line").getXData();
    assertThat(chart.getStyler().isXAxisLogarithmic()).isFalse();
    assertThat(places[1]).isCloseTo((places[0] + places[2]) / 2, within(1e-12));
    assertThat(
            Arrays.stream(places)
                .boxed()
                .map(chart.getStyler().getxAxisTickLabelsFormattingFunction()))
        .containsExactly("1", String.valueOf(middle), String.valueOf(last));
  }
}
