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

/** The time for each LP of the study's scenarios, over all four relaxations, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 7, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class SweepBenchmark {
  private static final int INSTANCES = 30;
  private static final int DIRECTIONS = 32;

  @Param({"DENSE", "SPARSE", "VERY_SPARSE"})
  public Scenario scenario;

  @Param({"SWEEP", "GLOP", "CLP"})
  public WidthSolver solver;

  private Workload workload;

  @Setup
  public void load() {
    workload = new Workload(Generator.of(scenario), INSTANCES, solver);
  }

  @TearDown
  public void free() {
    workload.close();
  }

  @Benchmark
  @OperationsPerInvocation(INSTANCES * 4 * DIRECTIONS)
  public double lp() {
    return workload.run(DIRECTIONS);
  }
}
