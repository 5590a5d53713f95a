package org.boxcup.solve.internal.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Factor;
import org.boxcup.solve.internal.Product;
import org.boxcup.solve.internal.lp.SparseRow;

/** A constraint times a column m, or times 1 − m, wherever all the products are columns already. */
final class ProductCuts implements Separator {
  private static final int MOST_LOOKUPS = 1_000_000;

  /** For each column of a constraint, its product with the multiplier. */
  private record Pairing(int row, int multiplier, Map<Integer, Integer> products) {}

  private final Columns columns;
  private final int one;
  private final List<Pairing> pairings = new ArrayList<>();

  ProductCuts(Columns columns, List<int[]> supports) {
    this.columns = columns;
    one = columns.one;
    BitSet dividing = new BitSet();
    Stream.of(columns.quotients)
        .flatMapToInt(Arrays::stream)
        .filter(column -> column != one)
        .forEach(dividing::set);
    // Rows with the same columns share the work.
    Map<List<Integer>, List<Integer>> alike = new LinkedHashMap<>();
    for (int row = 0; row < supports.size(); row++) {
      int[] support = supports.get(row);
      if (support.length > 1
          && Arrays.stream(support)
              .allMatch(column -> column > one || columns.program.nonlinear[column])) {
        alike
            .computeIfAbsent(
                Arrays.stream(support).boxed().sorted(Comparator.reverseOrder()).toList(),
                key -> new ArrayList<>())
            .add(row);
      }
    }
    long lookups = 0;
    for (Map.Entry<List<Integer>, List<Integer>> group : alike.entrySet()) {
      for (int multiplier = dividing.nextSetBit(0);
          multiplier >= 0 && lookups < MOST_LOOKUPS;
          multiplier = dividing.nextSetBit(multiplier + 1)) {
        Map<Integer, Integer> products = new HashMap<>();
        for (int column : group.getKey()) {
          lookups++;
          int product = columns.product(column, multiplier);
          if (product == Columns.ABSENT) {
            break;
          }
          products.put(column, product);
        }
        for (int row :
            products.size() == group.getKey().size() ? group.getValue() : List.<Integer>of()) {
          pairings.add(new Pairing(row, multiplier, products));
        }
      }
    }
  }

  @Override
  public String name() {
    return "row-products";
  }

  @Override
  public void separate(double[] point, NodeProgram node, Consumer<Find> finds) {
    for (Pairing pairing : pairings) {
      if (node.box().isWithinUnit(pairing.multiplier())) {
        SparseRow row = node.rows().get(pairing.row());
        double times = 0;
        for (int entry = 0; entry < row.columns.length; entry++) {
          times +=
              row.values[entry]
                  * point[Objects.requireNonNull(pairing.products().get(row.columns[entry]))];
        }
        double multiplier = point[pairing.multiplier()];
        double rest = row.activity(point) - times;
        offer(pairing, 1, false, times - row.lower * multiplier, row, finds);
        offer(pairing, -1, false, row.upper * multiplier - times, row, finds);
        offer(pairing, 1, true, rest - row.lower * (1 - multiplier), row, finds);
        offer(pairing, -1, true, row.upper * (1 - multiplier) - rest, row, finds);
      }
    }
  }

  private void offer(
      Pairing pairing,
      int sign,
      boolean complement,
      double slack,
      SparseRow row,
      Consumer<Find> finds) {
    if (slack < -Tolerances.CUT_VIOLATION && Double.isFinite(sign > 0 ? row.lower : row.upper)) {
      finds.accept(
          new Find(
              -slack,
              () ->
                  Cut.of(
                      node -> product(pairing, sign, complement, node),
                      node -> reasons(pairing, sign, complement, node))));
    }
  }

  private List<Product> reasons(Pairing pairing, int sign, boolean complement, NodeProgram node) {
    UnitFactors unit = new UnitFactors(node.box());
    List<Factor> multiplier = columns.monomial(pairing.multiplier());
    return (complement ? unit.complement(multiplier) : List.of(unit.monomial(multiplier)))
        .stream().map(node.side(pairing.row(), sign)::times).toList();
  }

  /** Multiplies sign · (row − its side) ≥ 0. */
  private SparseRow product(Pairing pairing, int sign, boolean complement, NodeProgram node) {
    SparseRow row = node.rows().get(pairing.row());
    Map<Integer, Double> sum = new TreeMap<>();
    double size = 0;
    for (int entry = 0; entry <= row.columns.length; entry++) {
      boolean side = entry == row.columns.length;
      double value = sign * (side ? -(sign > 0 ? row.lower : row.upper) : row.values[entry]);
      sum.merge(
          side
              ? pairing.multiplier()
              : Objects.requireNonNull(pairing.products().get(row.columns[entry])),
          complement ? -value : value,
          Double::sum);
      if (complement) {
        sum.merge(side ? one : row.columns[entry], value, Double::sum);
      }
      size += Math.abs(value);
    }
    // On a smaller box the constraint may have lost all force, and its side be far away.
    if (size > 1e6) {
      return Cut.NOTHING;
    }
    double error = 8 * Math.ulp(size);
    double radius = error + 4 * Arrays.stream(row.radii).sum();
    sum.entrySet()
        .removeIf(entry -> entry.getValue() == 0 && node.box().isWithinUnit(entry.getKey()));
    return new SparseRow(
        sum.keySet().stream().mapToInt(Integer::intValue).toArray(),
        sum.values().stream().mapToDouble(Double::doubleValue).toArray(),
        sum.keySet().stream()
            .mapToDouble(column -> node.box().isWithinUnit(column) ? 0 : radius)
            .toArray(),
        -radius,
        Double.POSITIVE_INFINITY);
  }
}
