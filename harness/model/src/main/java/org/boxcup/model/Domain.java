package org.boxcup.model;

/** The kind of values a variable takes. A binary is an integer within [0, 1]. */
public enum Domain {
  CONTINUOUS,
  INTEGER
}
