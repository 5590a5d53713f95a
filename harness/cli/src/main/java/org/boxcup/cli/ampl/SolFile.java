package org.boxcup.cli.ampl;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import org.boxcup.format.internal.nl.NlHeader;
import org.boxcup.internal.Numbers;
import org.boxcup.search.Solution;

/**
 * The answer to a call by the AMPL protocol.
 *
 * @param point a value for each variable of the .nl file, or none
 */
public record SolFile(NlHeader header, Solution solution, List<Double> point) {

  /** One line for people, which the caller shows. */
  public String message() {
    return "Boxcup: "
        + solution.status().label()
        + solution.objective().stream()
            .mapToObj(value -> "; objective " + Numbers.stable(value))
            .collect(Collectors.joining())
        + solution.bound().stream()
            .mapToObj(
                value -> "; bound " + Numbers.stable(value) + "; proof " + solution.proof().label())
            .collect(Collectors.joining());
  }

  public void write(Writer output) throws IOException {
    // With a second option of 3 a tolerance would follow the counts, and Boxcup has none to give.
    List<String> options =
        header.options().stream()
            .skip(1)
            .limit(9)
            .takeWhile(word -> word.matches("-?\\d+"))
            .collect(Collectors.toList());
    boolean echo =
        options.size() >= 3
            && header.options().get(0).equals(Integer.toString(options.size()))
            && !options.get(1).equals("3");
    List<String> echoed = echo ? options : List.of("1", "1", "0");
    output.write(
        message() + "\n\nOptions\n" + echoed.size() + "\n" + String.join("\n", echoed) + "\n");
    output.write(header.rows() + "\n0\n" + header.variables() + "\n" + point.size() + "\n");
    for (double value : point) {
      output.write(Numbers.stable(value) + "\n");
    }
    output.write("objno 0 " + resultCode() + "\n");
  }

  /**
   * AMPL's solve_result_num. Its hundreds are solved, uncertain, infeasible, unbounded, limit and
   * failure.
   */
  private int resultCode() {
    return switch (solution.status()) {
      case OPTIMAL -> 0;
      case INFEASIBLE -> 200;
      case UNBOUNDED -> 300;
      // Pyomo reads 100 as optimal with a warning, and this is not optimal.
      case PRECISION_LIMIT, TIME_LIMIT, NODE_LIMIT, MEMORY_LIMIT, INTERRUPTED ->
          point.isEmpty() ? 470 : 400;
      case REFUSED, FAILED -> 500;
    };
  }
}
