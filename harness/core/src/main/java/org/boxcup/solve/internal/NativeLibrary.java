package org.boxcup.solve.internal;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import com.sun.jna.Native;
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
  static final String UNPACKED_PREFIX = "ortools-java";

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
      throw new IllegalStateException(LoadFailure.explain(), failure);
    }
    loaded = true;
    removeUnpackedCopy();
  }

  /**
   * Binds the native methods of a class to a library that OR-Tools has loaded.
   *
   * @param names the library's name on each system
   * @return false if there is none of them
   */
  public static boolean bind(Class<?> functions, String... names) {
    load();
    // JNA would unpack into the home folder, which unlike this one is not known to work.
    System.getProperties().putIfAbsent("jna.tmpdir", System.getProperty("java.io.tmpdir"));
    for (String name : names) {
      try {
        Native.register(functions, name);
        return true;
      } catch (UnsatisfiedLinkError otherSystem) {
        // The next name may be this system's.
      }
    }
    return false;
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
        deleteTree(folder.get());
      }
    } catch (IOException | UncheckedIOException | InvalidPathException otherSystem) {
      // The loader's own clean-up at exit still applies.
    }
  }

  static void deleteTree(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
