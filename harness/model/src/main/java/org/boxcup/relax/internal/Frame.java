package org.boxcup.relax.internal;

/** What the columns of a relaxed program stand for. */
public enum Frame {
  /** The user's variables and the products themselves, with integrality: for export. */
  NATURAL,
  /** Variables on the unit box and remainders of size 1, without integrality: for LP bounds. */
  UNIT,

  /** As {@code UNIT}, with every bounded variable at one of its two ends. */
  CORNERS
}
