package org.boxcup.cli.competitor;

import org.boxcup.Labelled;

/** The file that a competitor got. */
public enum Input implements Labelled {
  /** The user's own, byte for byte. */
  FILE,
  /** One that Boxcup wrote. */
  CONVERTED
}
