package org.boxcup.cli.advice;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.boxcup.cli.table.Cell;
import org.boxcup.model.Sense;
import org.boxcup.relax.Advice;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Bound;
import org.boxcup.solve.Status;

/**
 * Which relaxation a model should use, from its measured bounds.
 *
 * @param caveat present if those bounds disagree with the volumes
 */
public record Recommendation(Relaxation choice, String sentence, Optional<String> caveat) {
  /**
   * A smaller model wins if it gives up no more than this share of the spread between the bounds.
   */
  private static final double NEARLY = 0.05;

  /** Tuning needs no cuts, so it wins if it goes this share of the way to the tightest bound. */
  private static final double TUNING_PAYS = 0.5;

  private static final double TIE = 1e-9;

  static final Recommendation INFEASIBLE =
      new Recommendation(
          Relaxation.BEST,
          "check the constraints, because a relaxation already has no feasible point.",
          Optional.empty());

  /** In order of preference among equals: no change at all, then ever larger models. */
  private static final List<Relaxation> CANDIDATES =
      List.of(
          Relaxation.AS_WRITTEN,
          Relaxation.BEST,
          Relaxation.HYBRID,
          Relaxation.HULL,
          Relaxation.LINKED,
          Relaxation.RLT,
          Relaxation.ENVELOPE);

  static Recommendation of(
      Sense sense,
      List<Advice> advice,
      Map<Relaxation, Bound> bounds,
      GroupingComparison groupings) { // Signed so that greater is tighter.
    Map<Relaxation, Double> tightness = new EnumMap<>(Relaxation.class);
    bounds.forEach(
        (relaxation, bound) ->
            bound.value().ifPresent(value -> tightness.put(relaxation, sense.sign() * value)));
    if (bounds.values().stream().anyMatch(bound -> bound.status() == Status.INFEASIBLE)) {
      return INFEASIBLE;
    }
    if (bounds.values().stream().anyMatch(bound -> bound.status() == Status.UNBOUNDED)) {
      return new Recommendation(
          Relaxation.BEST,
          "look for a variable that lacks a bound or a function that reaches a pole, because the"
              + " relaxations are unbounded.",
          Optional.empty());
    }
    List<Relaxation> solved = CANDIDATES.stream().filter(tightness::containsKey).toList();
    if (solved.isEmpty()) {
      return new Recommendation(
          Relaxation.BEST,
          "group the products by volume, since no relaxation gave a bound to compare.",
          Optional.empty());
    }
    ToDoubleFunction<Relaxation> value =
        relaxation -> tightness.getOrDefault(relaxation, Double.NaN);
    double tightest = solved.stream().mapToDouble(value).max().orElseThrow();
    double loosest = solved.stream().mapToDouble(value).min().orElseThrow();
    double blur =
        bounds.values().stream()
            .filter(bound -> bound.value().isPresent())
            .mapToDouble(bound -> bound.gap().orElse(0))
            .max()
            .orElse(0);
    double tie = (TIE + blur) * Math.max(Math.abs(tightest), Math.abs(loosest));
    Relaxation choice =
        solved.stream()
            .filter(
                relaxation ->
                    tightest - value.applyAsDouble(relaxation)
                        <= NEARLY * (tightest - loosest) + tie)
            .findFirst()
            .orElseThrow();
    Optional<String> caveat =
        Stream.of(Relaxation.AS_WRITTEN, Relaxation.MIDDLE, Relaxation.WORST)
            .filter(
                rival -> value.applyAsDouble(rival) > value.applyAsDouble(Relaxation.BEST) + tie)
            .findFirst()
            .map(
                rival ->
                    "Note: for this objective "
                        + rival.label()
                        + " gives a tighter bound than best. Volume predicts the average over all"
                        + " objectives, not each one.");
    double tuned = value.applyAsDouble(Relaxation.TUNED);
    double byVolume =
        sense.sign()
            * groupings
                .bound(GroupingComparison.Kind.BY_VOLUME)
                .map(bound -> bound.value().orElse(Double.NaN))
                .orElse(Double.NaN);
    double untuned = Math.max(byVolume, value.applyAsDouble(Relaxation.AS_WRITTEN));
    if (tuned - untuned
        > Math.max(
            tie, Math.max(NEARLY * (tightest - loosest), TUNING_PAYS * (tightest - untuned)))) {
      return new Recommendation(
          Relaxation.TUNED,
          "regroup the products as in the column 'tuned', which adds no cuts: "
              + Cell.round(sense.sign() * tuned, 7)
              + " against "
              + Cell.round(sense.sign() * byVolume, 7)
              + " by volume."
              + (value.applyAsDouble(choice) > tuned + tie
                  ? " With its cuts, "
                      + choice.label()
                      + " reaches "
                      + Cell.round(sense.sign() * value.applyAsDouble(choice), 7)
                      + "."
                  : ""),
          caveat);
    }
    return new Recommendation(
        choice,
        sentence(
            choice,
            advice,
            sense.sign() * value.applyAsDouble(Relaxation.AS_WRITTEN),
            sense.sign() * value.applyAsDouble(choice)),
        caveat);
  }

  private static String sentence(
      Relaxation choice, List<Advice> advice, double written, double chosen) {
    if (choice == Relaxation.AS_WRITTEN) {
      return "keep the products as written, since "
          + (advice.isEmpty()
              ? "none has three or more factors to regroup."
              : "no other relaxation tightens this model's bound by much.");
    }
    String action =
        switch (choice) {
          case BEST -> "regroup the products as in the column 'best'";
          case HYBRID ->
              "use hybrid (the hull where it saves most volume, the best grouping elsewhere)";
          case HULL -> "use the hull of each product";
          case ENVELOPE -> "use envelope (the hull of each term over its own domain)";
          case RLT -> "use rlt (products of bounds and constraints, shared between terms)";
          default -> "use linked (the hull with pair products shared between terms)";
        };
    return action
        + ", the simplest choice whose bound is at or near the tightest: "
        + Cell.round(chosen, 7)
        + (Double.isNaN(written) ? "." : " against " + Cell.round(written, 7) + " as written.");
  }
}
