package org.boxcup.solve.internal.lp.sweep;

/**
 * One term, as the solver stands. It spreads its weight over the pieces of its side. One of them is
 * its <em>key</em>; any other with weight is a <em>tie</em>, held level with the key by a slot.
 */
final class TermState {
  final int index;
  final Coordinate x;
  final Coordinate y;
  final Coordinate z;

  int side;
  double weight;
  int key;

  /** The slots that hold its ties. */
  long ties;

  TermState(int index, Coordinate x, Coordinate y, Coordinate z) {
    this.index = index;
    this.x = x;
    this.y = y;
    this.z = z;
  }
}
