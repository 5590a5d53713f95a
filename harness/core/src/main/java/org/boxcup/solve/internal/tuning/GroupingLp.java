package org.boxcup.solve.internal.tuning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.solve.internal.lp.PrimalDual;
import org.boxcup.solve.internal.lp.SparseLp;
import org.boxcup.solve.internal.lp.SparseRow;

/**
 * The McCormick LP of any set of candidates, solved roughly. Each node is a column, scaled to its
 * range. Nothing here is a proof.
 */
final class GroupingLp {
  private static final int TANGENTS = 9;

  /** A variable in no product keeps its own units if it is wider than this. */
  private static final double WIDEST = 1e6;

  private final Candidates candidates;
  private final Interval[] ranges;
  private final double[] origins;
  private final double[] scales;

  /**
   * The constraints, then the rows of each edge from its start on. An edge's rows have its product
   * first.
   */
  private final List<SparseRow> rows = new ArrayList<>();

  private final int[] starts;
  final PrimalDual solver;

  GroupingLp(Candidates candidates) {
    this.candidates = candidates;
    Program program = candidates.program;
    BitSet nonlinear = ReducedTerm.nonlinearVariables(program);
    ranges =
        candidates.monomials.stream()
            .map(factors -> new Term(1, factors).range(program.variables()))
            .toArray(Interval[]::new);
    origins = new double[ranges.length];
    scales = new double[ranges.length];
    double[] lower = new double[ranges.length];
    double[] upper = new double[ranges.length];
    for (int node = 0; node < ranges.length; node++) {
      boolean unit =
          !ranges[node].isPoint()
              && (node >= program.variables().size()
                  || nonlinear.get(node)
                  || ranges[node].width() < WIDEST);
      origins[node] = unit ? ranges[node].lower() : ranges[node].clamp(0);
      scales[node] = unit ? ranges[node].width() : 1;
      lower[node] = (ranges[node].lower() - origins[node]) / scales[node];
      upper[node] = (ranges[node].upper() - origins[node]) / scales[node];
    }
    program.constraints().forEach(row -> rows.add(linear(row.body(), row.allowed())));
    starts = new int[candidates.edges.size() + 1];
    starts[0] = rows.size();
    for (int edge = 0; edge < candidates.edges.size(); edge++) {
      addEnvelope(candidates.edges.get(edge));
      starts[edge + 1] = rows.size();
    }
    SparseRow objective = linear(program.objective(), Interval.point(0));
    double[] costs = new double[ranges.length];
    for (int entry = 0; entry < objective.columns.length; entry++) {
      costs[objective.columns[entry]] += program.sense().sign() * objective.values[entry];
    }
    solver = new PrimalDual(new SparseLp(lower, upper, rows), costs);
  }

  /** A bound from these edges, in the solver's units. It starts where the last solve ended. */
  double solve(BitSet edges, int iterations, double gap, Deadline deadline) {
    return solver.solve(
        IntStream.concat(
                IntStream.range(0, starts[0]),
                edges.stream().flatMap(edge -> IntStream.range(starts[edge], starts[edge + 1])))
            .toArray(),
        iterations,
        gap,
        deadline);
  }

  /** How much of its product's cost an edge has carried. */
  double weight(int edge) {
    double weight = 0;
    for (int row = starts[edge]; row < starts[edge + 1]; row++) {
      weight += Math.abs(solver.duals[row] * rows.get(row).values[0]);
    }
    return weight;
  }

  private void addEnvelope(Candidates.Edge edge) {
    Interval left = ranges[edge.left()];
    Interval right = ranges[edge.right()];
    addPlane(edge, left.lower(), right.upper(), -1);
    if (edge.left() == edge.right()) {
      IntStream.range(0, TANGENTS)
          .mapToDouble(step -> left.lower() + left.width() * step / (TANGENTS - 1))
          .forEach(at -> addPlane(edge, at, at, 1));
    } else {
      addPlane(edge, left.upper(), right.lower(), -1);
      addPlane(edge, left.lower(), right.lower(), 1);
      addPlane(edge, left.upper(), right.upper(), 1);
    }
  }

  /** sign · (left − a)(right − b) ≥ 0. */
  private void addPlane(Candidates.Edge edge, double a, double b, int sign) {
    rows.add(
        scaled(
            new int[] {edge.product(), edge.left(), edge.right()},
            new double[] {sign, -sign * b, -sign * a},
            sign * a * b,
            Interval.of(0, Double.POSITIVE_INFINITY)));
  }

  private SparseRow linear(Polynomial polynomial, Interval allowed) {
    Map<Boolean, List<ReducedTerm>> byConstancy =
        polynomial.terms().stream()
            .map(term -> ReducedTerm.of(term, candidates.program.variables()))
            .collect(Collectors.partitioningBy(term -> term.factors().isEmpty()));
    List<ReducedTerm> terms = byConstancy.getOrDefault(false, List.of());
    return scaled(
        terms.stream().mapToInt(term -> candidates.node(term.factors())).toArray(),
        terms.stream().mapToDouble(ReducedTerm::coefficient).toArray(),
        polynomial.constant()
            + byConstancy.getOrDefault(true, List.of()).stream()
                .mapToDouble(ReducedTerm::coefficient)
                .sum(),
        allowed);
  }

  /** A row in the nodes' own units, as one in the columns with a largest coefficient of 1. */
  private SparseRow scaled(int[] nodes, double[] coefficients, double constant, Interval allowed) {
    double offset = constant;
    double largest = Double.MIN_NORMAL;
    for (int entry = 0; entry < nodes.length; entry++) {
      offset += coefficients[entry] * origins[nodes[entry]];
      largest = Math.max(largest, Math.abs(coefficients[entry] * scales[nodes[entry]]));
    }
    for (int entry = 0; entry < nodes.length; entry++) {
      coefficients[entry] *= scales[nodes[entry]] / largest;
    }
    return new SparseRow(
        nodes,
        coefficients,
        (allowed.lower() - offset) / largest,
        (allowed.upper() - offset) / largest);
  }
}
