package org.boxcup.checker;

/** Why a model cannot be read, or a proof does not hold. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Rejection(String reason) {
    super(reason);
  }

  static void unless(boolean condition, String reason) {
    if (!condition) {
      throw new Rejection(reason);
    }
  }

  /** A word of the input, short enough for a message. */
  static String quote(String word) {
    return "'"
        + (word.length() > 60 ? word.substring(0, 60) + "..." : word).replaceAll("\\p{Cntrl}", "?")
        + "'";
  }
}
