package org.boxcup.cli.advice;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.boxcup.Labelled;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.ExpressionText;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Groupings;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.internal.QuadraticForm;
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
                        QuadraticForm.of(program, entry.getValue()).multiplications().size()))
            .toList(),
        bracketed(program, tuned));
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

  /** By the names that {@link Advice} gives the products. */
  private static Map<String, String> bracketed(Program program, Recipe tuned) {
    Map<MonomialKey, String> texts = new HashMap<>();
    Function<List<Factor>, String> part =
        factors ->
            Divisors.degree(factors) == 1
                ? program.describe(factors)
                : "(" + texts.get(new MonomialKey(factors)) + ")";
    for (Groupings.Multiplication each : QuadraticForm.of(program, tuned).multiplications()) {
      boolean swap = Divisors.degree(each.left()) < Divisors.degree(each.right());
      texts.putIfAbsent(
          new MonomialKey(each.product()),
          ExpressionText.times(
              part.apply(swap ? each.right() : each.left()),
              part.apply(swap ? each.left() : each.right())));
    }
    return program
        .terms()
        .map(term -> ReducedTerm.of(term, program.variables()).factors())
        .collect(
            Collectors.toMap(
                program::describe,
                factors -> texts.getOrDefault(new MonomialKey(factors), ""),
                (first, same) -> first));
  }
}
