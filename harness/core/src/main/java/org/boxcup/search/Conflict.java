package org.boxcup.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.solve.Status;

/**
 * A deletion filter. It leaves out rows and then bounds, in blocks that halve, and keeps each
 * deletion after which a solve still proves that there is no point.
 */
final class Conflict {
  /** A solve that has not decided after so many nodes keeps its rows. */
  static final long NODES = 5000;

  /** Without bounds a search often cannot end, so that question gets less. */
  private static final long NODES_FOR_A_BOUND = 300;

  private enum Answer {
    POINT,
    NO_POINT,
    OPEN
  }

  /** One of a variable's two bounds. */
  private record End(int variable, boolean lower) {}

  private final Program program;
  private final Deadline deadline;
  private boolean minimal = true;

  Conflict(Program program, Deadline deadline) {
    this.program = program.withObjective(Polynomial.of());
    this.deadline = deadline;
  }

  /** The suspects are the names of rows to try first. */
  Diagnosis from(Set<String> suspects) {
    List<Constraint> first =
        program.constraints().stream().filter(row -> suspects.contains(row.name())).toList();
    Function<List<Constraint>, Answer> withRows =
        rows -> solve(program.withConstraints(rows), NODES);
    List<Constraint> rows =
        filter(
            !first.isEmpty() && withRows.apply(first) == Answer.NO_POINT
                ? first
                : program.constraints(),
            withRows);
    boolean minimalRows = minimal;
    Program core = program.withConstraints(rows);
    BitSet involved = Definitions.constrained(core);
    List<End> ends =
        Definitions.decisions(core)
            .filter(involved::get)
            .boxed()
            .flatMap(variable -> Stream.of(new End(variable, true), new End(variable, false)))
            .filter(end -> Double.isFinite(value(end)))
            .toList();
    List<End> needed =
        filter(ends, kept -> solve(within(core, Set.copyOf(kept)), NODES_FOR_A_BOUND));
    return new Diagnosis(
        Status.INFEASIBLE,
        Stream.concat(
                rows.stream().map(row -> new Diagnosis.Cause(Diagnosis.Kind.ROW, row.name(), "")),
                needed.stream()
                    .map(
                        end ->
                            new Diagnosis.Cause(
                                Diagnosis.Kind.BOUND,
                                program.variables().get(end.variable()).name(),
                                (end.lower() ? ">= " : "<= ") + Numbers.stable(value(end)))))
            .toList(),
        minimalRows);
  }

  private <T> List<T> filter(List<T> all, Function<List<T>, Answer> solveWith) {
    List<T> kept = new ArrayList<>(all);
    for (int block = Math.max(1, all.size() / 2); block > 0; block /= 2) {
      for (int from = 0; from < kept.size(); ) {
        List<T> rest = new ArrayList<>(kept);
        rest.subList(from, Math.min(kept.size(), from + block)).clear();
        Answer answer = deadline.hasPassed() ? Answer.OPEN : solveWith.apply(rest);
        minimal &= block > 1 || answer != Answer.OPEN;
        from += answer == Answer.NO_POINT ? 0 : block;
        kept = answer == Answer.NO_POINT ? rest : kept;
      }
    }
    return kept;
  }

  private Answer solve(Program part, long nodes) {
    Solution solution =
        new GlobalSolver()
            .method(Method.SPATIAL)
            .threads(1)
            .nodeLimit(nodes)
            .timeLimit(deadline.remaining())
            .stopWhen(deadline::isInterrupted)
            .solve(part);
    return solution.status() == Status.INFEASIBLE
        ? Answer.NO_POINT
        : solution.objective().isPresent() ? Answer.POINT : Answer.OPEN;
  }

  private double value(End end) {
    return program.variables().get(end.variable()).bounds().cheapest(end.lower() ? 1 : -1);
  }

  /**
   * With only these bounds. A defined variable's range came from the bounds of others, so it goes
   * too.
   */
  private Program within(Program core, Set<End> kept) {
    return core.withVariables(
        IntStream.range(0, core.variables().size())
            .mapToObj(
                index -> {
                  Variable variable = core.variables().get(index);
                  return variable.withBounds(
                      Interval.of(
                          kept.contains(new End(index, true))
                              ? variable.bounds().lower()
                              : Double.NEGATIVE_INFINITY,
                          kept.contains(new End(index, false))
                              ? variable.bounds().upper()
                              : Double.POSITIVE_INFINITY));
                })
            .toList());
  }
}
