package org.boxcup.solve.internal.loading;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts into words why a native library did not load. */
final class LoadFailure {
  static final String NO_FOLDER =
      "OR-Tools could not be loaded through the cache or the temporary folder; set BOXCUP_CACHE or"
          + " TMPDIR (java.io.tmpdir) to a folder of your own with 100 MB free, in which programs"
          + " may run";

  private static final Pattern SYMBOL_VERSION = Pattern.compile("(GLIBC|GLIBCXX|CXXABI)_[\\d.]+");

  private LoadFailure() {}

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
      return NO_FOLDER;
    }
    return "OR-Tools could not be loaded ("
        + linker.lines().limit(2).collect(Collectors.joining(" "))
        + "); install the system library that this names. On Linux it needs glibc, not musl";
  }
}
