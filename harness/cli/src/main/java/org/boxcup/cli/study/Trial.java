package org.boxcup.cli.study;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.boxcup.cli.competitor.Check;
import org.boxcup.model.Program;
import org.boxcup.relax.Cuts;
import org.boxcup.relax.Recipe;
import org.boxcup.search.GlobalSolver;

/**
 * A job with its recipe. For a relaxation of the study's own, that holds what its command printed,
 * and the cuts have been checked.
 */
record Trial(
    Job job, Recipe recipe, Optional<RelaxationCommands.Stored> stored, Cuts.Verdict cuts) {
  private static final Duration SEARCH_FOR_A_POINT = Duration.ofSeconds(2);
  private static final long NODES_FOR_A_POINT = 200;

  static Trial of(Job job, Subject subject, Bench bench) throws IOException {
    Recipe base = subject.settings().recipe(job.variant());
    Optional<OwnMethods.OwnRelaxation> own = bench.own().relaxation(job.variant());
    if (own.isEmpty()) {
      return new Trial(job, base, Optional.empty(), new Cuts.Verdict(0, Optional.empty()));
    }
    Program program = subject.program();
    RelaxationCommands.Stored stored =
        bench
            .commands()
            .outputOf(own.get(), program, subject.settings().timeLimit(job.measurement()));
    stored
        .output()
        .strayGrouping(program)
        .ifPresent(
            product ->
                bench
                    .warnings()
                    .accept(
                        job.instance()
                            + ": "
                            + job.variant().relaxationLabel()
                            + " groups "
                            + product
                            + ", which is no part of any term, so that has no effect"));
    Cuts cuts = stored.output().cuts();
    Cuts.Verdict verdict = cuts.check(program, List.of());
    if (verdict.refutation().isEmpty() && !verdict.isProved()) {
      verdict = cuts.check(program, goodPoint(program, bench.stop()));
    }
    return new Trial(job, stored.output().addedTo(base), Optional.of(stored), verdict);
  }

  /**
   * A false cut does harm where it removes good points, and sampling rarely meets those under rows.
   */
  private static List<double[]> goodPoint(Program program, BooleanSupplier stop) {
    List<Double> point =
        new GlobalSolver()
            .threads(1)
            .nodeLimit(NODES_FOR_A_POINT)
            .timeLimit(SEARCH_FOR_A_POINT)
            .stopWhen(stop)
            .solve(program)
            .point();
    return point.isEmpty()
        ? List.of()
        : List.of(point.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Adds to a row where the command's output is, and what is known of its cuts. */
  Row marked(Row row) {
    Row noted =
        row.with(Note.RELAXATION_OUTPUT, stored.map(RelaxationCommands.Stored::path).orElse(""));
    return cuts.refutation()
        .map(noted::wrong)
        .orElse(cuts.isProved() || row.isWrong() ? noted : noted.with(Check.UNCHECKED));
  }
}
