package org.boxcup.cli.competitor;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.boxcup.InputException;
import org.boxcup.cli.process.Outcome;
import org.boxcup.model.Program;

/** What Boxcup knows of one solver: how to call it, and how to read its answer. */
interface Adapter {
  /** The arguments of one solve, and how to read the answer once it has ended. */
  record Call(List<String> arguments, Map<String, String> environment, Reading reading) {
    Call(List<String> arguments, Reading reading) {
      this(arguments, Map.of(), reading);
    }
  }

  /** Throws an {@link InputException} with the cause if there is no answer to read. */
  interface Reading {
    Answer read(Outcome outcome) throws IOException;
  }

  /** The words that start the solver by default; empty if a study must give them. */
  List<String> program();

  /**
   * Writes the solver's files. Throws an {@link InputException} for a model that it cannot take.
   */
  Call prepare(Request request) throws IOException;

  /** The arguments that make the solver print its version; empty if it must not be asked. */
  default List<String> versionArguments() {
    return List.of("--version");
  }

  default List<FileFormat> formats() {
    return List.of();
  }

  /** Whether the solver can be given the user's own file of this model. */
  default boolean reads(OriginalFile file, Program model) {
    return file.format().filter(formats()::contains).isPresent();
  }

  /** Whether its own limit is on the wall time of its whole process. If not, a signal ends it. */
  default boolean keepsWallTime() {
    return true;
  }

  default ModelForm defaultForm() {
    return ModelForm.ORIGINAL;
  }

  /** Whether the solver has no continuous variables, so that its MILP must have none. */
  default boolean isDiscrete() {
    return false;
  }
}
