package org.boxcup.cli.study;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.boxcup.InputException;
import org.boxcup.format.Pip;
import org.boxcup.format.internal.TextInput;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Program;

/**
 * One program of a study, which is loaded only when a job needs it.
 *
 * @param fingerprint a hash of its content
 */
record Instance(String name, long fingerprint, Supplier<Program> loader, boolean isWorstCase) {
  static Instance generated(String scenario, Generator generator, long seed, int index) {
    Supplier<Program> loader = () -> generator.generate(seed, index);
    return new Instance(
        scenario + "-" + index,
        Hashes.of(Pip.format(loader.get())),
        loader,
        generator.scenario() == Scenario.WORST_CASE);
  }

  static Instance inFile(String name, Path file) {
    long fingerprint = Hashes.of(readOrExplain(file));
    return new Instance(
        name,
        fingerprint,
        () -> {
          String text = readOrExplain(file);
          if (Hashes.of(text) != fingerprint) {
            throw new ChangedException(file);
          }
          if (text.startsWith(UNREADABLE)) {
            throw new InputException(text.substring(UNREADABLE.length()));
          }
          return Pip.parse(text);
        },
        false);
  }

  /** No text that was read starts so. */
  private static final String UNREADABLE = "\0";

  /**
   * The text; or the reason why there is none, so that mending the file changes its fingerprint.
   */
  private static String readOrExplain(Path file) {
    try {
      return TextInput.read(file).content();
    } catch (InputException unreadable) {
      return UNREADABLE + unreadable.getMessage().replace(file + ": ", "");
    }
  }

  /**
   * A file that is no longer what the plan saw. It stops the run, since no row would be true of it.
   */
  static final class ChangedException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    private ChangedException(Path file) {
      super(file + " changed while the study ran; run the same command again");
    }
  }
}
