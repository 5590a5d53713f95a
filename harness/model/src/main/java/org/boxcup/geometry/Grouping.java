package org.boxcup.geometry;

/** Which of three factors a double McCormick multiplies last. */
public enum Grouping {
  /** (x2·x3)·x1. */
  LAST_1(1, 2, 0),
  /** (x1·x3)·x2. */
  LAST_2(0, 2, 1),
  /** (x1·x2)·x3, the order as written. */
  LAST_3(0, 1, 2);

  private final int left;
  private final int right;
  private final int last;

  Grouping(int left, int right, int last) {
    this.left = left;
    this.right = right;
    this.last = last;
  }

  /** The earlier factor of the pair multiplied first, counted from 0. */
  public int left() {
    return left;
  }

  /** The later factor of the pair multiplied first, counted from 0. */
  public int right() {
    return right;
  }

  /** The factor multiplied last, counted from 0. */
  public int last() {
    return last;
  }
}
