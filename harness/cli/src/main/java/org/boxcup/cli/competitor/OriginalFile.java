package org.boxcup.cli.competitor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.boxcup.format.ModelFile;
import org.boxcup.format.ReadOptions;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.format.internal.TextInput;
import org.boxcup.model.Expand;

/**
 * The user's own model file.
 *
 * @param format nothing for one that only Boxcup reads
 */
public record OriginalFile(Path path, Optional<FileFormat> format, ReadOptions options) {
  /** Solvers go by a file's ending, but an .nl file is known by its content as well. */
  public static OriginalFile of(Path path, ReadOptions options) {
    ModelSource source = ModelSource.read(path);
    return new OriginalFile(
        path,
        Stream.of(FileFormat.values())
            .filter(
                format ->
                    format == FileFormat.NL
                        ? source.isNl()
                        : !source.isNl() && format.label().equals(source.extension()))
            .findFirst(),
        options);
  }

  /** The model with its sums whole, which {@code read} may have multiplied out. */
  public ModelFile withWholeSums(ModelFile read) {
    return format.filter(known -> known == FileFormat.NL || known == FileFormat.OPB).isPresent()
        ? ModelFile.read(path, new ReadOptions(options.meaning(), options.problem(), Expand.NEVER))
        : read;
  }

  /** Copies it with its name files, and unpacks them if they are compressed. */
  Path copyTo(Path folder) throws IOException {
    Path copy =
        folder.resolve(
            "model."
                + format
                    .map(FileFormat::label)
                    .orElseGet(() -> ModelSource.read(path).extension()));
    for (String ending :
        format.equals(Optional.of(FileFormat.NL)) ? List.of(".col", ".row") : List.<String>of()) {
      Optional<Path> names = ModelSource.nameFile(path, ending);
      if (names.isPresent()) {
        Files.write(folder.resolve("model" + ending), TextInput.bytes(names.get()));
      }
    }
    return Files.write(copy, TextInput.bytes(path));
  }

  /** The solver did not take the file as Boxcup does, so it must get a converted one. */
  static final class MisreadException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MisreadException(String reason) {
      super(reason);
    }
  }
}
