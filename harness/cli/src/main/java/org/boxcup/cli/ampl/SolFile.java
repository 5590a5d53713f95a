package org.boxcup.cli.ampl;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.boxcup.cli.table.Cell;
import org.boxcup.format.internal.nl.NlHeader;
import org.boxcup.internal.Numbers;
import org.boxcup.search.Diagnosis;
import org.boxcup.search.Solution;
import org.boxcup.solve.Status;

/**
 * The answer to a call by the AMPL protocol.
 *
 * @param message one line for people, which the caller shows
 * @param code AMPL's solve_result_num, whose hundreds are solved, uncertain, infeasible, unbounded,
 *     limit and failure
 * @param point a value for each variable of the .nl file, or none
 */
public record SolFile(String message, int code, List<Double> point, OptionalDouble bound) {
  /** An answer without a bound. */
  public SolFile(String message, int code, List<Double> point) {
    this(message, code, point, OptionalDouble.empty());
  }

  private static final int MOST_NAMES = 20;

  public static SolFile of(Solution solution) {
    return new SolFile(
        "Boxcup: "
            + solution.status().label()
            + solution.objective().stream()
                .mapToObj(value -> "; objective " + Numbers.stable(value))
                .collect(Collectors.joining())
            + solution.bound().stream()
                .mapToObj(
                    value ->
                        "; bound " + Numbers.stable(value) + "; proof " + solution.proof().label())
                .collect(Collectors.joining())
            + phraseForJump(solution),
        code(solution.status(), solution.point()),
        solution.point());
  }

  /** With a bound, which is written as a suffix. */
  public SolFile with(OptionalDouble known) {
    return new SolFile(message, code, point, known);
  }

  /** With the names of what makes the model infeasible, or leaves it without a bound. */
  public SolFile naming(List<Diagnosis.Cause> causes) {
    if (causes.isEmpty()) {
      return this;
    }
    String names =
        causes.stream()
            .limit(MOST_NAMES)
            .map(
                cause ->
                    Cell.of(
                            (cause.name()
                                + (cause.kind() == Diagnosis.Kind.BOUND
                                    ? " " + cause.detail()
                                    : "")))
                        .rounded())
            .collect(Collectors.joining(", "));
    return new SolFile(
        message
            + (causes.get(0).kind() == Diagnosis.Kind.VARIABLE
                ? "; these need bounds: "
                : "; these conflict: ")
            + names
            + (causes.size() > MOST_NAMES ? " and more, which 'boxcup explain' lists" : ""),
        code,
        point);
  }

  /**
   * JuMP reads every limit's code alike, and looks for these words to tell that there is a point.
   */
  private static String phraseForJump(Solution solution) {
    return solution.status() != Status.TIME_LIMIT
        ? ""
        : solution.point().isEmpty()
            ? "; time limit, no solution"
            : "; time limit, feasible solution";
  }

  /** An answer without a solve. */
  public static SolFile of(Status status, String cause) {
    return new SolFile(
        "Boxcup: " + status.label() + "; " + Cell.of(cause).rounded(),
        code(status, List.of()),
        List.of());
  }

  /** Without a header, because the model could not be read, its sizes are given as zero. */
  public void write(Optional<NlHeader> header, int objective, Writer output) throws IOException {
    List<String> words = header.map(NlHeader::options).orElse(List.of());
    // With a second option of 3 a tolerance would follow the counts, and Boxcup has none to give.
    List<String> options =
        words.stream().skip(1).limit(9).takeWhile(word -> word.matches("-?\\d+")).toList();
    boolean echo =
        options.size() >= 3
            && words.get(0).equals(Integer.toString(options.size()))
            && !options.get(1).equals("3");
    List<String> echoed = echo ? options : List.of("1", "1", "0");
    output.write(
        message + "\n\nOptions\n" + echoed.size() + "\n" + String.join("\n", echoed) + "\n");
    output.write(
        header.map(NlHeader::rows).orElse(0)
            + "\n0\n"
            + header.map(NlHeader::variables).orElse(0)
            + "\n"
            + point.size()
            + "\n");
    for (double value : point) {
      output.write(Numbers.stable(value) + "\n");
    }
    output.write("objno " + Math.max(0, objective - 1) + " " + code + "\n");
    if (bound.isPresent()) {
      // The kind 6 is a real number for an objective. Other AMPL solvers give their bound this name
      // too.
      output.write(
          String.join(
              "\n",
              "suffix 6 1 10 0 0",
              "bestbound",
              Math.max(0, objective - 1) + " " + Numbers.stable(bound.getAsDouble()),
              ""));
    }
  }

  private static int code(Status status, List<Double> point) {
    return switch (status) {
      case OPTIMAL -> 0;
      case INFEASIBLE -> 200;
      case UNBOUNDED -> 300;
      case INFEASIBLE_OR_UNBOUNDED -> 450;
      // Pyomo reads 100 as optimal with a warning, and this is not optimal.
      case FEASIBLE, PRECISION_LIMIT, TIME_LIMIT, NODE_LIMIT, MEMORY_LIMIT, INTERRUPTED ->
          point.isEmpty() ? 470 : 400;
      case REFUSED, FAILED -> 500;
    };
  }
}
