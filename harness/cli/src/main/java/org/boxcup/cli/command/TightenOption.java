package org.boxcup.cli.command;

import java.time.Duration;
import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.model.Program;
import org.boxcup.relax.internal.Planner;
import org.boxcup.search.TightBounds;
import org.boxcup.solve.ImpliedBounds;
import picocli.CommandLine.Option;

/** The option of the commands that otherwise take the bounds as they are given. */
final class TightenOption {
  @Option(
      names = "--tighten",
      description =
          "First tighten the bounds through all constraints, by interval arithmetic and by LP.")
  boolean wanted;

  /**
   * The program with the bounds that its constraints imply: the missing ones, or with the option
   * all.
   */
  Program apply(Program program, Duration limit, Console console) {
    Optional<Program> tight = wanted ? TightBounds.of(program, limit) : Optional.of(program);
    if (tight.isEmpty()) {
      console.tell(
          "warning: tightening shows that no point satisfies the constraints exactly; the bounds"
              + " stay as given");
    }
    return ImpliedBounds.add(tight.orElse(program));
  }

  /** The same for a program that is about to be relaxed. */
  Program bounded(Program program, Duration limit, Console console) {
    Program bounded = apply(program, limit, console);
    try {
      Planner.requireBounds(bounded);
    } catch (InputException missing) {
      throw wanted || program.constraints().isEmpty()
          ? missing
          : new InputException(missing.getMessage() + ", or try --tighten");
    }
    return bounded;
  }
}
