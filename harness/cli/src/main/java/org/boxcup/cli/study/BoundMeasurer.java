package org.boxcup.cli.study;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.boxcup.cli.table.BoundColumns;
import org.boxcup.model.Program;
import org.boxcup.relax.Advice;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Pieces;
import org.boxcup.relax.PredictedGap;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Bound;
import org.boxcup.solve.BoundSolver;

/** Measures one relaxation's LP bound. */
final class BoundMeasurer {
  private BoundMeasurer() {}

  static Row measure(Subject subject, Trial trial, int threads, BooleanSupplier stop) {
    Settings settings = subject.settings();
    Program program = subject.program();
    BoundSolver solver =
        new BoundSolver()
            .solver(settings.lpSolver())
            .threads(threads)
            .timeLimit(settings.timeLimit(Measurement.BOUND))
            .stopWhen(stop);
    settings.gap().ifPresent(solver::gap);
    Bound bound = solver.solve(program, trial.recipe());
    Map<Metric, Double> values = subject.values(trial, bound.time());
    bound.value().ifPresent(value -> values.put(Metric.BOUND, value));
    bound.validBound().ifPresent(value -> values.put(Metric.VALID_BOUND, value));
    bound.gap().ifPresent(value -> values.put(Metric.LP_GAP, value));
    Pieces pieces = trial.recipe().pieces();
    if (!pieces.isEmpty()) {
      values.put(Metric.CELLS, (double) bound.cells());
      if (pieces.partition() != Partition.ADAPTIVE) {
        values.put(Metric.VOLUME_SAVED, Pieces.of(bound.pieces()).volumeSaved(program));
      }
      return new Row(trial.job(), bound.status(), "", values)
          .with(Note.PIECES, BoundColumns.pieces(bound));
    }
    values.put(Metric.PREDICTED_GAP, PredictedGap.of(program, trial.recipe()).boundGap());
    if (trial.job().variant().namedRelaxation().is(Relaxation.BEST)
        && subject.task().instance().generator().isEmpty()) {
      List<Advice> products = Advice.of(program);
      values.put(Metric.LONG_PRODUCTS, (double) products.size());
      values.put(
          Metric.UNTIED_PRODUCTS,
          (double) products.stream().filter(product -> product.tie().isEmpty()).count());
    }
    return new Row(trial.job(), bound.status(), "", values);
  }
}
