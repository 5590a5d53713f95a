package org.boxcup.jmh;

import java.util.concurrent.TimeUnit;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.width.WidthSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time for each LP as random programs on 20 variables fill up; 1,140 terms are all the triples.
 * There an iteration of OR-Tools holds one direction, and directions differ, so it takes many.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 20, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class SizeBenchmark {
  private static final int INSTANCES = 2;

  @Param({"20", "200", "1140"})
  public int terms;

  @Param({"SWEEP", "GLOP", "CLP"})
  public WidthSolver solver;

  private Workload workload;

  @Setup
  public void load() {
    workload =
        new Workload(
            Generator.builder(Scenario.RANDOM).variables(20).terms(terms).build(),
            INSTANCES,
            solver);
  }

  @TearDown
  public void free() {
    workload.close();
  }

  @Benchmark
  @OperationsPerInvocation(INSTANCES * 4)
  public double lp() {
    return workload.run(1);
  }
}
