package org.boxcup.cli.study;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.boxcup.internal.Deadline;
import org.boxcup.relax.Pairing;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Branching;
import org.boxcup.search.Method;
import org.boxcup.solve.LpSolver;
import org.boxcup.width.WidthSolver;

/** How the instances of one scenario are measured. */
record Settings(
    List<Relaxation> relaxations,
    List<Measurement> measurements,
    WidthSolver solver,
    Optional<LpSolver> boundSolver,
    OptionalDouble gap,
    boolean tighten,
    Map<String, KnownOptima.Optimum> optima,
    int directions,
    double hybridThreshold,
    int rowBudget,
    List<Method> optimumMethods,
    List<Method> methods,
    List<Branching> branchings,
    List<Pairing> pairings,
    Map<Measurement, Duration> timeLimits) {
  static final Settings DEFAULTS =
      new Settings(
          Relaxation.standard(),
          List.of(Measurement.WIDTH),
          WidthSolver.SWEEP,
          Optional.empty(),
          OptionalDouble.empty(),
          false,
          Map.of(),
          10_000,
          Recipe.DEFAULT_HYBRID_THRESHOLD,
          Recipe.DEFAULT_ROW_BUDGET,
          List.of(Method.AUTO),
          List.of(Method.AUTO),
          List.of(Branching.BLEND),
          List.of(Pairing.LEAST_VOLUME),
          Map.of());

  Duration timeLimit(Measurement measurement) {
    return timeLimits.getOrDefault(measurement, Deadline.UNLIMITED);
  }

  LpSolver lpSolver() {
    return boundSolver.orElse(
        solver == WidthSolver.CLP
            ? LpSolver.CLP
            : solver == WidthSolver.GLOP ? LpSolver.GLOP : LpSolver.AUTO);
  }

  Recipe recipe(Variant variant) {
    return Recipe.of(variant.relaxation())
        .with(variant.pairing())
        .withHybridThreshold(hybridThreshold)
        .withRowBudget(rowBudget);
  }

  /** One for each row that an instance gets for this measurement. */
  List<Variant> variants(Measurement measurement) {
    if (measurement != Measurement.EFFORT) {
      return (measurement == Measurement.OPTIMUM
              ? List.of(optimumMethods.get(0) == Method.MILP ? Relaxation.LINKED : Relaxation.RLT)
              : relaxations)
          .stream().map(Variant::of).toList();
    }
    Set<Variant> variants = new LinkedHashSet<>();
    for (Method method : methods) {
      // Corners use no LP. Their bound is at best that of linked, under which they are filed.
      for (Relaxation relaxation :
          method == Method.CORNERS ? List.of(Relaxation.LINKED) : relaxations) {
        for (Branching branching :
            method == Method.SPATIAL || method == Method.AUTO ? branchings : DEFAULTS.branchings) {
          // The recipe knows which relaxations ignore the pairing, so that none runs twice.
          pairings.forEach(
              pairing ->
                  variants.add(
                      new Variant(
                          relaxation,
                          method,
                          branching,
                          Recipe.of(relaxation).with(pairing).pairing())));
        }
      }
    }
    return List.copyOf(variants);
  }
}
