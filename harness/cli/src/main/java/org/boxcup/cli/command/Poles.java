package org.boxcup.cli.command;

import java.util.Optional;
import org.boxcup.model.Program;
import org.boxcup.relax.Structure;

/** Explains an infinite bound by a pole, which the model's own bounds do not show. */
final class Poles {
  private Poles() {}

  /** Nothing if no function can reach a pole. */
  static Optional<String> remedy(Program program) {
    return new Structure(program)
        .pole()
        .map(
            call ->
                "keep "
                    + program.variables().get(call.argument()).name()
                    + " away from zero, where "
                    + program.variables().get(call.variable()).name()
                    + " has a pole");
  }

  static void explainMissingBound(String instance, Program program, Console console) {
    remedy(program)
        .ifPresent(
            remedy ->
                console.tell("warning: " + instance + ": no finite bound was found; " + remedy));
  }
}
