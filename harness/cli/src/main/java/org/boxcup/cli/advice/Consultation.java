package org.boxcup.cli.advice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.boxcup.cli.table.BoundColumns;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.format.Pip;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Advice;
import org.boxcup.relax.Pairing;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Structure;
import org.boxcup.relax.Tie;
import org.boxcup.solve.Bound;
import org.boxcup.solve.BoundSolver;
import org.boxcup.solve.Status;

/**
 * What is known of one model's groupings and relaxations.
 *
 * @param bounds under {@code AS_WRITTEN} that of the model itself; the others see through products
 *     that were split by hand
 */
public record Consultation(
    List<Advice> products,
    Map<Relaxation, Bound> bounds,
    GroupingComparison groupings,
    Recommendation recommendation,
    int binaryEnds,
    Optional<RowProductGain> rowProducts) {
  /** For a model that has no products of rows and variables. */
  public Consultation(
      List<Advice> products,
      Map<Relaxation, Bound> bounds,
      GroupingComparison groupings,
      Recommendation recommendation,
      int binaryEnds) {
    this(products, bounds, groupings, recommendation, binaryEnds, Optional.empty());
  }

  /** On a larger model the cuts of envelope would take longer than all other advice. */
  private static final int MOST_TERMS_FOR_ENVELOPE = 300;

  private static final List<Relaxation> COMPARED =
      List.of(
          Relaxation.AS_WRITTEN,
          Relaxation.WORST,
          Relaxation.MIDDLE,
          Relaxation.BEST,
          Relaxation.HYBRID,
          Relaxation.HULL,
          Relaxation.LINKED,
          Relaxation.RLT,
          Relaxation.ENVELOPE);

  public static Consultation of(Program given, BoundSolver solver, Supplier<Deadline> tuning) {
    List<Advice> products = Advice.of(given);
    Program program = new Structure(given).withUnboundedProductsFreed();
    Program joined = new Structure(program).joined();
    // The first LP of a process pays for loading classes, which would distort its time.
    Bound.of(Pip.parse("min x y z bounds x <= 1 y <= 1 z <= 1 end"), Recipe.of(Relaxation.HULL));
    Map<Relaxation, Bound> bounds = new LinkedHashMap<>();
    Recipe rlt = recipe(Relaxation.RLT);
    int rowProducts = new Structure(joined).rowProducts(rlt);
    // Without a power, a fourth factor or a row product, rlt is linked.

    boolean beyondLinked =
        rowProducts > 0
            || joined
                .terms()
                .anyMatch(
                    term -> term.degree() > 3 || (term.degree() == 3 && term.factors().size() < 3));
    boolean hasTriple = joined.terms().anyMatch(term -> term.factors().size() > 2);
    // Relaxations that cannot differ on this model would only repeat a row.
    Predicate<Relaxation> differs =
        relaxation ->
            switch (relaxation) {
              case AS_WRITTEN -> true;
              case RLT -> beyondLinked;
              case ENVELOPE ->
                  (beyondLinked || !joined.isUnconstrained())
                      && joined.terms().count() <= MOST_TERMS_FOR_ENVELOPE;
              default -> hasTriple;
            };
    for (Relaxation relaxation : COMPARED.stream().filter(differs).toList()) {
      if (bounds.values().stream().anyMatch(bound -> bound.status() == Status.INTERRUPTED)) {
        break;
      }
      bounds.put(
          relaxation,
          solver.solve(relaxation == Relaxation.AS_WRITTEN ? program : joined, recipe(relaxation)));
    }
    GroupingComparison groupings = GroupingComparison.of(joined, solver, tuning.get());
    groupings
        .bound(GroupingComparison.Kind.TUNED)
        .ifPresent(bound -> bounds.put(Relaxation.TUNED, bound));
    return new Consultation(
        products,
        bounds,
        groupings,
        Recommendation.of(program.sense(), products, bounds, groupings),
        new Structure(given).factorsAtTheirEnds().size(),
        Optional.ofNullable(bounds.get(Relaxation.RLT))
            .filter(any -> rowProducts > 0)
            .map(
                with ->
                    new RowProductGain(
                        rowProducts, solver.solve(joined, rlt.withRowProducts(false)), with)));
  }

  private static Recipe recipe(Relaxation relaxation) {
    return Recipe.of(relaxation)
        .with(relaxation == Relaxation.TUNED ? Pairing.LEAST_VOLUME : Pairing.TRUE_VOLUME);
  }

  /** The bound of a relaxation, as a consultation finds it. */
  static Bound bound(Program given, Relaxation relaxation, BoundSolver solver) {
    Program program = new Structure(given).withUnboundedProductsFreed();
    return solver.solve(
        relaxation == Relaxation.AS_WRITTEN ? program : new Structure(program).joined(),
        recipe(relaxation));
  }

  /** The same with the only advice that an infeasible model can use. */
  public Consultation asInfeasible() {
    return new Consultation(products, bounds, groupings, Recommendation.INFEASIBLE, 0, rowProducts);
  }

  public boolean isInfeasible() {
    return bounds.values().stream().anyMatch(bound -> bound.status() == Status.INFEASIBLE);
  }

  /** Whether its groupings are those of the pairing by true volume, and not of the default. */
  public boolean needsPairing() {
    return recommendation.choice() != Relaxation.AS_WRITTEN
        && recommendation.choice() != Relaxation.TUNED
        && products.stream().anyMatch(product -> product.asWritten().startsWith("(("));
  }

  public static Table<Advice> table(List<Advice> products) {
    return Table.of(products)
        .column("product", item -> Cell.of(item.product()))
        .column("as_written", item -> Cell.of(item.asWritten()))
        .column("best", item -> Cell.of(item.best()))
        .column("written_volume", item -> Cell.of(item.writtenVolume(), 5))
        .column("best_volume", item -> Cell.of(item.bestVolume(), 5))
        .column("hull_volume", item -> Cell.of(item.hullVolume(), 5))
        .column("volume_saved", item -> Cell.of(item.volumeSaved(), 5))
        .column("share_saved", item -> Cell.share(item.volumeSaved() / item.writtenVolume()))
        .column("tie", item -> Cell.of(item.tie()));
  }

  Table<?> productTable(List<Advice> shown) {
    return table(shown)
        .column(
            "tuned", item -> Cell.of(groupings.tunedProducts().getOrDefault(item.product(), "")));
  }

  public Table<?> boundTable() {
    return BoundColumns.add(
        Table.of(List.copyOf(bounds.entrySet()))
            .column("relaxation", entry -> Cell.of(entry.getKey())),
        Map.Entry::getValue);
  }

  /** Why the grouping makes no difference to some products. */
  public Optional<String> ties() {
    Map<Tie, Long> counts =
        products.stream()
            .flatMap(product -> product.tie().stream())
            .collect(
                Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()));
    if (counts.isEmpty()) {
      return Optional.empty();
    }
    String reasons =
        counts.entrySet().stream()
            .map(
                entry ->
                    "for "
                        + entry.getValue()
                        + " because "
                        + switch (entry.getKey()) {
                          case ZERO_BOUNDS -> "every factor has a lower (or upper) bound of zero";
                          case SYMMETRIC -> "every factor's interval is symmetric about zero";
                          case ALIKE ->
                              "the factors' intervals lie equally far from zero for their widths,"
                                  + " or as good as that";
                        })
            .collect(Collectors.joining(", and "));
    return Optional.of(
        (products.size() == 1 ? "In its one product" : "Of the " + products.size() + " products")
            + ", all groupings tie "
            + reasons
            + ".");
  }
}
