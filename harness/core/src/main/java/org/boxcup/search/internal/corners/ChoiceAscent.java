package org.boxcup.search.internal.corners;

/**
 * Dual ascent on the links and triangles of {@link NetworkChoices}, plain as in {@link Ascent} or
 * smoothed as in {@link SmoothAscent}. For one thread.
 */
final class ChoiceAscent {
  private final SmoothAscent smooth;
  private long[] marginals = new long[0];
  private boolean smoothed;

  ChoiceAscent(SmoothAscent smooth) {
    this.smooth = smooth;
  }

  /**
   * Leaves every link and triangle with a minimum of exactly 0, so they add nothing to the bound.
   */
  void pass(Network network) {
    NetworkChoices choices = network.choices;
    long[] costs = choices.costs;
    smoothed = false;
    for (int triangle = 0; triangle < choices.triangleCount; triangle++) {
      for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
        int link = choices.linkStarts[choices.sides[side]];
        int own = choices.sideStarts[side];
        for (int entry = choices.tableSize(choices.sides[side]) - 1; entry >= 0; entry--) {
          costs[own + entry] += costs[link + entry];
        }
      }
      for (int side = 0; side < 3; side++) {
        int link = choices.linkStarts[choices.sides[3 * triangle + side]];
        int own = choices.sideStarts[3 * triangle + side];
        for (int entry = measureSide(choices, triangle, side) - 1; entry >= 0; entry--) {
          long share = side == 0 ? Ascent.third(marginals[entry]) : marginals[entry] >> (2 - side);
          costs[link + entry] = share;
          costs[own + entry] -= share;
        }
      }
    }
    for (int link = 0; link < choices.linkCount; link++) {
      for (int end = 0; end < 2; end++) {
        int start = choices.starts[choices.linkEnds[2 * link + end]];
        int size = choices.size(choices.linkEnds[2 * link + end]);
        marginals = Network.room(marginals, size);
        for (int value = 0; value < size; value++) {
          marginals[value] = -network.unary[choices.members[start + value]];
        }
        give(network, link, end);
      }
      // The first choice takes half of what the link offers, the second all, and the first the
      // rest.
      for (int value = measureEnd(choices, link, 0) - 1; value >= 0; value--) {
        marginals[value] >>= 1;
      }
      give(network, link, 0);
      measureEnd(choices, link, 1);
      give(network, link, 1);
      measureEnd(choices, link, 0);
      give(network, link, 0);
    }
    centre(network);
  }

  /** Only moves costs, so a plain pass must follow before the bound is read. */
  void smoothedPass(Network network) {
    NetworkChoices choices = network.choices;
    long[] costs = choices.costs;
    smoothed = true;
    for (int triangle = 0; triangle < choices.triangleCount; triangle++) {
      for (int side = 0; side < 3; side++) {
        int link = choices.linkStarts[choices.sides[3 * triangle + side]];
        int own = choices.sideStarts[3 * triangle + side];
        for (int entry = measureSide(choices, triangle, side) - 1; entry >= 0; entry--) {
          long move = SmoothAscent.step(marginals[entry] - costs[link + entry]);
          costs[link + entry] += move;
          costs[own + entry] -= move;
        }
      }
    }
    for (int end = 0; end < 2 * choices.linkCount; end++) {
      int start = choices.starts[choices.linkEnds[end]];
      for (int value = measureEnd(choices, end / 2, end & 1) - 1; value >= 0; value--) {
        marginals[value] =
            SmoothAscent.step(marginals[value] - network.unary[choices.members[start + value]]);
      }
      give(network, end / 2, end & 1);
    }
  }

  /** Finds a triangle's least cost at each entry of one side, and returns their number. */
  private int measureSide(NetworkChoices choices, int triangle, int side) {
    int ab = choices.sides[3 * triangle];
    int a = choices.size(choices.linkEnds[2 * ab]);
    int b = choices.size(choices.linkEnds[2 * ab + 1]);
    int c = choices.size(choices.linkEnds[2 * choices.sides[3 * triangle + 2] + 1]);
    int[] starts = choices.sideStarts;
    int at = 3 * triangle;
    long[] costs = choices.costs;
    int rows = side == 2 ? b : a;
    int columns = side == 0 ? b : c;
    int others = a + b + c - rows - columns;
    // The other two tables share the third choice, which is the row of some and the column of
    // others.
    int left = starts[side == 0 ? at + 1 : at];
    int leftStep = side == 2 ? b : 1;
    int leftRow = side == 2 ? 1 : others;
    int right = starts[side == 2 ? at + 1 : at + 2];
    int rightStep = side == 0 ? 1 : c;
    int rightColumn = side == 0 ? c : 1;
    marginals = Network.room(marginals, rows * columns);
    for (int row = 0, entry = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++, entry++) {
        int first = left + row * leftRow;
        int second = right + column * rightColumn;
        long least = costs[first] + costs[second];
        for (int other = 1; other < others; other++) {
          least = min(least, costs[first + other * leftStep] + costs[second + other * rightStep]);
        }
        marginals[entry] = costs[starts[at + side] + entry] + least;
      }
    }
    return rows * columns;
  }

  /** Finds a link's least cost at each value of one of its choices, and returns their number. */
  private int measureEnd(NetworkChoices choices, int link, int end) {
    int size = choices.size(choices.linkEnds[2 * link + end]);
    int others = choices.size(choices.linkEnds[2 * link + 1 - end]);
    int step = end == 0 ? 1 : size;
    marginals = Network.room(marginals, size);
    for (int value = 0; value < size; value++) {
      int at = choices.linkStarts[link] + (end == 0 ? value * others : value);
      long least = choices.costs[at];
      for (int other = 1; other < others; other++) {
        least = min(least, choices.costs[at + other * step]);
      }
      marginals[value] = least;
    }
    return size;
  }

  /** Moves the marginals from a link to the members of one of its choices. */
  private void give(Network network, int link, int end) {
    NetworkChoices choices = network.choices;
    int choice = choices.linkEnds[2 * link + end];
    int size = choices.size(choice);
    int others = choices.size(choices.linkEnds[2 * link + 1 - end]);
    int step = end == 0 ? 1 : size;
    for (int value = 0; value < size; value++) {
      int at = choices.linkStarts[link] + (end == 0 ? value * others : value);
      for (int other = 0; other < others; other++) {
        choices.costs[at + other * step] -= marginals[value];
      }
      network.unary[choices.members[choices.starts[choice] + value]] += marginals[value];
    }
  }

  /**
   * Puts 0 midway between the costs of each choice's two best members. The sum of the negative
   * costs, which the bound counts, is then the best member's.
   */
  private static void centre(Network network) {
    NetworkChoices choices = network.choices;
    for (int choice = 0; choice < choices.count; choice++) {
      long best = Long.MAX_VALUE;
      long next = Long.MAX_VALUE;
      for (int at = choices.starts[choice]; at < choices.starts[choice + 1]; at++) {
        long cost = network.unary[choices.members[at]];
        next = Math.min(next, Math.max(best, cost));
        best = Math.min(best, cost);
      }
      long middle = (best + next + 1) >> 1;
      network.constant += middle;
      for (int at = choices.starts[choice]; at < choices.starts[choice + 1]; at++) {
        network.unary[choices.members[at]] -= middle;
      }
    }
  }

  private long min(long left, long right) {
    return smoothed ? right + smooth.negative(left - right) : Ascent.min(left, right);
  }
}
