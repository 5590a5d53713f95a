package org.boxcup.solve.internal.node;

import java.util.List;

/**
 * What an LP leaves for the boxes inside its own: the cuts that mattered, and its basis. Immutable.
 */
public final class WarmStart {
  public static final WarmStart COLD = new WarmStart(List.of(), new byte[0], new byte[0], false);

  final List<Cut> cuts;

  /** For each cut, the solves since it was last tight. */
  final byte[] ages;

  final byte[] basis;

  /** Whether fixed variables leave the LP; see {@link UnitBox}. */
  final boolean precise;

  WarmStart(List<Cut> cuts, byte[] ages, byte[] basis, boolean precise) {
    this.cuts = cuts;
    this.ages = ages;
    this.basis = basis;
    this.precise = precise;
  }

  public boolean isPrecise() {
    return precise;
  }

  public WarmStart precisely() {
    return new WarmStart(cuts, ages, basis, true);
  }

  /** About how much memory it holds alone. */
  public long bytes() {
    return basis.length + 16L * cuts.size();
  }
}
