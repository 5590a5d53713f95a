package org.boxcup.solve.internal.lp.firstorder;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.Sum;
import org.boxcup.geometry.Grouping;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.LpSize;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.Plan;
import org.boxcup.relax.internal.Planner;

/**
 * A box program of products of up to three variables, on the box [−1, 1]: a constant, a cost for
 * each shared coordinate, and cells. The coordinates are the variables, one more that pads pairs,
 * and then the shared pairs.
 */
public final class CellModel {
  /** From this many terms on, the first-order solver is quicker than the simplex method. */
  public static final int MANY_TERMS = 1000;

  private static final double ROUNDING = 16 * Tolerances.EPSILON;

  final Program program;
  final List<Cells> kinds;
  final double[] costs;
  final double constant;

  /** How far rounding may have moved the objective. */
  final double allowance;

  /** The sum of the sizes of all costs. */
  final double scale;

  /** The most terms that share a variable, and so the length of the longest plain sum. */
  final int mostUses;

  /**
   * Cells have no rows between them but the shared pairs of linked, which needs every term a hull.
   */
  public static boolean serves(Recipe recipe) {
    return recipe.cuts().isEmpty()
        && switch (recipe.relaxation()) {
          case TUNED -> false;
          case LINKED, RLT -> recipe.groupings().isEmpty();
          case HULL, BEST, MIDDLE, WORST, AS_WRITTEN, HYBRID, ENVELOPE -> true;
        };
  }

  /** For a program and a recipe that it serves. */
  public CellModel(Program program, Recipe recipe) {
    Planner.requireBounds(program);
    this.program = program;
    List<Variable> variables = program.variables();
    Polynomial objective = reduced(program);
    List<Term> terms = objective.terms();
    Relaxation relaxation = recipe.relaxation();
    boolean linked = relaxation == Relaxation.LINKED || relaxation == Relaxation.RLT;
    int[][] orders = new int[terms.size()][];
    BitSet mcCormick = new BitSet();
    Planner planner = new Planner(variables, recipe);
    for (int index = 0; index < orders.length; index++) {
      List<Factor> factors = terms.get(index).factors();
      Plan plan =
          factors.size() < 3 || linked || recipe.isPlain(Relaxation.HULL)
              ? null
              : planner.plan(factors);
      orders[index] =
          plan == null || plan.usesHull() ? positions(factors, variables.size()) : positions(plan);
      mcCormick.set(index, plan != null && !plan.usesHull());
    }
    HullCells hulls =
        new HullCells(
            (int) terms.stream().filter(term -> term.degree() > 1).count()
                - mcCormick.cardinality());
    McCormickCells mcCormicks = new McCormickCells(mcCormick.cardinality());
    double[] linear = new double[variables.size() + 1];
    int[] uses = new int[linear.length];
    double[] lost = new double[linear.length];
    Sum sum = Sum.of(program.sense().sign() * objective.constant());
    double size = Math.abs(objective.constant());
    double nonlinear = 0;
    for (int index = 0, hull = 0, other = 0; index < orders.length; index++) {
      int[] order = orders[index];
      double factor = program.sense().sign() * terms.get(index).coefficient();
      double[] coefficients = centred(factor, order, variables);
      sum.add(coefficients[0]);
      for (int axis = 0; axis < 3; axis++) {
        // Knuth's two-sum, so that a variable in very many terms gathers no error.
        double before = linear[order[axis]];
        double added = coefficients[1 << axis];
        uses[order[axis]]++;
        linear[order[axis]] += added;
        double taken = linear[order[axis]] - before;
        lost[order[axis]] += (before - (linear[order[axis]] - taken)) + (added - taken);
      }
      double weight =
          Math.abs(coefficients[3])
              + Math.abs(coefficients[5])
              + Math.abs(coefficients[6])
              + Math.abs(coefficients[7]);
      size +=
          weight
              + Math.abs(coefficients[0])
              + Math.abs(coefficients[1])
              + Math.abs(coefficients[2])
              + Math.abs(coefficients[4]);
      nonlinear += weight;
      if (mcCormick.get(index)) {
        mcCormicks.set(
            other++,
            order,
            coefficients,
            hangingPoints(factor, order, variables),
            Math.max(weight, Double.MIN_NORMAL));
      } else if (terms.get(index).degree() > 1) {
        hulls.set(hull++, order, coefficients, Math.max(weight, Double.MIN_NORMAL));
      }
    }
    Arrays.setAll(linear, coordinate -> linear[coordinate] + lost[coordinate]);
    costs = Arrays.copyOf(linear, linked ? sharePairs(hulls, linear.length) : linear.length);
    kinds = Stream.of(hulls, mcCormicks).filter(cells -> cells.count > 0).toList();
    constant = sum.getAsDouble();
    mostUses = Arrays.stream(uses, 0, variables.size()).max().orElse(0);
    allowance =
        ROUNDING
            * (size
                + (objective.equals(program.objective())
                    ? 0
                    : program
                        .terms()
                        .mapToDouble(term -> term.degree() * term.range(variables).magnitude())
                        .sum()));
    scale = nonlinear + Arrays.stream(linear).map(Math::abs).sum();
  }

  /**
   * Whether the program has only a box, and every term is a product of up to three bounded
   * variables.
   */
  public static boolean serves(Program program) {
    List<Variable> variables = program.variables();
    boolean bounded = variables.stream().allMatch(variable -> variable.bounds().isFinite());
    return program.isUnconstrained()
        && program.objective().terms().stream()
            .allMatch(
                term -> {
                  if (bounded && term.degree() <= 3 && term.degree() == term.factors().size()) {
                    return true;
                  }
                  ReducedTerm reduced = ReducedTerm.of(term, variables);
                  return !reduced.hasPower()
                      && reduced.factors().size() <= 3
                      && reduced.factors().stream()
                          .allMatch(factor -> variables.get(factor.variable()).bounds().isFinite());
                });
  }

  /**
   * Of the LP that the cells stand for: each has its points' weights, a row for their sum, and one
   * for each agreement.
   */
  public LpSize size() {
    int columns = costs.length;
    int rows = 0;
    long nonzeros = 0;
    for (Cells cells : kinds) {
      columns += cells.points() * cells.count;
      rows += cells.count + cells.agreements();
      nonzeros += (long) cells.points() * cells.count + (cells.points() + 1L) * cells.agreements();
    }
    return new LpSize(columns, rows, nonzeros);
  }

  int cells() {
    return kinds.stream().mapToInt(cells -> cells.count).sum();
  }

  /** The objective without fixed variables, or powers of binaries. */
  private static Polynomial reduced(Program program) {
    if (program.variables().stream().noneMatch(variable -> variable.bounds().isPoint())
        && program.terms().allMatch(term -> term.degree() == term.factors().size())) {
      return program.objective();
    }
    List<ReducedTerm> terms =
        program.terms().map(term -> ReducedTerm.of(term, program.variables())).toList();
    return new Polynomial(
        program.objective().constant()
            + terms.stream()
                .filter(term -> term.factors().isEmpty())
                .mapToDouble(ReducedTerm::coefficient)
                .sum(),
        terms.stream()
            .filter(term -> !term.factors().isEmpty())
            .map(term -> new Term(term.coefficient(), term.factors()))
            .toList());
  }

  private static int[] positions(List<Factor> factors, int padding) {
    int[] positions = {padding, padding, padding};
    for (int place = 0; place < factors.size(); place++) {
      positions[place] = factors.get(place).variable();
    }
    return positions;
  }

  private static int[] positions(Plan plan) {
    Grouping grouping = plan.grouping();
    return new int[] {
      plan.blocks().get(grouping.left()).get(0).variable(),
      plan.blocks().get(grouping.right()).get(0).variable(),
      plan.blocks().get(grouping.last()).get(0).variable()
    };
  }

  /**
   * The term's coefficients on the centred box, by subset of its factors. The padding stands for 1.
   */
  private static double[] centred(double factor, int[] order, List<Variable> variables) {
    double[] coefficients = new double[8];
    coefficients[0] = factor;
    for (int axis = 0; axis < 3 && order[axis] < variables.size(); axis++) {
      Interval bounds = variables.get(order[axis]).bounds();
      for (int subset = 0; subset < 1 << axis; subset++) {
        coefficients[subset + (1 << axis)] = coefficients[subset] * (bounds.width() / 2);
        coefficients[subset] *= bounds.midpoint();
      }
    }
    return coefficients;
  }

  /**
   * At a corner of the first pair where their product is inside its range, the second McCormick is
   * not exact. Points that are missing lie on an edge, where they change nothing.
   */
  private static double[][] hangingPoints(double factor, int[] order, List<Variable> variables) {
    Interval left = variables.get(order[0]).bounds();
    Interval right = variables.get(order[1]).bounds();
    double alongLeft = right.lower() * left.width();
    double alongRight = left.lower() * right.width();
    double[] products = {
      0, alongLeft, alongRight, alongLeft + alongRight + left.width() * right.width()
    };
    double least = Math.min(Math.min(0, products[1]), Math.min(products[2], products[3]));
    double range = Math.max(Math.max(0, products[1]), Math.max(products[2], products[3])) - least;
    double[][] points = {{1, 1, 0, 0}, {1, -1, 0, 0}};
    for (int corner = 0, found = 0; corner < 4 && found < 2; corner++) {
      double share = (products[corner] - least) / range;
      if (share > 0 && share < 1) {
        points[found++] =
            new double[] {
              2 * (corner & 1) - 1,
              (corner & 2) - 1,
              Math.signum(factor) * (1 - 2 * share),
              Math.abs(factor)
                  * share
                  * (1 - share)
                  * range
                  * variables.get(order[2]).bounds().width()
            };
      }
    }
    return points;
  }

  /** Gives each pair that two cells have a coordinate, and returns the number of coordinates. */
  private static int sharePairs(HullCells hulls, int first) {
    long[] keys = new long[3 * hulls.count];
    Arrays.setAll(keys, place -> pairKey(hulls, place, first - 1));
    long[] sorted = keys.clone();
    Arrays.sort(sorted);
    long[] shared =
        IntStream.range(1, sorted.length)
            .filter(
                place ->
                    sorted[place] >= 0
                        && sorted[place] == sorted[place - 1]
                        && (place == 1 || sorted[place] != sorted[place - 2]))
            .mapToLong(place -> sorted[place])
            .toArray();
    for (int place = 0; place < keys.length; place++) {
      int found = Arrays.binarySearch(shared, keys[place]);
      hulls.coordinates[6 * (place / 3) + 3 + place % 3] =
          found < 0 ? HullCells.OWN : first + found;
    }
    return first + shared.length;
  }

  /** Of xy, xz or yz; negative if one of the two is padding. */
  private static long pairKey(HullCells hulls, int place, int padding) {
    int one = hulls.coordinates[6 * (place / 3) + place % 3 / 2];
    int other = hulls.coordinates[6 * (place / 3) + (place % 3 == 0 ? 1 : 2)];
    return other == padding
        ? -1
        : ((long) Math.min(one, other) << Integer.SIZE) | Math.max(one, other);
  }
}
