package org.boxcup.search;

import java.util.List;
import org.boxcup.search.internal.scip.ScipLibrary;
import org.boxcup.solve.internal.loading.NativeLibrary;

/** The native libraries of OR-Tools. Every solver loads them when it first needs them. */
public final class NativeSolvers {
  private NativeSolvers() {}

  /**
   * For a caller who uses OR-Tools too. Unlike its own loader, this unpacks the libraries only once
   * on a machine.
   */
  public static void load() {
    NativeLibrary.load();
  }

  /** What has gone wrong in loading since the last call, and was worked around. */
  public static List<String> takeWarnings() {
    return NativeLibrary.takeWarnings();
  }

  /** The version of the SCIP inside OR-Tools. */
  public static String scipVersion() {
    return ScipLibrary.version();
  }
}
