package org.boxcup.cli.study;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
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
import org.boxcup.model.Expand;
import org.boxcup.model.Program;

/**
 * One program of a study, which is loaded only when a job needs it.
 *
 * @param fingerprint a hash of its content
 */
record Instance(
    String name,
    long fingerprint,
    Supplier<Model> loader,
    Optional<Scenario> generator,
    Optional<Source> source) {

  /** The file that it is read from. */
  record Source(Path path, ReadOptions options) {}

  /**
   * An instance once it is loaded.
   *
   * @param program without the objective variables that can be substituted exactly
   * @param objectiveError how far reading it may have moved the objective
   * @param warnings those of the file's reader
   */
  record Model(
      Program program,
      Program asWritten,
      double objectiveError,
      List<String> warnings,
      Optional<ModelFile> file) {}

  /** The fingerprint as rows and file names have it. */
  String modelName() {
    return "m" + HexFormat.of().toHexDigits(fingerprint);
  }

  static Instance generated(String scenario, Generator generator, long seed, int index) {
    Supplier<Model> loader =
        () -> {
          Program program = generator.generate(seed, index);
          return new Model(program, program, 0, List.of(), Optional.empty());
        };
    return new Instance(
        scenario + "-" + index,
        Hashes.of(Pip.format(loader.get().program())),
        loader,
        Optional.of(generator.scenario()),
        Optional.empty());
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
                    + (options.problem().isPresent() ? " " + options.problem().getAsInt() : "")
                    + (options.expand() == Expand.AUTO ? "" : " " + options.expand().label())),
        () -> {
          if (Hashes.of(readOrExplain(file)) != fingerprint) {
            throw new ChangedException(file);
          }
          try {
            ModelFile read = ModelFile.read(file, options);
            return new Model(
                read.program(),
                read.asWritten(),
                read.objectiveError(),
                read.warnings(),
                Optional.of(read));
          } catch (InputException refusal) {
            throw new InputException(withoutPath(refusal, file));
          }
        },
        Optional.empty(),
        Optional.of(new Source(file, options)));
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
