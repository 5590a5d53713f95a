package org.boxcup.relax.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.relax.LinearExpression;

/**
 * Gives each product and power its one column.
 *
 * <p>A product is a <em>known</em> linear part plus a <em>remainder</em> that rows then confine. In
 * the natural frame the column is the product and the remainder follows; in the others the column
 * is the remainder, scaled to size 1, and the product follows.
 */
final class ProductColumns {

  /**
   * A product with its remainder.
   *
   * @param slack how far rounding may have moved the remainder, by which its rows must give way
   */
  record Product(Quantity quantity, LinearExpression remainder, double slack) {}

  private record Entry(Product product, List<Quantity> operands) {
    boolean isProductOf(List<Quantity> others) {
      return operands.size() == others.size() && operands.containsAll(others);
    }
  }

  private final Program program;
  private final ModelBuilder model;
  private final Map<MonomialKey, Entry> shared = new HashMap<>();
  private final Map<Integer, List<Factor>> namedProducts = new LinkedHashMap<>();

  ProductColumns(Program program, ModelBuilder model) {
    this.program = program;
    this.model = model;
  }

  /** The column that every use of these factors shares, whichever way each use splits them. */
  Product shared(
      List<Quantity> operands,
      List<Factor> factors,
      Interval range,
      LinearExpression known,
      Interval remainderRange) {

    Entry entry =
        shared.computeIfAbsent(
            new MonomialKey(factors),
            key -> new Entry(unshared(factors, range, known, remainderRange), operands));
    if (entry.isProductOf(operands)) {
      return entry.product();
    }
    Quantity quantity = entry.product().quantity();
    double slack =
        model.isScaled()
            ? Math.max(
                Rounding.allowance(factors, known), Rounding.allowance(factors, quantity.value()))
            : 0;
    return new Product(quantity, difference(quantity.value(), known), slack);
  }

  /** Takes a product that other rows have expressed, so that every later use shares it. */
  void adopt(List<Factor> factors, Interval range, LinearExpression value) {
    Interval held = model.isScaled() ? padded(range, Rounding.allowance(factors, value)) : range;
    shared.put(
        new MonomialKey(factors),
        new Entry(new Product(Quantity.of(factors, held, value), value, 0), List.of()));
  }

  Optional<Quantity> adopted(MonomialKey key) {
    return Optional.ofNullable(shared.get(key))
        .filter(entry -> entry.operands().isEmpty())
        .map(entry -> entry.product().quantity());
  }

  /** A column of the natural frame: the product itself, named after its factors. */
  LinearExpression named(List<Factor> factors, Interval range) {
    namedProducts.put(model.columns().size(), factors);
    return model.addColumn(name(program, factors), range, Domain.CONTINUOUS, 1);
  }

  /** In the natural frame, the factors of each column that is a product. */
  Map<Integer, List<Factor>> namedProducts() {
    return namedProducts;
  }

  static String name(Program program, List<Factor> factors) {
    return program.describe(factors).replace('*', '.').replace('^', '~');
  }

  /** A column for one use alone. */
  Product unshared(
      List<Factor> factors, Interval range, LinearExpression known, Interval remainderRange) {
    if (!model.isScaled()) {
      LinearExpression value = named(factors, range);
      return new Product(Quantity.of(factors, range, value), difference(value, known), 0);
    }
    double scale = Math.max(remainderRange.magnitude(), Double.MIN_NORMAL);
    Interval bounds =
        Interval.of(
            remainderRange.lower() / scale - model.rowError(),
            remainderRange.upper() / scale + model.rowError());
    LinearExpression remainder = model.addColumn("", bounds, Domain.CONTINUOUS, scale);
    LinearExpression value = LinearExpression.builder().add(1, known).add(1, remainder).build();
    return new Product(
        Quantity.of(factors, padded(range, Rounding.allowance(factors, value)), value),
        remainder,
        0);
  }

  /** The rounded value must stay inside its range, or a larger product would cut off a corner. */
  private static Interval padded(Interval range, double allowance) {
    return Tolerances.isNarrow(range.lower(), range.upper())
        ? range.plus(Interval.of(-allowance, allowance))
        : range;
  }

  private static LinearExpression difference(LinearExpression value, LinearExpression known) {
    return LinearExpression.builder().add(1, value).add(-1, known).build();
  }
}
