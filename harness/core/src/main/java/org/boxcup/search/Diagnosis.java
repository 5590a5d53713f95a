package org.boxcup.search;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.boxcup.Labelled;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Definitions;
import org.boxcup.solve.Status;

/**
 * Why a model has no point, or no finite bound.
 *
 * @param status that of a solve of the model
 * @param causes for an infeasible model, rows and bounds that cannot hold together; for one without
 *     a finite bound, the variables that need one; otherwise none
 * @param minimal whether it is known that none of the rows can be left out
 */
public record Diagnosis(Status status, List<Cause> causes, boolean minimal) {
  /** What a cause is. */
  public enum Kind implements Labelled {
    ROW,
    BOUND,
    VARIABLE
  }

  /** A row or a variable by its name. For a variable, the detail says which of its bounds. */
  public record Cause(Kind kind, String name, String detail) {}

  public Diagnosis {
    causes = List.copyOf(causes);
  }

  /** Explains the outcome of a solve of this program, within the limit. */
  public static Diagnosis of(
      Program program, Solution solution, Duration limit, BooleanSupplier stop) {
    return of(program, solution, Set.of(), new Deadline(limit, stop));
  }

  /**
   * The same, but an infeasible model is first narrowed to the rows that a proof needs. That proof
   * is written to this file.
   */
  public static Diagnosis of(
      ProofFile file, Solution solution, Duration limit, BooleanSupplier stop) throws IOException {
    Deadline deadline = new Deadline(limit, stop);
    if (solution.status() == Status.INFEASIBLE) {
      new GlobalSolver()
          .timeLimit(limit.dividedBy(4))
          .nodeLimit(Conflict.NODES)
          .stopWhen(stop)
          .proveBound(file, file.model().asWritten().sense().sign() * Double.POSITIVE_INFINITY);
    }
    return of(file.model().asWritten(), solution, file.citedRows(), deadline);
  }

  private static Diagnosis of(
      Program program, Solution solution, Set<String> suspects, Deadline deadline) {
    if (solution.status() == Status.INFEASIBLE) {
      return new Conflict(program, deadline).from(suspects);
    }
    return new Diagnosis(
        solution.status(),
        solution.bound().isPresent() ? List.of() : unbounded(program, deadline),
        true);
  }

  /** The variables whose missing bounds no row supplies. */
  private static List<Cause> unbounded(Program program, Deadline deadline) {
    Program tight =
        TightBounds.of(program, deadline.remaining(), deadline::isInterrupted).orElse(program);
    return Definitions.decisions(program)
        .mapToObj(tight.variables()::get)
        .filter(variable -> !variable.bounds().isFinite())
        .map(
            variable ->
                new Cause(
                    Kind.VARIABLE,
                    variable.name(),
                    Double.isFinite(variable.bounds().lower())
                        ? "no upper bound"
                        : Double.isFinite(variable.bounds().upper())
                            ? "no lower bound"
                            : "no bounds"))
        .toList();
  }
}
