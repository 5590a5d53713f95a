package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.format.internal.SafeFiles;

/** The file of --out. A model's ending says its format. */
record OutputFile(String option, Path path) {
  OutputFile(Path path) {
    this("--out", path);
  }

  /** Also refuses to overwrite the model that is being read. */
  <E extends Enum<E> & Labelled> E format(Class<E> formats, Path input) throws IOException {
    List<E> choices = List.of(formats.getEnumConstants());
    E format =
        choices.stream()
            .filter(
                choice -> path.toString().toLowerCase(Locale.ROOT).endsWith("." + choice.label()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "--out "
                            + path
                            + " does not say the format; end it in "
                            + choices.stream()
                                .map(choice -> "." + choice.label())
                                .collect(Collectors.joining(" or "))));
    requireWritable(input);
    return format;
  }

  /** Finds before any work what would stop the writing after it. */
  void requireWritable(Path input) throws IOException {
    if (Files.exists(path) && Files.exists(input) && Files.isSameFile(input, path)) {
      throw new InputException(option + " " + path + " is the model itself; choose another name");
    }
    if (Files.isDirectory(path)) {
      throw new InputException(option + " " + path + " is a folder; name a file");
    }
    SafeFiles.createFolder(Objects.requireNonNull(path.toAbsolutePath().getParent()));
  }
}
