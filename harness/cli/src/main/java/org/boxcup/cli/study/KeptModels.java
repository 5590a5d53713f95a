package org.boxcup.cli.study;

import com.fasterxml.jackson.core.JacksonException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.boxcup.format.ModelFile;
import org.boxcup.format.Pip;
import org.boxcup.format.ReadOptions;
import org.boxcup.format.Triples;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.model.Expand;
import org.boxcup.model.Program;
import org.jspecify.annotations.Nullable;

/**
 * The models of a results folder. Each has a folder under {@code models}, named by its fingerprint,
 * with a copy of its files, or else with a note of where it came from.
 */
final class KeptModels {
  static final String FOLDER = "models";

  private static final String NOTE = "source.json";

  /** A generated model with more terms is made again from the seed in the stored study. */
  private static final int MOST_GENERATED_TERMS = 5000;

  /** The file's name, the SHA-256 of its bytes, and the options that it was read with. */
  record Source(
      String file,
      String sha256,
      @Nullable Triples meaning,
      @Nullable Integer problem,
      Expand expand) {}

  /** A kept or found file, and how to read it. */
  record Found(Path path, ReadOptions options) {
    ModelFile read() {
      return ModelFile.read(path, options);
    }
  }

  private final ResultsFolder folder;

  KeptModels(ResultsFolder folder) {
    this.folder = folder;
  }

  /** Does nothing for a model that is kept already, or whose file cannot be read. */
  void keep(Instance instance, Settings settings) throws IOException {
    Path home = folder.resolve(FOLDER).resolve(instance.modelName());
    if (instance.source().isPresent()) {
      Instance.Source source = instance.source().get();
      if (Files.isRegularFile(source.path()) && Files.isReadable(source.path())) {
        List<Path> files =
            settings.copyModels()
                ? Stream.concat(
                        Stream.of(source.path()),
                        Stream.of(".col", ".row")
                            .flatMap(
                                ending -> ModelSource.nameFile(source.path(), ending).stream()))
                    .toList()
                : List.of();
        for (Path file : files) {
          Path copy = home.resolve(String.valueOf(file.getFileName()));
          if (!Files.exists(copy)) {
            SafeFiles.writeBytes(copy, output -> Files.copy(file, output));
          }
        }
        note(home, source.path(), source.options());
      }
    } else if (!Files.exists(home.resolve(NOTE))) {
      Program program = instance.loader().get().program();
      if (settings.proofs() || program.objective().terms().size() <= MOST_GENERATED_TERMS) {
        Path file = home.resolve("generated.pip");
        SafeFiles.write(file, output -> output.write(Pip.format(program)));
        note(home, file, ReadOptions.DEFAULTS);
      }
    }
  }

  private static void note(Path home, Path file, ReadOptions options) throws IOException {
    SafeFiles.update(
        home.resolve(NOTE),
        ResultsFolder.json(
            new Source(
                String.valueOf(file.getFileName()),
                Hashes.checksum(file),
                options.meaning().orElse(null),
                options.problem().isPresent() ? options.problem().getAsInt() : null,
                options.expand())));
  }

  /**
   * The copy, or else a file of that name under one of these folders. Its checksum must be the
   * stored one.
   */
  Optional<Found> find(String modelName, List<Path> elsewhere) throws IOException {
    Path home = folder.resolve(FOLDER).resolve(modelName);
    if (!Files.isRegularFile(home.resolve(NOTE))) {
      return Optional.empty();
    }
    Source source;
    try {
      source = ResultsFolder.JSON.readValue(Files.readAllBytes(home.resolve(NOTE)), Source.class);
    } catch (JacksonException damaged) {
      return Optional.empty();
    }
    for (Path place : Stream.concat(Stream.of(home), elsewhere.stream()).toList()) {
      try (Stream<Path> files = Files.walk(place)) {
        for (Path file :
            files
                .filter(
                    any ->
                        String.valueOf(any.getFileName()).equals(source.file())
                            && Files.isRegularFile(any))
                .toList()) {
          if (Hashes.checksum(file).equals(source.sha256())) {
            return Optional.of(
                new Found(
                    file,
                    new ReadOptions(
                        Optional.ofNullable(source.meaning()),
                        source.problem() == null
                            ? OptionalInt.empty()
                            : OptionalInt.of(source.problem()),
                        source.expand())));
          }
        }
      }
    }
    return Optional.empty();
  }
}
