package org.boxcup.model;

import org.boxcup.Labelled;

/** Whether products and powers of sums are multiplied out. */
public enum Expand implements Labelled {
  /**
   * As {@link #ALWAYS} if the model is a polynomial that stays small and loses no square that its
   * unbounded variables need, and otherwise as {@link #NEVER}.
   */
  AUTO,
  ALWAYS,
  /** Each sum in a product or power gets a {@link Definition}. */
  NEVER
}
