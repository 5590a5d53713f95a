package org.boxcup.cli.study;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.boxcup.InputException;

/** Finds the files that a pattern such as {@code models/**.pip} names. */
final class Globs {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private Globs() {}

  /** The files by the names that the pattern gives them, with forward slashes on every system. */
  static Map<String, Path> match(Path folder, String written) {
    String pattern = written.replace('\\', '/');
    Map<String, Path> files = new TreeMap<>();
    Matcher wildcard = WILDCARD.matcher(pattern);
    try {
      if (!pattern.matches(".*[*?].*") && Files.isRegularFile(folder.resolve(pattern))) {
        files.put(pattern, folder.resolve(pattern));
      } else if (wildcard.find()) {
        String prefix = pattern.substring(0, pattern.lastIndexOf('/', wildcard.start()) + 1);
        walk(folder.resolve(prefix), pattern.substring(prefix.length()), prefix, files);
      }
    } catch (PatternSyntaxException | InvalidPathException malformed) {
      throw new InputException(
          "'" + written + "' is not a file pattern; use * for any name and ** for any folders");
    } catch (IOException | UncheckedIOException failure) {
      throw new InputException(
          "the folders of '"
              + written
              + "' cannot be listed ("
              + failure.getMessage()
              + "); check their permissions");
    }
    if (files.isEmpty()
        && !WILDCARD.matcher(pattern).find()
        && Files.isDirectory(folder.resolve(pattern))) {
      throw new InputException(
          "'" + written + "' is a folder; name its files, as in '" + written + "/*.pip'");
    }
    if (files.isEmpty()) {
      throw new InputException(
          "no file matches '" + written + "'; patterns start from the study's folder, " + folder);
    }
    return files;
  }

  private static void walk(Path base, String pattern, String prefix, Map<String, Path> files)
      throws IOException {
    if (!Files.isDirectory(base)) {
      return;
    }
    // As in a shell, **/ also stands for no folder at all.
    List<PathMatcher> matchers =
        Stream.of(pattern, pattern.replace("**/", ""))
            .map(glob -> FileSystems.getDefault().getPathMatcher("glob:" + glob))
            .toList();
    int depth = pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/", -1).length;
    try (Stream<Path> found = Files.walk(base, depth, FileVisitOption.FOLLOW_LINKS)) {
      found
          .filter(
              file ->
                  Files.isRegularFile(file)
                      && matchers.stream()
                          .anyMatch(matcher -> matcher.matches(base.relativize(file))))
          .forEach(
              file ->
                  files.put(
                      prefix + base.relativize(file).toString().replace(File.separatorChar, '/'),
                      file));
    }
  }
}
