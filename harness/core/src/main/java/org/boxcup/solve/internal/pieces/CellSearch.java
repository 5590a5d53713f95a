package org.boxcup.solve.internal.pieces;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.LpSize;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.Heights;
import org.boxcup.relax.internal.OuterApproximation;
import org.boxcup.relax.internal.PieceGrid;
import org.boxcup.relax.internal.Plan;
import org.boxcup.relax.internal.Planner;
import org.boxcup.solve.internal.lp.LpSession;

/**
 * Finds the weakest cell of a piecewise relaxation, best first. A block of cells is solved as one
 * box from its parent's basis, and halved only while its bound is the weakest. For one thread.
 */
public final class CellSearch implements AutoCloseable {
  private static final double COST_CEILING = 1e4;

  /** A triple with more cells than this is not checked for a change of its grouping. */
  private static final int MOST_CELLS_OF_A_TRIPLE = 4096;

  /**
   * Cells that lie side by side.
   *
   * @param pieces those of each cut variable that the block has
   * @param regrouped the triples whose grouping differs between its cells
   */
  record Block(
      Map<Integer, List<Interval>> pieces,
      Program program,
      Set<List<Factor>> regrouped,
      double bound,
      CellLp lp) {}

  /**
   * The outcome of a search.
   *
   * @param bound valid for the minimised objective, also if the search has not ended
   * @param complete whether it is the weakest cell's
   */
  public record Result(
      double bound, boolean complete, Map<String, Integer> pieces, long solved, LpSize size) {}

  private final Program program;
  private final Recipe recipe;
  private final Deadline deadline;
  private final LpSession session;
  private final PriorityQueue<Block> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Block::bound)
              .thenComparingDouble(block -> new PieceGrid(block.pieces()).size()));
  private final CellLp root;
  private long solved = 1;

  public CellSearch(Program program, Recipe recipe, Deadline deadline) {
    this.program = program;
    this.recipe = recipe;
    this.deadline = deadline;
    session = LpSession.forNodes(COST_CEILING);
    try {
      root = CellLp.solve(program, recipe, session, new byte[0], deadline);
    } catch (RuntimeException refusalOrNoTime) {
      session.close();
      throw refusalOrNoTime;
    }
  }

  /** The weakest cell of a grid. */
  public Result on(PieceGrid grid) {
    Set<List<Factor>> triples =
        program
            .terms()
            .filter(
                term ->
                    PieceGrid.regroups(recipe)
                        && term.degree() == 3
                        && term.factors().size() == 3
                        && Planner.canRelax(term, program.variables()))
            .map(Term::monomial)
            .collect(Collectors.toSet());
    Set<List<Factor>> regrouped = regrouped(triples, grid.pieces(), program);
    Block whole =
        new Block(
            grid.pieces(),
            program,
            regrouped,
            regrouped.isEmpty() ? root.bound() : Double.NEGATIVE_INFINITY,
            root);
    return search(
        whole,
        block -> {
          double[] scores = new Heights(block.program()).savings(block.lp().violated(), Map.of());
          block.regrouped().stream()
              .flatMap(List::stream)
              .forEach(factor -> scores[factor.variable()] = Double.POSITIVE_INFINITY);
          return block.pieces().entrySet().stream()
              .filter(entry -> entry.getValue().size() > 1)
              .max(
                  Comparator.<Map.Entry<Integer, List<Interval>>>comparingDouble(
                          entry -> scores[entry.getKey()])
                      .thenComparingInt(entry -> entry.getValue().size()));
        },
        () -> grid.named(program));
  }

  /** Halves the weakest cell along its most violated variable, until there are so many. */
  public Result adaptive(long cells) {
    Map<Integer, Set<Double>> breaks = new LinkedHashMap<>();
    long first = solved;
    return search(
        new Block(Map.of(), program, Set.of(), root.bound(), root),
        block -> {
          Heights heights = new Heights(block.program());
          double[] scores = heights.savings(block.lp().violated(), Map.of());
          Optional<Map.Entry<Integer, List<Interval>>> halves =
              heights
                  .candidates(Map.of())
                  .boxed()
                  .filter(variable -> solved - first < 2 * (cells - 1) && scores[variable] > 0)
                  .max(Comparator.comparingDouble(variable -> scores[variable]))
                  .map(
                      variable ->
                          Map.entry(
                              variable,
                              PieceGrid.cut(block.program().variables().get(variable), 2)));
          halves.ifPresent(
              entry ->
                  breaks
                      .computeIfAbsent(entry.getKey(), key -> new HashSet<>())
                      .add(entry.getValue().get(0).upper()));
          return halves;
        },
        () -> {
          Map<String, Integer> named = new LinkedHashMap<>();
          breaks.forEach(
              (variable, points) ->
                  named.put(program.variables().get(variable).name(), points.size() + 1));
          return named;
        });
  }

  /** The weakest block of the last search; nothing if all were empty. */
  Optional<Block> weakest() {
    return Optional.ofNullable(open.peek());
  }

  private Result search(
      Block whole,
      Function<Block, Optional<Map.Entry<Integer, List<Interval>>>> splitter,
      Supplier<Map<String, Integer>> pieces) {
    open.clear();
    open.addAll(root.bound() < Double.POSITIVE_INFINITY ? List.of(whole) : List.of());
    boolean complete = open.isEmpty();
    try {
      while (!complete
          && !deadline.hasPassed()
          && (long) open.size() * bytes() < Runtime.getRuntime().maxMemory() / 3) {
        Block block = open.element();
        Optional<Map.Entry<Integer, List<Interval>>> split = splitter.apply(block);
        if (split.isPresent()) {
          List<Interval> all = split.get().getValue();
          List<Block> halves =
              Stream.of(all.subList(0, all.size() / 2), all.subList(all.size() / 2, all.size()))
                  .map(half -> part(block, split.get().getKey(), half))
                  .toList();
          open.remove();
          halves.stream()
              .filter(half -> half.bound() < Double.POSITIVE_INFINITY)
              .forEach(open::add);
        }
        complete = split.isEmpty() || open.isEmpty();
      }
    } catch (Deadline.PassedException duringSetUp) {
      // The block that was being halved is still open.
    }
    double least = weakest().map(Block::bound).orElse(Double.POSITIVE_INFINITY);
    complete &= weakest().map(block -> block.lp().solved()).orElse(true);
    return new Result(
        complete ? least : Math.max(least, root.bound()),
        complete,
        pieces.get(),
        solved,
        root.size());
  }

  /** About what one open block holds. */
  private long bytes() {
    return 500
        + root.size().rows()
        + 8L * program.variables().size()
        + 100L * root.violated().size();
  }

  private Block part(Block parent, int variable, List<Interval> half) {
    Map<Integer, List<Interval>> pieces = new LinkedHashMap<>(parent.pieces());
    pieces.put(variable, half);
    Map<Integer, Interval> ranges = new HashMap<>();
    pieces.forEach(
        (index, own) ->
            ranges.put(index, Interval.of(own.get(0).lower(), own.get(own.size() - 1).upper())));
    Program within = program.withVariables(PieceGrid.narrowed(program, ranges));
    Set<List<Factor>> regrouped = regrouped(parent.regrouped(), pieces, within);
    // A block's bound must not pass that of any of its cells, so a triple without one grouping has
    // only its range.
    CellLp lp =
        CellLp.solve(
            regrouped.isEmpty()
                ? within
                : OuterApproximation.withProductsFreed(
                    within, term -> regrouped.contains(term.monomial()), new HashMap<>()),
            recipe,
            session,
            parent.lp().basis(),
            deadline);
    solved++;
    return new Block(pieces, within, regrouped, Math.max(parent.bound(), lp.bound()), lp);
  }

  private Set<List<Factor>> regrouped(
      Set<List<Factor>> triples, Map<Integer, List<Interval>> pieces, Program within) {
    PieceGrid grid = new PieceGrid(pieces);
    return triples.stream()
        .filter(
            factors -> {
              PieceGrid own = grid.along(factors.stream().mapToInt(Factor::variable));
              int whole = grouping(factors, within.variables());
              return own.size() > MOST_CELLS_OF_A_TRIPLE
                  || own.cells()
                      .mapToInt(cell -> grouping(factors, own.variablesOn(cell, within)))
                      .anyMatch(other -> other != whole);
            })
        .collect(Collectors.toSet());
  }

  /** The variable that is multiplied last, or −1 where the triple gets its hull. */
  private int grouping(List<Factor> triple, List<Variable> variables) {
    if (ReducedTerm.of(1, triple, variables).factors().size() < 3) {
      return -1;
    }
    Plan plan = new Planner(variables, recipe).plan(triple);
    return plan.usesHull() ? -1 : plan.blocks().get(plan.grouping().last()).get(0).variable();
  }

  @Override
  public void close() {
    session.close();
  }
}
