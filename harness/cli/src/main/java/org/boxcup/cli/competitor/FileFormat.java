package org.boxcup.cli.competitor;

import org.boxcup.Labelled;

/** The formats in which a competitor can get its model. */
public enum FileFormat implements Labelled {
  PIP,
  LP,
  MPS,
  NL,
  JSON,
  /** Only as the user's own file, since Boxcup does not write it. */
  OPB
}
