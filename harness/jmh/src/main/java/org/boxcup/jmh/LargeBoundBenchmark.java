package org.boxcup.jmh;

import java.util.concurrent.TimeUnit;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.BoundSolver;
import org.boxcup.solve.LpSolver;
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

/**
 * The hull's bound of 10,000 random terms in 1,000 variables, to a gap of 1e-6 on one thread:
 * building, solving and rechecking. GLOP and CLP take too long to be repeated.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 6, time = 1)
@Fork(1)
public class LargeBoundBenchmark {
  @Param({"FIRST_ORDER", "PDLP"})
  public LpSolver solver;

  private final Program program =
      Generator.builder(Scenario.RANDOM).variables(1000).terms(10_000).build().generate(1, 0);

  @Benchmark
  public double hull() {
    return new BoundSolver()
        .solver(solver)
        .gap(1e-6)
        .threads(1)
        .solve(program, Recipe.of(Relaxation.HULL))
        .value()
        .orElseThrow();
  }
}
