package org.boxcup.cli.competitor;

import org.boxcup.Labelled;

/** What became of the check of a row's claims. */
public enum Check implements Labelled {
  /** Its point or its cuts were verified, and nothing known contradicts it. */
  OK,
  WRONG,
  /** It has nothing that could be verified, and nothing known contradicts it. */
  UNCHECKED
}
