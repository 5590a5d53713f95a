package org.boxcup.width;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Adds up blocks in their own order, whichever thread finishes first, so that rounding repeats. */
final class OrderedTotals {
  private final Map<Integer, List<Moments.Pair>> waiting = new HashMap<>();
  private final List<Moments.Pair> totals = new ArrayList<>();
  private int next;

  synchronized void add(int block, List<Moments.Pair> moments) {
    waiting.put(block, moments);
    for (List<Moments.Pair> ready = waiting.remove(next);
        ready != null;
        ready = waiting.remove(++next)) {
      if (next == 0) {
        totals.addAll(ready);
      } else {
        for (int track = 0; track < totals.size(); track++) {
          totals.set(track, totals.get(track).plus(ready.get(track)));
        }
      }
    }
  }

  synchronized Moments.Pair get(int track) {
    return totals.get(track);
  }
}
