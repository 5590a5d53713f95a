package org.boxcup.solve.internal;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Loads OR-Tools' native library once, and says why if it cannot. */
public final class NativeLibrary {
  private static final String UNPACKED_PREFIX = "ortools-java";

  private static boolean loaded;

  private NativeLibrary() {}

  public static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      Loader.loadNativeLibraries();
      // The loader swallows its own failures; only a call reveals them.
      MPSolver.infinity();
    } catch (LinkageError | RuntimeException failure) {
      throw new IllegalStateException(
          "OR-Tools could not be loaded through the temporary folder "
              + System.getProperty("java.io.tmpdir")
              + "; set TMPDIR (java.io.tmpdir) to a writable folder with 100 MB free in which"
              + " programs may run",
          failure);
    }
    loaded = true;
    removeUnpackedCopy();
  }

  /**
   * The loader deletes its copy only at a normal exit, so every killed run would leave one behind.
   * Linux lets a loaded library go at once, and tells which copy is this process's own.
   */
  private static void removeUnpackedCopy() {
    try (Stream<String> mappings = Files.lines(Path.of("/proc/self/maps"))) {
      Optional<Path> folder =
          mappings
              .filter(line -> line.endsWith("/libjniortools.so"))
              .findFirst()
              .map(line -> Path.of(line.substring(line.indexOf('/'))).getParent())
              .map(Path::getParent);
      Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toRealPath();
      if (folder.isPresent()
          && temporary.equals(folder.get().getParent())
          && String.valueOf(folder.get().getFileName()).startsWith(UNPACKED_PREFIX)) {
        try (Stream<Path> files = Files.walk(folder.get())) {
          for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(file);
          }
        }
      }
    } catch (IOException | UncheckedIOException | InvalidPathException otherSystem) {
      // The loader's own clean-up at exit still applies.
    }
  }
}
