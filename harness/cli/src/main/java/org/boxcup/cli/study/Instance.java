package org.boxcup.cli.study;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.boxcup.InputException;
import org.boxcup.format.ModelFile;
import org.boxcup.format.Pip;
import org.boxcup.format.ReadOptions;
import org.boxcup.format.Triples;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Program;

/**
 * One program of a study, which is loaded only when a job needs it.
 *
 * @param fingerprint a hash of its content
 */
record Instance(
    String name, long fingerprint, Supplier<Program> loader, Optional<Scenario> generator) {
  static Instance generated(String scenario, Generator generator, long seed, int index) {
    Supplier<Program> loader = () -> generator.generate(seed, index);
    return new Instance(
        scenario + "-" + index,
        Hashes.of(Pip.format(loader.get())),
        loader,
        Optional.of(generator.scenario()));
  }

  static Instance inFile(String name, Path file, ReadOptions options) {
    long fingerprint = Hashes.of(readOrExplain(file));
    return new Instance(
        name,
        options.equals(ReadOptions.DEFAULTS)
            ? fingerprint
            : Hashes.of(
                fingerprint
                    + options.meaning().map(Triples::label).orElse("")
                    + (options.problem().isPresent() ? " " + options.problem().getAsInt() : "")),
        () -> {
          if (Hashes.of(readOrExplain(file)) != fingerprint) {
            throw new ChangedException(file);
          }
          try {
            return ModelFile.read(file, options).program();
          } catch (InputException refusal) {
            throw new InputException(withoutPath(refusal, file));
          }
        },
        Optional.empty());
  }

  /** No text that was read starts so. */
  private static final String UNREADABLE = "\0";

  /**
   * The text; or the reason why there is none, so that mending the file changes its fingerprint.
   */
  private static String readOrExplain(Path file) {
    try {
      return ModelSource.read(file).identity();
    } catch (InputException unreadable) {
      return UNREADABLE + withoutPath(unreadable, file);
    }
  }

  /** A stored row must not depend on where the study lay. */
  private static String withoutPath(InputException refusal, Path file) {
    return refusal.getMessage().replace(file + ": ", "");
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
