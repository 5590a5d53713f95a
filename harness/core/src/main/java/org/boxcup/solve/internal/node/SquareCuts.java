package org.boxcup.solve.internal.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.boxcup.internal.numerics.Cholesky;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Factor;
import org.boxcup.model.internal.Divisors;
import org.boxcup.solve.internal.Fact;
import org.boxcup.solve.internal.Product;

/**
 * The rows g · (Σ v · monomial)² ≥ 0, where g is a product of bound factors. The best v is an
 * eigenvector of the matrix of the monomials' products. Tangents of squares are the simplest case.
 */
final class SquareCuts implements Separator {
  private static final int LARGEST_BLOCK = 24;
  private static final int MOST_CANDIDATES = 400;
  private static final int MOST_ENTRIES = 400_000;

  /** A vector on this grid has exact products, so the row is a square to the last digit. */
  private static final double GRID = 0x1p20;

  /** Entry (a, b) of the matrix is the sum of signs[k] times the column entries[a][b][k]. */
  private static final class Block {
    private final int[][][] entries;
    private final double[] signs;

    /** The variables of g. */
    private final int[] bounded;

    /** The bits of those that are t in g, and not 1 − t. */
    private final int rising;

    /** The monomials that are summed and squared. */
    private final List<List<Factor>> basis;

    private Block(
        int[][][] entries, double[] signs, int[] bounded, int rising, List<List<Factor>> basis) {
      this.rising = rising;
      this.basis = basis;
      this.entries = entries;
      this.signs = signs;
      this.bounded = bounded;
    }
  }

  private final List<Block> blocks = new ArrayList<>();
  private long entries;

  SquareCuts(Columns columns) {
    addCliques(columns);
    for (Columns.Family family : columns.products(true)) {
      if (entries < MOST_ENTRIES) {
        addLocalised(family);
      }
    }
  }

  /**
   * Covers the pairs of monomials that have squares by groups in which all products are columns.
   */
  private void addCliques(Columns columns) {
    int[] roots =
        IntStream.range(0, columns.size())
            .filter(
                column ->
                    column != columns.one
                        && columns.product(column, column) != Columns.ABSENT
                        && columns.product(column, column) != column)
            .toArray();
    int count = Math.min(roots.length, MOST_CANDIDATES);
    int[][] products = new int[count][count];
    for (int first = 0; first < count; first++) {
      for (int second = 0; second <= first; second++) {
        products[first][second] = columns.product(roots[first], roots[second]);
        products[second][first] = products[first][second];
      }
    }
    boolean[][] covered = new boolean[count][count];
    for (int first = 0; first < count; first++) {
      for (int second = count - 1; second >= first; second--) {
        if (products[first][second] != Columns.ABSENT
            && !covered[first][second]
            && entries < MOST_ENTRIES) {
          List<Integer> clique =
              new ArrayList<>(first == second ? List.of(first) : List.of(first, second));
          for (int step = 1; step < count && clique.size() < LARGEST_BLOCK; step++) {
            int other = (first + step) % count;
            if (other != second
                && clique.stream().allMatch(member -> products[member][other] != Columns.ABSENT)) {
              clique.add(other);
            }
          }
          clique.forEach(left -> clique.forEach(right -> covered[left][right] = true));
          addPlain(columns, clique.stream().mapToInt(member -> roots[member]));
        }
      }
    }
    Arrays.stream(roots).skip(count).forEach(root -> addPlain(columns, IntStream.of(root)));
  }

  private void addPlain(Columns columns, IntStream members) {
    int[] basis = IntStream.concat(IntStream.of(columns.one), members).toArray();
    add(
        new Block(
            Arrays.stream(basis)
                .mapToObj(
                    left ->
                        Arrays.stream(basis)
                            .mapToObj(right -> new int[] {columns.product(left, right)})
                            .toArray(int[][]::new))
                .toArray(int[][][]::new),
            new double[] {1},
            new int[0],
            0,
            Arrays.stream(basis).mapToObj(columns::monomial).toList()));
  }

  /**
   * A monomial is a square times its variables of odd exponent, and each of those is t or 1 − t in
   * g.
   */
  private void addLocalised(Columns.Family family) {
    Divisors divisors = family.divisors;
    List<Factor> monomial = divisors.monomial();
    int[] odd =
        IntStream.range(0, monomial.size())
            .filter(place -> monomial.get(place).exponent() % 2 == 1)
            .toArray();
    int[] basis =
        IntStream.range(0, divisors.size())
            .filter(
                divisor ->
                    IntStream.range(0, monomial.size())
                        .allMatch(
                            place ->
                                2 * divisors.exponent(divisor, place)
                                    <= monomial.get(place).exponent()))
            .toArray();
    List<List<Factor>> monomials = Arrays.stream(basis).mapToObj(divisors::factors).toList();
    for (int corner = 0; odd.length > 0 && basis.length > 1 && corner < 1 << odd.length; corner++) {
      int rising = corner;
      int[] subsets =
          IntStream.range(0, 1 << odd.length)
              .filter(subset -> (subset & rising) == rising)
              .toArray();
      int[] shifts =
          Arrays.stream(subsets)
              .map(
                  subset ->
                      IntStream.range(0, odd.length)
                          .map(bit -> ((subset >> bit) & 1) * divisors.stride(odd[bit]))
                          .sum())
              .toArray();
      int[][][] matrix = new int[basis.length][basis.length][shifts.length];
      for (int left = 0; left < basis.length; left++) {
        for (int right = 0; right < basis.length; right++) {
          int product = basis[left] + basis[right];
          Arrays.setAll(matrix[left][right], part -> family.columns[product + shifts[part]]);
        }
      }
      add(
          new Block(
              matrix,
              Arrays.stream(subsets)
                  .mapToDouble(subset -> Integer.bitCount(subset - rising) % 2 == 0 ? 1 : -1)
                  .toArray(),
              Arrays.stream(odd).map(place -> monomial.get(place).variable()).toArray(),
              rising,
              monomials));
    }
  }

  private void add(Block block) {
    blocks.add(block);
    entries += (long) block.entries.length * block.entries.length * block.signs.length;
  }

  @Override
  public String name() {
    return "squares";
  }

  @Override
  public void separate(double[] point, NodeProgram node, Consumer<Find> finds) {
    for (Block block : blocks) {
      double[][] matrix = matrix(block, point, node.box());
      if (matrix.length == 2) {
        separatePair(block, matrix, finds);
      } else if (matrix.length > 2 && Cholesky.factor(matrix, Tolerances.CUT_VIOLATION).isEmpty()) {
        // The factorisation is far cheaper than the eigenvalues, and spares most matrices those.

        separateByEigenvectors(block, matrix, finds);
      }
    }
  }

  /** Empty if g may be negative on this box. */
  private static double[][] matrix(Block block, double[] point, UnitBox box) {
    for (int variable : block.bounded) {
      if (!box.isWithinUnit(variable)) {
        return new double[0][];
      }
    }
    double[][] matrix = new double[block.entries.length][block.entries.length];
    for (int left = 0; left < matrix.length; left++) {
      for (int right = 0; right <= left; right++) {
        for (int part = 0; part < block.signs.length; part++) {
          matrix[left][right] += block.signs[part] * point[block.entries[left][right][part]];
        }
        matrix[right][left] = matrix[left][right];
      }
    }
    return matrix;
  }

  /** Most blocks are of two, whose eigenvector is an angle. */
  private static void separatePair(Block block, double[][] matrix, Consumer<Find> finds) {
    double half = (matrix[0][0] - matrix[1][1]) / 2;
    double least =
        (matrix[0][0] + matrix[1][1]) / 2 - Math.sqrt(half * half + matrix[0][1] * matrix[0][1]);
    if (least < -Tolerances.CUT_VIOLATION) {
      finds.accept(
          new Find(
              -least,
              () -> {
                double angle = StrictMath.atan2(matrix[0][1], half) / 2;
                return cut(block, new double[] {-StrictMath.sin(angle), StrictMath.cos(angle)});
              }));
    }
  }

  private static void separateByEigenvectors(Block block, double[][] matrix, Consumer<Find> finds) {
    try {
      EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(matrix, false));
      for (int index = 0; index < matrix.length; index++) {
        int chosen = index;
        if (eigen.getRealEigenvalue(index) < -Tolerances.CUT_VIOLATION) {
          finds.accept(
              new Find(
                  -eigen.getRealEigenvalue(index),
                  () -> cut(block, eigen.getEigenvector(chosen).toArray())));
        }
      }
    } catch (MaxCountExceededException noConvergence) {
      // A cut that is not found costs only time.
    }
  }

  private static Cut cut(Block block, double[] vector) {
    Arrays.setAll(vector, index -> Math.rint(vector[index] * GRID) / GRID);
    Map<Integer, Double> sum = new TreeMap<>();
    for (int left = 0; left < vector.length; left++) {
      for (int right = 0; right <= left; right++) {
        for (int part = 0; part < block.signs.length; part++) {
          sum.merge(
              block.entries[left][right][part],
              (left == right ? 1 : 2) * block.signs[part] * vector[left] * vector[right],
              Double::sum);
        }
      }
    }
    return Cut.constant(sum, unit -> List.of(product(block, vector, unit)));
  }

  private static Product product(Block block, double[] vector, UnitFactors unit) {
    List<Product> root =
        IntStream.range(0, vector.length)
            .mapToObj(index -> unit.monomial(block.basis.get(index)).times(vector[index]))
            .toList();
    return IntStream.range(0, block.bounded.length)
        .mapToObj(bit -> unit.of(block.bounded[bit], ((block.rising >> bit) & 1) == 1))
        .reduce(Product.of(1, new Fact.Square(root)), Product::times);
  }
}
