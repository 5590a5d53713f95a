package org.boxcup.solve.internal.node;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.boxcup.model.Factor;
import org.boxcup.model.Term;
import org.boxcup.solve.internal.Fact;
import org.boxcup.solve.internal.Product;

/** The factors t and 1 − t of a unit box, as facts about the program's own variables. */
final class UnitFactors {
  private final UnitBox box;

  UnitFactors(UnitBox box) {
    this.box = box;
  }

  /** The factor t, or else 1 − t of a variable within its unit interval. */
  Product of(int variable, boolean rising) {
    if (box.lower[variable] == box.upper[variable]) {
      return Product.of(rising ? box.lower[variable] : 1 - box.lower[variable]);
    }
    double scale = box.scale[variable].hi();
    return Product.of(
        1 / Math.abs(scale),
        box.isNonNegative(variable)
            ? new Fact.Bound(variable, rising == scale > 0)
            : new Fact.Value(variable));
  }

  /** A power of such a factor. Where the factor can be negative, the power is even. */
  Product power(int variable, boolean rising, int exponent) {
    boolean signed = rising ? !box.isNonNegative(variable) : !box.isWithinUnit(variable);
    Product base =
        signed
            ? Product.of(
                1,
                new Fact.Square(List.of(Product.of(rising ? 0 : 1), of(variable, true).times(-1))))
            : of(variable, rising);
    return Collections.nCopies(signed ? exponent / 2 : exponent, base).stream()
        .reduce(Product.of(1), Product::times);
  }

  Product monomial(List<Factor> monomial) {
    return singles(monomial)
        .mapToObj(variable -> of(variable, true))
        .reduce(Product.of(1), Product::times);
  }

  /** One less a monomial that lies between 0 and 1, as (1 − s) + s·(1 − t) + ... */
  List<Product> complement(List<Factor> monomial) {
    if (monomial(monomial).weight() == 0) {
      return List.of(Product.of(1));
    }
    List<Product> parts = new ArrayList<>();
    Product before = Product.of(1);
    for (int variable : singles(monomial).toArray()) {
      parts.add(before.times(of(variable, false)));
      before = before.times(of(variable, true));
    }
    return parts;
  }

  private static IntStream singles(List<Factor> monomial) {
    return monomial.isEmpty() ? IntStream.empty() : new Term(1, monomial).variables();
  }
}
