package org.boxcup.cli.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.boxcup.generate.Scenario;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Program;
import org.boxcup.relax.PredictedGap;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.width.Assurance;
import org.boxcup.width.Width;
import org.boxcup.width.WidthMeter;

/** Measures the widths of one instance's relaxations along the same directions. */
final class WidthMeasurer {
  private WidthMeasurer() {}

  static List<Row> measure(Subject subject, List<Trial> trials, int threads, BooleanSupplier stop) {
    Settings settings = subject.settings();
    List<Recipe> recipes = new ArrayList<>(trials.stream().map(Trial::recipe).toList());
    // Gaps are paired direction by direction, so the hull runs again even if its row is stored.
    if (recipes.stream().noneMatch(recipe -> recipe.isPlain(Relaxation.HULL))) {
      recipes.add(Recipe.of(Relaxation.HULL));
    }
    List<Width> widths =
        WidthMeter.of(settings.directions(), subject.task().seed())
            .withSolver(settings.solver())
            .withThreads(threads)
            .withStop(stop)
            .withTimeLimit(settings.timeLimit(Measurement.WIDTH))
            .measure(subject.program(), recipes);
    return IntStream.range(0, trials.size())
        .mapToObj(index -> row(subject, trials.get(index), widths.get(index)))
        .toList();
  }

  private static Row row(Subject subject, Trial trial, Width width) {
    Program program = subject.program();
    Map<Metric, Double> values = subject.values(trial, width.time());
    values.put(Metric.DIRECTIONS, (double) subject.settings().directions());
    width
        .width()
        .ifPresent(
            estimate ->
                values.putAll(
                    Map.of(
                        Metric.WIDTH,
                        estimate.mean(),
                        Metric.STD_ERROR,
                        estimate.standardError())));
    width
        .gap()
        .ifPresent(
            estimate ->
                values.putAll(
                    Map.of(
                        Metric.GAP,
                        estimate.mean(),
                        Metric.GAP_STD_ERROR,
                        estimate.standardError())));
    PredictedGap predicted = PredictedGap.of(program, width.recipe());
    values.put(Metric.RADIAL_DISTANCE, predicted.radialDistance());
    values.put(Metric.MEAN_VERTICAL_GAP, predicted.meanVerticalGap());
    values.put(Metric.EDGE_GAIN, predicted.edgeGain());
    values.put(
        Metric.NEIGHBOUR_GAIN,
        PredictedGap.neighbourGain(program, width.recipe(), subject.settings().directions()));
    Assurance assurance = width.assurance();
    values.put(Metric.CERTIFIED, trial.cuts().isProved() ? assurance.certified() : 0.0);
    values.put(Metric.HANDED_OVER, (double) assurance.handedOver());
    values.put(Metric.AUDITED, (double) assurance.audited());
    values.put(Metric.DISAGREEMENT, assurance.disagreement());
    if (subject.task().instance().generator().equals(Optional.of(Scenario.WORST_CASE))) {
      Interval wide = program.variables().get(program.variables().size() - 1).bounds();
      values.put(Metric.WORST_CASE_A, wide.lower());
      values.put(Metric.WORST_CASE_B, wide.upper());
    }
    return new Row(
        trial.job(),
        width.status(),
        assurance.disagreement() > Assurance.TOLERANCE
            ? "the audit by OR-Tools disagrees with the sweep solver"
            : "",
        values);
  }
}
