package org.boxcup.solve.internal.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The cuts in an LP, each with the number of solves for which it has been slack. */
final class CutPool {
  private final List<Cut> cuts;
  private byte[] ages;

  CutPool(List<Cut> cuts, byte[] ages) {
    this.cuts = new ArrayList<>(cuts);
    this.ages = ages.clone();
  }

  List<Cut> cuts() {
    return cuts;
  }

  void add(Cut cut) {
    cuts.add(cut);
    ages = cuts.size() > ages.length ? Arrays.copyOf(ages, 2 * cuts.size()) : ages;
  }

  /** Counts a solve, and returns how many cuts are now older than this. */
  int age(IntPredicate isSlack, int oldest) {
    int old = 0;
    for (int index = 0; index < cuts.size(); index++) {
      ages[index] = (byte) (isSlack.test(index) ? Math.min(ages[index] + 1, Byte.MAX_VALUE) : 0);
      old += ages[index] > oldest ? 1 : 0;
    }
    return old;
  }

  /** The places of the cuts that are not older than this. */
  int[] young(int oldest) {
    return IntStream.range(0, cuts.size()).filter(index -> ages[index] <= oldest).toArray();
  }

  /** Those cuts, with a basis whose last entries belong to all the cuts. */
  WarmStart keep(int[] places, byte[] basis, boolean precise) {
    int fixedPart = basis.length - cuts.size();
    byte[] keptBasis = Arrays.copyOf(basis, basis.length == 0 ? 0 : fixedPart + places.length);
    byte[] keptAges = new byte[places.length];
    List<Cut> kept = new ArrayList<>(places.length);
    for (int place : places) {
      keptAges[kept.size()] = ages[place];
      if (basis.length > 0) {
        keptBasis[fixedPart + kept.size()] = basis[fixedPart + place];
      }
      kept.add(cuts.get(place));
    }
    return new WarmStart(kept, keptAges, keptBasis, precise);
  }
}
