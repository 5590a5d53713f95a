package org.boxcup.jmh;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.Bound;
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

/** Building the relaxation of a dense program of 20 terms, and one bound from nothing. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 10, time = 150, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class ModelBenchmark {
  private static final int INSTANCES = 32;

  @Param({"HULL", "BEST", "MIDDLE", "WORST"})
  public Relaxation relaxation;

  private final List<Program> programs =
      IntStream.range(0, INSTANCES)
          .mapToObj(index -> Generator.of(Scenario.DENSE).generate(1, index))
          .toList();
  private int next;

  private Program program() {
    return programs.get(next++ & (INSTANCES - 1));
  }

  @Benchmark
  public RelaxedProgram build() {
    return RelaxedProgram.of(program(), Recipe.of(relaxation), Frame.UNIT);
  }

  /** Building, solving on GLOP and confirming from the duals. */
  @Benchmark
  public Bound bound() {
    return Bound.of(program(), Recipe.of(relaxation));
  }
}
