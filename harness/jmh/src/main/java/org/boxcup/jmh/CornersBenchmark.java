package org.boxcup.jmh;

import java.util.concurrent.TimeUnit;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Program;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.Solution;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Nodes each second in the search over corners, on one thread. Each call solves the first nodes of
 * one program, set-up included.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 10, time = 1)
@Fork(1)
public class CornersBenchmark {
  private static final int SMALL_NODES = 10_000;
  private static final int LARGE_NODES = 1000;
  private final Program small =
      Generator.builder(Scenario.SPIN).variables(60).terms(180).build().generate(1, 0);
  private final Program large =
      Generator.builder(Scenario.MIXED).variables(300).terms(2000).build().generate(1, 0);

  @Benchmark
  @OperationsPerInvocation(SMALL_NODES)
  public Solution smallProgram() {
    return search(small, SMALL_NODES);
  }

  @Benchmark
  @OperationsPerInvocation(LARGE_NODES)
  public Solution largeProgram() {
    return search(large, LARGE_NODES);
  }

  private static Solution search(Program program, int nodes) {
    Solution solution =
        new GlobalSolver().method(Method.CORNERS).threads(1).nodeLimit(nodes).solve(program);
    if (solution.nodes() != nodes) {
      throw new IllegalStateException(
          "the search ended after " + solution.nodes() + " nodes; choose a harder program");
    }
    return solution;
  }
}
