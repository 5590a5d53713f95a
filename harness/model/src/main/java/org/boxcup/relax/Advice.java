package org.boxcup.relax;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.boxcup.InputException;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.internal.Planner;
import org.boxcup.relax.internal.SplitProducts;

/**
 * How to group one product of three or more factors. With more than three, the volumes are sampled,
 * and the best grouping is that of {@link Pairing#TRUE_VOLUME}.
 *
 * @param product the factors as written, such as {@code x*y*z}
 * @param asWritten the grouping from left to right, such as {@code (x*y)*z}
 * @param best the grouping of least volume; the written one if none is smaller
 * @param hullVolume that of the true hull; NaN for more than eight factors, and for all but the
 *     first few hundred long products
 * @param tie present if the grouping makes no difference to the volume
 */
public record Advice(
    String product,
    String asWritten,
    String best,
    double writtenVolume,
    double bestVolume,
    double hullVolume,
    Optional<Tie> tie) {

  /** Advice that says nothing of ties. */
  public Advice(
      String product,
      String asWritten,
      String best,
      double writtenVolume,
      double bestVolume,
      double hullVolume) {
    this(product, asWritten, best, writtenVolume, bestVolume, hullVolume, Optional.empty());
  }

  /**
   * Advice on every distinct product in the objective and constraints, the greatest savings first.
   * A product that was split by hand, as in w = y·z and then w·x, counts as one. One that lacks
   * finite bounds has no volumes, and is left out.
   *
   * @throws InputException if a product lacks finite bounds and there is no other to advise on
   */
  public static List<Advice> of(Program split) {
    Program program = new SplitProducts(split).joined();

    Set<MonomialKey> seen = new HashSet<>();
    List<List<Factor>> products =
        program
            .terms()
            .filter(term -> Planner.canRelax(term, program.variables()))
            .map(term -> ReducedTerm.of(term, program.variables()).factors())
            .filter(factors -> factors.size() >= 3 && seen.add(new MonomialKey(factors)))
            .toList();
    if (products.isEmpty()) {
      Planner.requireBounds(program);
    }
    ProductAdviser adviser = new ProductAdviser(program, products);
    return products.stream()
        .map(adviser::on)
        .sorted(Comparator.comparingDouble(Advice::volumeSaved).reversed())
        .toList();
  }

  public double volumeSaved() {
    return writtenVolume - bestVolume;
  }
}
