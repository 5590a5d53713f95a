package org.boxcup.cli.process;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;

/**
 * A command as a study file gives it.
 *
 * @param folder the study's, from which its relative paths start
 */
public record CommandWords(List<String> words, Path folder) {
  public CommandWords {
    words = List.copyOf(words);
    if (words.get(0).isBlank() || words.stream().anyMatch(word -> word.indexOf(0) >= 0)) {
      throw new InputException(
          "this is not a command; give the program first, as in [\"python3\", \"rule.py\"]");
    }
  }

  /** The words with the program's whole path. A missing program is refused with a remedy. */
  public List<String> resolved() {
    String name = words.get(0);
    Path program =
        Programs.find(name, folder)
            .orElseThrow(
                () -> new InputException("the program '" + name + "' " + whyMissing(name)));
    return Stream.concat(Stream.of(program.toString()), words.stream().skip(1)).toList();
  }

  /**
   * The same for a run in another folder, so that each word that names a file has its whole path.
   */
  public List<String> resolvedForAnyFolder() {
    return resolved().stream().map(word -> file(word).map(Path::toString).orElse(word)).toList();
  }

  /**
   * The user's files among the words. A program that is installed elsewhere is not one of them,
   * since it may differ between the machines that share a study.
   */
  public List<Path> files() {
    return IntStream.range(0, words.size())
        .boxed()
        .flatMap(
            place ->
                file(words.get(place))
                    .filter(file -> place > 0 || file.startsWith(folder.toAbsolutePath()))
                    .stream())
        .toList();
  }

  private Optional<Path> file(String word) {
    try {
      return Optional.of(folder.resolve(word).toAbsolutePath()).filter(Files::isRegularFile);
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  private String whyMissing(String name) {
    if (file(name).isPresent()) {
      return name.contains("/")
          ? "is not executable; run chmod +x on it, or put its interpreter first"
          : "is not on the PATH; write ./"
              + name
              + " for the file beside the study, or put its interpreter first";
    }
    return name.contains(" ")
        ? "was not found; commands run with no shell, so give each word as its own entry of a list"
        : "was not found; install it, or give its path, which may start from the study's folder";
  }
}
