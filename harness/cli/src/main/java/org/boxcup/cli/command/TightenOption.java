package org.boxcup.cli.command;

import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Structure;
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
   * The program with the bounds that its constraints imply, as far as they are found in time: the
   * missing ones, or with the option all.
   */
  Program apply(String instance, Program program, Deadline deadline, Console console) {
    Optional<Program> tight =
        wanted
            ? TightBounds.of(program, deadline.remaining(), deadline::isInterrupted)
            : Optional.of(program);
    if (tight.isEmpty()) {
      console.tell(
          "warning: "
              + instance
              + ": tightening shows that no point satisfies the constraints exactly; the"
              + " bounds stay as given");
    }
    return ImpliedBounds.add(tight.orElse(program), deadline.remaining(), deadline::isInterrupted);
  }

  /** The same for a program that is about to be relaxed. */
  Program bounded(String instance, Program program, Deadline deadline, Console console) {
    Program bounded = apply(instance, program, deadline, console);
    requireBounds(bounded, deadline);
    return bounded;
  }

  void requireBounds(Program bounded, Deadline deadline) {
    try {
      if (!deadline.hasPassed()) {
        new Structure(bounded).requireBounds();
      }
    } catch (InputException missing) {
      throw wanted || bounded.isUnconstrained()
          ? missing
          : new InputException(missing.getMessage() + ", or try --tighten");
    }
  }
}
