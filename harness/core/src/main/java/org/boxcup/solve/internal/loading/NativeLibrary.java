package org.boxcup.solve.internal.loading;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads each of OR-Tools' native libraries when it is first needed, and says why if it cannot. */
public final class NativeLibrary {
  private static final String ORTOOLS = "ortools-" + Platform.RESOURCE_PREFIX + "/";

  /**
   * Windows does not look beside a library for those that it needs, so they are loaded first, in
   * this order.
   */
  private static final List<String> WINDOWS_ORDER =
      List.of(
          "zlib1",
          "bz2",
          "abseil_dll",
          "re2",
          "libutf8_validity",
          "libprotobuf",
          "highs",
          "libscip",
          "ortools");

  private static final Set<String> WARNINGS = new LinkedHashSet<>();
  private static boolean loaded;

  private NativeLibrary() {}

  /** Loads what OR-Tools' own Java classes need. */
  public static synchronized void load() {
    if (!loaded) {
      use(
          ORTOOLS + System.mapLibraryName("jniortools"),
          library -> {
            for (String name : Platform.isWindows() ? WINDOWS_ORDER : List.<String>of()) {
              System.load(library.resolveSibling(System.mapLibraryName(name)).toString());
            }
            System.load(library.toString());
          });
      loaded = true;
    }
  }

  /**
   * Binds the native methods of a class to one of the libraries, by its whole path: JNA would put
   * "lib" before any other name.
   *
   * @param names the library's file on each system that has it
   * @param loss what its absence costs, for a warning
   * @return false if this system has none of them, or it cannot be bound
   */
  public static synchronized boolean bind(Class<?> functions, String loss, String... names) {
    Optional<String> resource =
        Stream.of(names).map(name -> ORTOOLS + name).filter(name -> find(name) != null).findFirst();
    try {
      if (resource.isPresent()) {
        if (Platform.isWindows()) {
          load();
        }
        if (System.getProperty("jna.boot.library.path") == null) {
          // JNA would unpack its own library at every start. Loading it here finds a folder from
          // which that works.
          use(
              "com/sun/jna/"
                  + Platform.RESOURCE_PREFIX
                  + "/"
                  + System.mapLibraryName("jnidispatch").replace(".dylib", ".jnilib"),
              library -> {
                System.load(library.toString());
                System.setProperty("jna.boot.library.path", String.valueOf(library.getParent()));
              });
        }
        use(resource.get(), library -> Native.register(functions, library.toString()));
      }
      return resource.isPresent();
    } catch (IllegalStateException failure) {
      WARNINGS.add(loss + ", since " + failure.getMessage());
      return false;
    }
  }

  /** What could not be bound since the last call. */
  public static synchronized List<String> takeWarnings() {
    List<String> taken = List.copyOf(WARNINGS);
    WARNINGS.clear();
    return taken;
  }

  /** Tries the resource's copy in one cache after the other. */
  private static void use(String resource, Consumer<Path> loader) {
    URL url = find(resource);
    if (url == null) {
      throw new IllegalStateException(
          "OR-Tools has no library for "
              + Platform.RESOURCE_PREFIX
              + " on the class path; use 64-bit Linux, macOS or Windows, and keep its jar for that"
              + " system");
    }
    String cause = LoadFailure.NO_FOLDER;
    for (Path cache : NativeCache.places(System.getenv())) {
      try {
        loader.accept(
            NativeCache.unpack(url, cache)
                .resolve(resource.substring(resource.lastIndexOf('/') + 1)));
        return;
      } catch (IOException unusable) {
        // The next folder may do.
      } catch (LinkageError refusal) {
        cause = LoadFailure.explain(String.valueOf(refusal.getMessage()));
        if (!cause.equals(LoadFailure.NO_FOLDER)) {
          break;
        }
      }
    }
    throw new IllegalStateException(cause);
  }

  private static @Nullable URL find(String resource) {
    return NativeLibrary.class.getClassLoader().getResource(resource);
  }
}
