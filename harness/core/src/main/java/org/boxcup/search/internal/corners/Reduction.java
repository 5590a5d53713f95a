package org.boxcup.search.internal.corners;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Makes a child network by fixing some variables and eliminating others. Each part keeps the costs
 * that ascent has given it, so the child starts from its parent's bound. For one thread.
 */
final class Reduction {
  /**
   * What becomes of a variable, if it is not fixed at 0 or 1. No part may hold two that are
   * eliminated, and no table, cycle or row may hold one.
   */
  static final byte FREE = 2;

  static final byte ELIMINATED = 3;

  private final NetworkBuilder builder = new NetworkBuilder();
  private final Bucket bucket = new Bucket();
  private Network parent = new Network();
  private Network child = new Network();
  private byte[] fates = new byte[0];
  private byte[] propagated = new byte[0];

  /**
   * For each of the parent's variables its number in the child, or a negative one; and the same for
   * its pairs.
   */
  private int[] places = new int[0];

  private int[] pairPlaces = new int[0];
  private final int[] scope = new int[Integer.SIZE];
  private long[] table = new long[8];

  /** The network of all tables. */
  Network root(CostTables tables) {
    Network root = new Network();
    root.clear(tables.variables);
    root.size = tables.variables;
    Arrays.setAll(root.names, variable -> variable);
    builder.start(root, 3 * tables.scopes.length);
    // Terms come sorted, and ascent would wait for each part's first variable before it could start
    // the next.
    int[] order = IntStream.range(0, tables.scopes.length).toArray();
    ArraySampler.shuffle(RandomSource.SPLIT_MIX_64.create(1L), order);
    for (int index : order) {
      builder.addTable(
          tables.scopes[index], tables.scopes[index].length, tables.values[index].clone());
    }
    builder.finish();
    root.rows.load(tables.rows);
    return root;
  }

  /**
   * Also fixes what the rows then force. If they cannot hold, the child is empty and its constant
   * is {@link Frontier#INFEASIBLE}.
   */
  void apply(Network from, byte[] newFates, Network into, Trail trail) {
    if (from.rows.count == 0) {
      cutOut(from, newFates, into, trail);
      return;
    }
    // The caller's fates serve its other branch too, so they must not change.
    propagated = propagated.length < from.size ? new byte[from.size] : propagated;
    System.arraycopy(newFates, 0, propagated, 0, from.size);
    if (from.rows.propagate(propagated)) {
      cutOut(from, propagated, into, trail);
    } else {
      into.clear(0);
      into.constant = Frontier.INFEASIBLE;
    }
  }

  /**
   * The same, but a row with no free variable is dropped unchecked, as suits cutting out a
   * component.
   */
  void cutOut(Network from, byte[] newFates, Network into, Trail trail) {
    parent = from;
    child = into;
    fates = newFates;
    int eliminated = moveVariables(trail);
    builder.start(
        child, parent.pairCount + parent.tripleCount + 3 * (parent.tableCount + eliminated));
    bucket.clear(eliminated > 0 ? parent.size : 0);
    parent.rows.moveTo(child, fates, places);
    child.choices.inherit(parent.choices, fates, places, child);
    movePairs();
    moveTriples();
    for (int index = 0; index < parent.tableCount; index++) {
      moveTable(index);
    }
    for (int cycle = 0; cycle < parent.cycleCount; cycle++) {
      moveCycle(parent.cycleStarts[cycle], parent.cycleStarts[cycle + 1]);
    }
    for (int variable = 0; eliminated > 0 && variable < parent.size; variable++) {
      if (fates[variable] == ELIMINATED) {
        bucket.eliminate(parent, variable, fates, places, builder, trail);
      }
    }
    builder.finish();
  }

  /** Returns how many are eliminated. */
  private int moveVariables(Trail trail) {
    child.clear(parent.size);
    child.constant = parent.constant;
    places = Network.room(places, parent.size);
    int eliminated = 0;
    for (int variable = 0; variable < parent.size; variable++) {
      int fate = fates[variable];
      places[variable] = fate == FREE ? child.size : -1;
      if (fate == FREE) {
        child.names[child.size] = parent.names[variable];
        child.unary[child.size++] = parent.unary[variable];
      } else if (fate == ELIMINATED) {
        eliminated++;
      } else {
        child.constant += fate * parent.unary[variable];
        trail.add(parent.names[variable], fate, parent, scope, 0);
      }
    }
    return eliminated;
  }

  private void movePairs() {
    pairPlaces = Network.room(pairPlaces, parent.pairCount);
    int[] ends = parent.pairEnds;
    long[] pairs = parent.pairs;
    for (int pair = 0; pair < parent.pairCount; pair++) {
      int first = ends[2 * pair];
      int second = ends[2 * pair + 1];
      if (fates[first] == ELIMINATED || fates[second] == ELIMINATED) {
        bucket.addPair(fates[first] == ELIMINATED ? first : second, pair);
      } else {
        pairPlaces[pair] =
            addPair(first, second, pairs[3 * pair], pairs[3 * pair + 1], pairs[3 * pair + 2]);
      }
    }
  }

  /** Returns the child's pair, or a negative number if a variable is fixed. */
  private int addPair(int first, int second, long x, long y, long xy) {
    if ((places[first] | places[second]) >= 0) {
      return builder.addPair(places[first], places[second], x, y, xy);
    }
    if (places[first] < 0) {
      child.constant += fates[first] * x;
      addUnary(second, y + fates[first] * xy);
    } else {
      child.constant += fates[second] * y;
      addUnary(first, x + fates[second] * xy);
    }
    return -1;
  }

  private void addUnary(int variable, long cost) {
    if (places[variable] < 0) {
      child.constant += fates[variable] * cost;
    } else {
      child.unary[places[variable]] += cost;
    }
  }

  private void moveTriples() {
    int[] ends = parent.tripleEnds;
    for (int triple = 0; triple < parent.tripleCount; triple++) {
      int x = ends[6 * triple];
      int y = ends[6 * triple + 1];
      int z = ends[6 * triple + 2];
      if ((places[x] | places[y] | places[z]) >= 0) {
        int kept = child.appendTriple(places[x], places[y], places[z]);
        System.arraycopy(parent.triples, 8 * triple, child.triples, 8 * kept, 8);
        for (int link = 3; link < 6; link++) {
          int pair = ends[6 * triple + link];
          child.tripleEnds[6 * kept + link] = pair < 0 ? Network.PRIVATE : pairPlaces[pair];
        }
      } else if (fates[x] == ELIMINATED || fates[y] == ELIMINATED || fates[z] == ELIMINATED) {
        bucket.addTriple(fates[x] == ELIMINATED ? x : fates[y] == ELIMINATED ? y : z, triple);
      } else if (places[x] < 0) {
        fold(8 * triple, fates[x], 1, y, 2, z, 4);
      } else if (places[y] < 0) {
        fold(8 * triple, fates[y], 2, x, 1, z, 4);
      } else {
        fold(8 * triple, fates[z], 4, x, 1, y, 2);
      }
    }
  }

  /** Puts a value for the variable of one bit, which leaves a pair of the other two. */
  private void fold(
      int at, long value, int bit, int first, int firstBit, int second, int secondBit) {
    long[] costs = parent.triples;
    child.constant += value * costs[at + bit];
    addPair(
        first,
        second,
        costs[at + firstBit] + value * costs[at + firstBit + bit],
        costs[at + secondBit] + value * costs[at + secondBit + bit],
        costs[at + firstBit + secondBit] + value * costs[at + 7]);
  }

  private void moveTable(int index) {
    int start = parent.scopeStarts[index];
    int length = 0;
    int free = 0;
    int first = parent.valueStarts[index];
    for (int place = 0; place < parent.scopeStarts[index + 1] - start; place++) {
      int variable = parent.scopes[start + place];
      if (places[variable] < 0) {
        first += fates[variable] << place;
      } else {
        scope[length++] = places[variable];
        free |= 1 << place;
      }
    }
    table = Network.room(table, 1 << length);
    for (int entry = 0, subset = 0; entry < 1 << length; entry++, subset = (subset - free) & free) {
      table[entry] = parent.values[first + subset];
    }
    builder.addTable(scope, length, table);
  }

  /**
   * A cycle that has lost a variable, or adds nothing to the bound, hands its costs back to its
   * pairs.
   */
  private void moveCycle(int start, int end) {
    boolean whole = Cycles.gain(parent.cycleCosts, start, end) > 0;
    for (int place = start; place < end; place++) {
      whole &= pairPlaces[parent.cyclePairs[place]] >= 0;
    }
    int to = whole ? child.appendCycle(end - start) : 0;
    for (int place = start; place < end; place++, to++) {
      int pair = parent.cyclePairs[place];
      long cost = parent.cycleCosts[place];
      if (whole) {
        child.cyclePairs[to] = pairPlaces[pair];
        child.cycleCosts[to] = cost;
      } else {
        addPair(parent.pairEnds[2 * pair], parent.pairEnds[2 * pair + 1], cost, cost, -2 * cost);
      }
    }
  }
}
