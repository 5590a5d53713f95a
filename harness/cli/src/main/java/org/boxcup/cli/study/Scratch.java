package org.boxcup.cli.study;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.boxcup.format.internal.SafeFiles;

/** A folder for another program's files, which is deleted after its run. */
public record Scratch(Path path) implements Closeable {
  /** Among the system's temporary files. */
  public static Scratch temporary() throws IOException {
    return in(Path.of(System.getProperty("java.io.tmpdir")));
  }

  static Scratch in(Path parent) throws IOException {
    SafeFiles.createFolder(parent);
    return new Scratch(Files.createTempDirectory(parent, "job").toAbsolutePath());
  }

  @Override
  public void close() throws IOException {
    if (Files.exists(path)) {
      try (Stream<Path> files = Files.walk(path)) {
        // What a solver made undeletable is no reason to lose its row.
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      } catch (UncheckedIOException unlisted) {
        throw unlisted.getCause();
      }
    }
  }
}
