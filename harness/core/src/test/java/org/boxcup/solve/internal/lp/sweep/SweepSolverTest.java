package org.boxcup.solve.internal.lp.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.format.Pip;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Frame;
import org.boxcup.relax.internal.RelaxedProgram;
import org.boxcup.solve.LpSolver;
import org.boxcup.solve.internal.lp.LpResult;
import org.boxcup.solve.internal.lp.LpSession;
import org.junit.jupiter.api.Test;

class SweepSolverTest {
  private enum Boxes {
    FROM_ZERO,
    EQUAL,
    SOME_FIXED,
    NARROW,
    WIDE,
    ANY_SIGN,
    WILD;

    Interval draw(SplittableRandom random) {
      return switch (this) {
        case FROM_ZERO -> Interval.of(0, random.nextInt(1, 4));
        case EQUAL -> Interval.of(1, 2);
        case SOME_FIXED ->
            random.nextInt(3) == 0
                ? Interval.point(random.nextInt(-1, 3))
                : Samples.gridInterval(random, 0);
        case NARROW -> Interval.of(1e6, 1e6 + random.nextDouble(1e-3, 1));
        case WIDE -> Interval.of(random.nextDouble(1e-3), 1e6);
        case ANY_SIGN -> Samples.gridInterval(random, -8);
        case WILD -> Samples.wildInterval(random);
      };
    }
  }

  private static RelaxedProgram relax(Program program, Relaxation relaxation) {
    return RelaxedProgram.of(program, Recipe.of(relaxation), Frame.UNIT);
  }

  @Property(seed = "1", tries = 500)
  void agreesWithTheSimplexSolversOnDegenerateCases(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Boxes boxes = Samples.pick(random, Boxes.values());
    Generator wide =
        Generator.builder(Scenario.RANDOM).variables(random.nextInt(65, 140)).terms(90).build();
    Program shape =
        (random.nextInt(20) == 0
                ? wide
                : Generator.of(Samples.pick(random, Arrays.copyOf(Scenario.values(), 5))))
            .generate(seed, 0);
    Program program =
        shape.withVariables(
            shape.variables().stream()
                .map(variable -> variable.withBounds(boxes.draw(random)))
                .toList());
    RelaxedProgram relaxed = relax(program, Relaxation.standard().get(random.nextInt(4)));
    SweepModel model = SweepModel.of(relaxed).orElseThrow();
    Sweeper solver = random.nextInt(4) == 0 ? new WideSweepSolver(model) : Sweeper.of(model);
    DirectionCosts directionCosts = new DirectionCosts(relaxed);
    double[] costs = directionCosts.newCosts();
    int handedOver = 0;
    try (LpSession glop = new LpSession(relaxed.model(), LpSolver.GLOP);
        LpSession clp = new LpSession(relaxed.model(), LpSolver.CLP)) {
      for (int round = 0; round < 10; round++) {
        boolean tied = round % 2 == 0;
        directionCosts.write(
            relaxed.terms().stream()
                .mapToDouble(term -> tied ? random.nextInt(-1, 2) : random.nextGaussian())
                .toArray(),
            costs);
        double tolerance = 1e-8 * Arrays.stream(costs).map(Math::abs).sum();
        // Each bound is a proof, but promises only 1e-7, so the higher one is the reference.
        double expected =
            Math.max(
                ((LpResult.Solved) glop.minimize(costs, Deadline.never())).bound(),
                clp.minimize(costs, Deadline.never()).bound());
        double minimum = solver.minimize(costs, 1);
        // On these boxes pieces can differ by 1e-9, and an LP may be handed over now and then.
        if (Double.isNaN(minimum)
            && (boxes == Boxes.WIDE || boxes == Boxes.WILD)
            && ++handedOver <= 3) {
          continue;
        }
        assertThat(minimum).as("%s, round %d", boxes, round).isCloseTo(expected, within(tolerance));
        double[] values = solver.columnValues();
        assertThat(
                IntStream.range(0, costs.length)
                    .mapToDouble(column -> costs[column] * values[column])
                    .sum())
            .isCloseTo(expected, within(tolerance));
      }
    }
  }

  @Test
  void solvesPowersPairsAndLargeModels() {
    Program large = Generator.builder(Scenario.DENSE).variables(14).build().generate(1, 0);
    for (Program program :
        List.of(
            large,
            Pip.parse("min x^3 - x y + y^2 - z bounds -1 <= x <= 2 -2 <= y <= 2 z <= 4 end"))) {
      RelaxedProgram relaxed = relax(program, Relaxation.WORST);
      double minimum =
          new SweepSolver(SweepModel.of(relaxed).orElseThrow()).minimize(relaxed.costs(), 1);
      assertThat(relaxed.objectiveBound(minimum))
          .isCloseTo(Samples.bound(program, Relaxation.WORST), withinPercentage(1e-7));
    }
  }

  @Test
  void declinesOtherForms() {
    Program dense = Generator.of(Scenario.DENSE).generate(1, 0);
    assertThat(SweepModel.of(relax(dense, Relaxation.LINKED))).isEmpty();
    assertThat(
            SweepModel.of(
                relax(
                    Pip.parse("min x y st x + y >= 1 bounds x <= 1 y <= 1 end"), Relaxation.HULL)))
        .isEmpty();
  }

  @Test
  void theCertificateRejectsWrongAnswers() {
    RelaxedProgram relaxed =
        relax(Pip.read(Samples.resource("reference/instances/dense-2.pip")), Relaxation.BEST);
    SweepModel model = SweepModel.of(relaxed).orElseThrow();
    double[] costs = relaxed.costs();
    List<Consumer<Basis>> faults =
        List.of(
            basis ->
                Stream.of(basis.coordinates)
                    .filter(coordinate -> (coordinate.bit & basis.free) != 0)
                    .forEach(coordinate -> coordinate.value += 1e-4),
            basis -> basis.weight[Long.numberOfTrailingZeros(basis.tieSlots)] *= 1.001,
            basis -> basis.weight[Long.numberOfTrailingZeros(basis.tieSlots)] = Double.NaN,
            basis -> basis.terms[0].key = (basis.terms[0].side ^ 1) * model.sideLength,
            basis -> Stream.of(basis.terms).forEach(term -> term.ties = 0));
    for (Consumer<Basis> fault : faults) {
      SweepSolver solver = new SweepSolver(model);
      assertThat(relaxed.objectiveBound(solver.minimize(costs, 1)))
          .isCloseTo(60.4710658824, within(1e-8));

      assertThat(solver.certify(costs, 1)).isFinite();
      fault.accept(solver.basis());
      assertThat(solver.certify(costs, 1)).isNaN();
    }
    assertThat(new SweepSolver(model, 1).minimize(costs, 1)).isNaN();
  }

  @Test
  void allocatesNothingForEachLp() {
    RelaxedProgram relaxed = relax(Generator.of(Scenario.SPARSE).generate(1, 0), Relaxation.WORST);
    SweepSolver solver = new SweepSolver(SweepModel.of(relaxed).orElseThrow());
    double[] costs = relaxed.costs();
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    double sum = solver.minimize(costs, 1);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int round = 0; round < 20_000; round++) {
      sum += solver.minimize(costs, 1 - 2 * (round % 2));
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000);
    assertThat(sum).isFinite();
  }
}
