package org.boxcup.cli.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.boxcup.cli.competitor.Competitor;
import org.boxcup.cli.competitor.ModelForm;
import org.boxcup.internal.Deadline;
import org.boxcup.relax.Pairing;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Pieces;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Branching;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.solve.LpSolver;
import org.boxcup.width.WidthSolver;

/** How the instances of one scenario are measured. */
record Settings(
    List<NamedRelaxation> relaxations,
    List<Measurement> measurements,
    WidthSolver solver,
    Optional<LpSolver> boundSolver,
    OptionalDouble gap,
    boolean tighten,
    Map<String, KnownOptima.Optimum> optima,
    int directions,
    double hybridThreshold,
    int rowBudget,
    boolean rowProducts,
    List<Method> optimumMethods,
    List<Method> methods,
    List<Branching> branchings,
    List<Pairing> pairings,
    Map<Measurement, Duration> timeLimits,
    List<OwnMethods.Entrant> competitors,
    int permutations,
    List<Integer> bits,
    List<Partition> partitions,
    boolean proofs,
    boolean copyModels) {
  static final Settings DEFAULTS = defaults(new OwnMethods(Map.of(), Map.of()));

  /** Whatever a study defines takes part, unless a list leaves it out. */
  static Settings defaults(OwnMethods own) {
    return new Settings(
        Stream.concat(
                Relaxation.standard().stream().map(NamedRelaxation::of),
                own.relaxations().values().stream().map(OwnMethods.OwnRelaxation::named))
            .toList(),
        List.of(own.competitors().isEmpty() ? Measurement.WIDTH : Measurement.EFFORT),
        WidthSolver.SWEEP,
        Optional.empty(),
        OptionalDouble.empty(),
        false,
        Map.of(),
        10_000,
        Recipe.DEFAULT_HYBRID_THRESHOLD,
        Recipe.DEFAULT_ROW_BUDGET,
        true,
        List.of(Method.AUTO),
        List.of(Method.AUTO),
        List.of(Branching.BLEND),
        List.of(Pairing.LEAST_VOLUME),
        Map.of(),
        List.copyOf(own.competitors().values()),
        1,
        List.of(),
        List.of(Partition.VOLUME),
        false,
        true);
  }

  Duration timeLimit(Measurement measurement) {
    return timeLimits.getOrDefault(measurement, Deadline.UNLIMITED);
  }

  /** For a global solve. */
  double relativeGap() {
    return gap.orElse(GlobalSolver.DEFAULT_RELATIVE_GAP);
  }

  LpSolver lpSolver() {
    return boundSolver.orElse(
        solver == WidthSolver.CLP
            ? LpSolver.CLP
            : solver == WidthSolver.GLOP ? LpSolver.GLOP : LpSolver.AUTO);
  }

  /** Without the groupings and cuts that a command of the study's adds. */
  Recipe recipe(Variant variant) {
    return Recipe.of(variant.relaxation())
        .with(variant.pairing())
        .withHybridThreshold(hybridThreshold)
        .withRowBudget(rowBudget)
        .withRowProducts(rowProducts)
        .with(variant.pieces());
  }

  /** One for each row that an instance gets for this measurement, in each of its permutations. */
  List<Variant> variants(Measurement measurement) {
    if (measurement == Measurement.BOUND) {
      // Each relaxation also runs without pieces, which is where its gain is measured from.
      return relaxations.stream()
          .map(Variant::of)
          .flatMap(plain -> Stream.concat(Stream.of(plain), grids().map(plain::with)))
          .toList();
    }
    if (measurement != Measurement.EFFORT) {
      return (measurement == Measurement.OPTIMUM
              ? List.of(
                  NamedRelaxation.of(
                      optimumMethods.get(0) == Method.MILP ? Relaxation.LINKED : Relaxation.RLT))
              : relaxations)
          .stream().map(Variant::of).toList();
    }
    Set<Variant> variants = new LinkedHashSet<>();
    for (Method method : methods) {
      if (method == Method.CORNERS || method == Method.ELIMINATE) {
        // These solve no LP, and run once. They are filed under linked, whose bound corners can
        // reach.
        variants.add(new Variant(Relaxation.LINKED, method, Branching.BLEND, pairings.get(0)));
      } else {
        variants.addAll(combinations(method, relaxations));
      }
    }
    for (OwnMethods.Entrant entrant : competitors) {
      Competitor competitor = entrant.competitor();
      (competitor.form() == ModelForm.ORIGINAL ? List.of(NamedRelaxation.NONE) : relaxations)
          .stream()
              .map(relaxation -> Variant.of(relaxation, competitor.name()))
              .flatMap(
                  plain ->
                      competitor.form().encoding().isEmpty()
                          ? Stream.of(plain)
                          : grids()
                              .filter(grid -> grid.partition() != Partition.ADAPTIVE)
                              .map(plain::with))
              .forEach(variants::add);
    }
    return List.copyOf(variants);
  }

  Stream<Pieces> grids() {
    return partitions.stream()
        .flatMap(
            rule ->
                bits.stream().filter(count -> count > 0).map(count -> Pieces.ofBits(count, rule)));
  }

  /**
   * The variants that differ from this one only in choices that its method ignores. Released
   * folders hold rows of them.
   */
  List<Variant> equivalents(Variant variant) {
    return variant.usesRelaxation() || variant.hasCompetitor()
        ? List.of(variant)
        : Stream.concat(
                Stream.of(variant),
                combinations(
                    variant.method(),
                    variant.method() == Method.CORNERS
                        ? List.of(variant.namedRelaxation())
                        : relaxations)
                    .stream())
            .distinct()
            .toList();
  }

  private List<Variant> combinations(Method method, List<NamedRelaxation> chosen) {
    List<Variant> variants = new ArrayList<>();
    for (NamedRelaxation relaxation : chosen) {
      for (Branching branching :
          method == Method.SPATIAL || method == Method.AUTO
              ? branchings
              : List.of(Branching.BLEND)) {
        // The recipe knows which relaxations ignore the pairing, so that none runs twice.
        pairings.forEach(
            pairing ->
                variants.add(
                    new Variant(
                        relaxation,
                        method,
                        branching,
                        Recipe.of(relaxation.base()).with(pairing).pairing())));
      }
    }
    return variants;
  }
}
