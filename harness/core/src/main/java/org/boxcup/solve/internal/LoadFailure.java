package org.boxcup.solve.internal;

import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds out why OR-Tools did not load. Its loader hides the cause, so this repeats the steps. */
final class LoadFailure {
  private static final Pattern SYMBOL_VERSION = Pattern.compile("(GLIBC|GLIBCXX|CXXABI)_[\\d.]+");

  private LoadFailure() {}

  static String explain() {
    String library =
        "ortools-" + Platform.RESOURCE_PREFIX + "/" + System.mapLibraryName("jniortools");
    URL resource = LoadFailure.class.getClassLoader().getResource(library);
    if (resource == null) {
      return "OR-Tools has no library for "
          + Platform.RESOURCE_PREFIX
          + " on the class path; use 64-bit Linux, macOS or Windows, and keep its jar for that"
          + " system";
    }
    try {
      Path folder = Files.createTempDirectory(NativeLibrary.UNPACKED_PREFIX);
      try {
        unpack(resource, folder);
        System.load(folder.resolve(library).toString());
        return explain("its loader failed");
      } catch (UnsatisfiedLinkError refusal) {
        return explain(String.valueOf(refusal.getMessage()).replace(folder + File.separator, ""));
      } finally {
        NativeLibrary.deleteTree(folder);
      }
    } catch (IOException unwritable) {
      return temporaryFolder();
    }
  }

  /** The remedy for what the system's linker said. */
  static String explain(String linker) {
    Matcher version = SYMBOL_VERSION.matcher(linker);
    if (version.find()) {
      return "OR-Tools needs "
          + version.group()
          + ", and this system's "
          + (version.group(1).equals("GLIBC") ? "C" : "C++")
          + " library is older; run on a newer system, or in a container of one";
    }
    if (linker.contains("failed to map segment") || linker.contains("not permitted")) {
      return temporaryFolder();
    }
    return "OR-Tools could not be loaded ("
        + linker
        + "); install the system library that this names. On Linux it needs glibc, not musl";
  }

  private static String temporaryFolder() {
    return "OR-Tools could not be loaded through the temporary folder "
        + System.getProperty("java.io.tmpdir")
        + "; set TMPDIR (java.io.tmpdir) to a writable folder with 100 MB free in which programs"
        + " may run";
  }

  private static void unpack(URL resource, Path folder) throws IOException {
    if (resource.openConnection() instanceof JarURLConnection connection) {
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          Path target = folder.resolve(entry.getName()).normalize();
          if (!entry.isDirectory() && target.startsWith(folder)) {
            Files.createDirectories(Objects.requireNonNull(target.getParent()));
            try (InputStream content = jar.getInputStream(entry)) {
              Files.copy(content, target);
            }
          }
        }
      }
    }
  }
}
