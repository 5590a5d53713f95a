package org.boxcup.jmh;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.boxcup.generate.BoundDistribution;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.geometry.Box;
import org.boxcup.geometry.Grouping;
import org.boxcup.geometry.Inequality;
import org.boxcup.geometry.Interval;
import org.boxcup.geometry.Polytope;
import org.boxcup.geometry.Volumes;
import org.boxcup.model.Variable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The formulas and rows of one box. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 10, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class GeometryBenchmark {
  /** Too many for the branch predictor to learn. */
  private static final int BOXES = 1 << 14;

  /** Bounds are drawn from here to 10. */
  @Param({"0", "-10"})
  public int leastBound;

  private final Box[] boxes = new Box[BOXES];
  private int next;

  @Setup
  public void drawBoxes() {
    List<Variable> variables =
        Generator.builder(Scenario.SPARSE)
            .variables(3 * BOXES)
            .bounds(new BoundDistribution(BoundDistribution.Kind.REAL, leastBound, 10))
            .build()
            .generate(1, 0)
            .variables();
    // Fresh intervals lie beside their box in memory, as a solver's own would.
    IntFunction<Interval> side =
        index ->
            Interval.of(
                variables.get(index).bounds().lower(), variables.get(index).bounds().upper());
    Arrays.setAll(
        boxes,
        index ->
            new Box(side.apply(3 * index), side.apply(3 * index + 1), side.apply(3 * index + 2)));
  }

  private Box box() {
    return boxes[next++ & (BOXES - 1)];
  }

  @Benchmark
  public Volumes allVolumesAndRanking() {
    return Volumes.of(box());
  }

  @Benchmark
  public double hullVolume() {
    return Volumes.of(box()).hull();
  }

  @Benchmark
  public double last1Volume() {
    return Volumes.of(box()).last1();
  }

  @Benchmark
  public double last2Volume() {
    return Volumes.of(box()).last2();
  }

  @Benchmark
  public double last3Volume() {
    return Volumes.of(box()).last3();
  }

  @Benchmark
  public Grouping bestGrouping() {
    return Volumes.of(box()).best();
  }

  @Benchmark
  public List<Inequality> hullRows() {
    return Polytope.hull(box()).inequalities();
  }

  @Benchmark
  public List<Inequality> doubleMcCormickRows() {
    return Polytope.doubleMcCormick(box(), Grouping.LAST_3).inequalities();
  }
}
