package org.boxcup.search.internal.corners;

import static org.assertj.core.api.Assertions.assertThat;

import org.boxcup.format.Pip;
import org.boxcup.internal.Deadline;
import org.junit.jupiter.api.Test;

class DifferencesTest {
  /** The corners agree only in e, through which nothing is joined. */
  @Test
  void termsOfAnySizeAndRowsJoinTheVariablesThatDiffer() {
    CostTables tables =
        new CostTables(
            Pip.parse(
                "min a b + c d e + e f g h + e i + j + k st j + k <= 1 binary a b c d e f g h i j k"
                    + " end"),
            Deadline.never());
    int[] corner = {1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1};
    assertThat(Differences.between(new Neighbours(tables), corner, new boolean[corner.length]))
        .containsExactly(
            new int[] {0, 1},
            new int[] {2, 3},
            new int[] {5, 6, 7},
            new int[] {8},
            new int[] {9, 10});
  }
}
