package org.boxcup.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.format.ExpressionParser;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.internal.volume.Bracketing;
import org.boxcup.relax.internal.volume.SobolPoints;
import org.boxcup.search.PointCheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** The volumes of small terms, against Qhull's and closed forms. */
@Tag("slow")
class TermVolumesTest {
  private static Program program(String ranges, String expression, String row) {
    return ExpressionParser.program(
        Stream.of(ranges.split(" ", -1))
            .map(range -> range.split("[=:]", -1))
            .map(
                parts ->
                    Variable.continuous(
                        parts[0], Double.parseDouble(parts[1]), Double.parseDouble(parts[2])))
            .toList(),
        expression,
        Stream.ofNullable(row).toList());
  }

  private static double volume(TermVolumes volumes, Relaxation relaxation) {
    return volumes.line(relaxation).orElseThrow().volume();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/bodies.csv", numLinesToSkip = 1)
  void eachReferenceVolumeIsMetAndTheRelaxationsNest(
      String ranges, String expression, String row, String relaxation, double expected) {
    TermVolumes volumes = TermVolumes.of(program(ranges, expression, row));

    assertThat(volume(volumes, Labelled.parse(Relaxation.class, relaxation)))
        .isCloseTo(expected, withinPercentage(0.5));
    assertThat(
            Stream.of(Relaxation.ENVELOPE, Relaxation.HULL, Relaxation.BEST)
                .flatMap(each -> volumes.line(each).stream())
                .map(TermVolumes.Line::volume)
                .toList())
        .isSortedAccordingTo(
            (left, right) ->
                left <= right * (1 + 1e-6) && right <= left * (1 + 1e-6)
                    ? 0
                    : Double.compare(left, right));
  }

  /**
   * Both volumes are closed forms. An honest error is passed twice over about one time in fifteen.
   */
  @ParameterizedTest
  @CsvSource({
    "x=0:1 y=0:1, x*y, x+y<=1, as-written, 0.0833333333333",
    "x=-1:2, x^2, , envelope, 4.5"
  })
  void theStandardErrorIsHonest(
      String ranges, String expression, String row, String relaxation, double exact) {
    double[] scores =
        LongStream.range(0, 12)
            .mapToObj(
                seed ->
                    TermVolumes.of(program(ranges, expression, row), Pairing.LEAST_VOLUME, seed)
                        .line(Labelled.parse(Relaxation.class, relaxation))
                        .orElseThrow())
            .mapToDouble(line -> (line.volume() - exact) / line.standardError())
            .toArray();

    assertThat(Math.sqrt(Arrays.stream(scores).map(score -> score * score).average().orElseThrow()))
        .isBetween(0.4, 2.0);
  }

  /**
   * The rule is that of docs/mathematics.md: multiply one factor at a time, by rising |midpoint| /
   * width.
   */
  @ParameterizedTest
  @CsvSource({"0, 1.0", "-10, 0.65"})
  void theChainByRisingRatioIsTheBestOfFourPositiveFactors(int least, double share) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> points = new SobolPoints(4, 1).next(4096);
    double[] losses =
        IntStream.range(0, 1000)
            .mapToDouble(
                box -> {
                  List<Variable> variables =
                      Stream.generate(() -> random.doubles(2, least, 10).sorted().toArray())
                          .limit(4)
                          .map(ends -> Variable.continuous("x", ends[0], ends[1]))
                          .sorted(
                              Comparator.comparingDouble(
                                  variable ->
                                      Math.abs(variable.bounds().midpoint())
                                          / variable.bounds().width()))
                          .toList();
                  List<Bracketing> leaves =
                      Bracketing.leaves(Term.of(1, 0, 1, 2, 3).factors(), variables, points);
                  return leaves.stream().reduce(Bracketing::times).orElseThrow().meanHeight()
                          / Bracketing.best(leaves, 15).get(0).meanHeight()
                      - 1;
                })
            .toArray();

    assertThat(Arrays.stream(losses).filter(loss -> loss < 1e-3).count() / 1000.0)
        .isGreaterThanOrEqualTo(share);
  }

  @Test
  void fourFactorsRankAllGroupingsAndTheAdviceAgrees() {
    Program program = program("x=1:2 y=0.5:3 z=2:5 w=1:4", "x*y*z*w", null);
    TermVolumes volumes = TermVolumes.of(program, Pairing.TRUE_VOLUME, 1);
    List<TermVolumes.Line> ranked =
        volumes.lines().stream().filter(line -> line.relaxation().isEmpty()).toList();
    Advice advice = Advice.of(program).get(0);

    assertThat(ranked).extracting(TermVolumes.Line::grouping).doesNotHaveDuplicates().hasSize(15);
    assertThat(volume(volumes, Relaxation.BEST))
        .isCloseTo(ranked.get(0).volume(), withinPercentage(1e-4));
    assertThat(advice.writtenVolume()).isCloseTo(581.8016, withinPercentage(0.1));
    assertThat(advice.hullVolume()).isCloseTo(438, withinPercentage(0.1));
    assertThat(advice.volumeSaved() / advice.writtenVolume()).isCloseTo(0.057, within(0.002));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x=0:1 y=0:1 | x*y | x+y>=3 | leave no point",
        "x=-1:1 y=0:1 | y/x | | unbounded on the box",
        "x=-1:1 y=0:1 | y*sqrt(x) | | undefined at x=-1",
        "a=0:1 b=0:1 c=0:1 d=0:1 e=0:1 | a*b+c*d*e | | there are 5 variables",
        "x=0:1 y=0:1 | x y | | column 3: found 'y'",
        "x=0:1 y=0:1 | x*z | | 'z' is no function",
        "x=0:1 y=0:1 | x*y | x+y=1 | write <= or >="
      })
  void aBadTermIsRefusedWithItsCause(String ranges, String expression, String row, String cause) {
    assertThatThrownBy(() -> TermVolumes.of(program(ranges, expression, row)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "-x^2, -9",
    "2^-x*8, 1",
    "2^x^2, 512",
    "1-x-1, -3",
    "12/x/2, 2",
    "SQRT(x+1)*(x)**2, 18",
    "1.5e1−x·2, 9"
  })
  void operatorsBindAsOnPaper(String expression, double atThree) {
    Program program = program("x=1:4", expression, null);

    assertThat(PointCheck.of(program, new double[] {3}).objective())
        .isCloseTo(atThree, within(1e-12));
  }
}
