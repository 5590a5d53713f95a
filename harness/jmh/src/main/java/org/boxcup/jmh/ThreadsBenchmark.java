package org.boxcup.jmh;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.BoundSolver;
import org.boxcup.width.Width;
import org.boxcup.width.WidthMeter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Whole calls of the library, checks included, on one thread and on two. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 8, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class ThreadsBenchmark {
  @Param({"1", "2"})
  public int threads;

  private final Program program = Generator.of(Scenario.SPARSE).generate(1, 0);
  private final Program large =
      Generator.builder(Scenario.RANDOM).variables(10_000).terms(100_000).build().generate(1, 0);
  private long seed;

  @Benchmark
  public double bound() {
    return new BoundSolver()
        .gap(1e-4)
        .threads(threads)
        .solve(large, Recipe.of(Relaxation.HULL))
        .value()
        .orElseThrow();
  }

  @Benchmark
  public List<Width> width() {
    return WidthMeter.of(100_000, seed++)
        .withThreads(threads)
        .measure(program, Relaxation.standard().stream().map(Recipe::of).toList());
  }
}
