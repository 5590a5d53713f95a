package org.boxcup.model;

import org.boxcup.Labelled;

/** The direction of optimization. */
public enum Sense implements Labelled {
  MINIMIZE,
  MAXIMIZE;

  /** The factor, 1 or −1, that turns the objective into one to minimise. */
  public int sign() {
    return this == MINIMIZE ? 1 : -1;
  }
}
