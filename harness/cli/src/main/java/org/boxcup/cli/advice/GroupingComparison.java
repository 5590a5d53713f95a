package org.boxcup.cli.advice;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.boxcup.Labelled;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Groupings;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Structure;
import org.boxcup.solve.Bound;
import org.boxcup.solve.BoundSolver;
import org.boxcup.solve.Tuning;

/**
 * The bounds of a rewrite without cuts: grouped by volume, tuned, and with every grouping at once,
 * which no choice can pass.
 */
public record GroupingComparison(List<Line> lines, Map<String, String> tunedProducts) {
  /** Which groupings a line has. */
  public enum Kind implements Labelled {
    BY_VOLUME,
    TUNED,
    LIMIT
  }

  /** One rewrite, with its number of products of two factors. */
  public record Line(Kind kind, Bound bound, int products) {}

  /** The program's products are whole. Without one of degree three or more, there are no lines. */
  static GroupingComparison of(Program program, BoundSolver solver, Deadline tuning) {
    if (program.terms().noneMatch(term -> term.degree() > 2)) {
      return new GroupingComparison(List.of(), Map.of());
    }
    Recipe plain = Recipe.of(Relaxation.TUNED);
    Recipe tuned = Tuning.of(program, plain, tuning.remaining(), tuning::isInterrupted);
    Map<Kind, Recipe> recipes =
        new EnumMap<>(Map.of(Kind.BY_VOLUME, plain.with(Groupings.BY_VOLUME), Kind.TUNED, tuned));
    Tuning.allAtOnce(program).ifPresent(all -> recipes.put(Kind.LIMIT, plain.with(all)));
    return new GroupingComparison(
        recipes.entrySet().stream()
            .map(
                entry ->
                    new Line(
                        entry.getKey(),
                        solver.solve(program, entry.getValue()),
                        new Structure(program).multiplications(entry.getValue()).size()))
            .toList(),
        new Structure(program).bracketed(tuned));
  }

  Optional<Bound> bound(Kind kind) {
    return lines.stream().filter(line -> line.kind() == kind).map(Line::bound).findFirst();
  }

  Table<?> table() {
    return Table.of(lines)
        .column("grouping", line -> Cell.of(line.kind()))
        .column("status", line -> Cell.of(line.bound().status()))
        .column("bound", line -> Cell.of(line.bound().validBound(), 10))
        .column(
            "products",
            line -> line.kind() == Kind.LIMIT ? Cell.blank() : Cell.of(line.products()));
  }
}
