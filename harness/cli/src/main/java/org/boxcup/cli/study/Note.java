package org.boxcup.cli.study;

import java.util.Locale;

/** The texts that a row can hold. Their names in lower case are columns of the stored format. */
public enum Note {
  /** The build of Boxcup that measured it. */
  BUILD,
  /** The competitor's version. */
  VERSION,
  /** A hash of the instance, which is equal wherever the same model appears. */
  MODEL,
  /**
   * Paths within the results folder: the competitor's log, the point, and what the relaxation's
   * command printed.
   */
  LOG,
  POINT,
  RELAXATION_OUTPUT,
  /** Each better objective and when it was found, as in {@code 0.1:-7 0.4:-9}. */
  IMPROVEMENTS,
  /** The numbers of the cores to which the competitor was held; empty if it could use any. */
  PINNED_TO,
  /** Whether the competitor got the user's file, or a converted one. */
  INPUT,
  /** The variables that a piecewise bound has cut, as {@code --pieces} takes them. */
  PIECES;

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
