package org.boxcup.search.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.search.Method;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTest {
  /** Each line is the method asked for, the terms, the variables, the traits, and the stages. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AUTO | 400 | 40 | BOX TWO_VALUED FEW_VALUED CUBIC EXACT_MILP | first-point; corners for 0.01 s of work; corners for 0.3 s of work; order; corners; eliminate; corners 70% + eliminate 30%; local-search for 0.3 s of work; spatial 4% + milp 4% + corners 8% + local-search 4% + eliminate 80%
          AUTO | 50000 | 20000 | BOX TWO_VALUED FEW_VALUED CUBIC EXACT_MILP | first-point; order; eliminate; local-search for 1 s of work; corners for 1 node; local-search for 4 s of work; first-order-root; corners 4% + local-search 16% + eliminate 80%
          AUTO | 1000000 | 100000 | BOX TWO_VALUED FEW_VALUED CUBIC EXACT_MILP | first-point; local-search for 1 s of work; first-order-root; corners 20% + local-search 80%
          AUTO | 400 | 40 | HAS_ROWS TWO_VALUED EXACT_MILP | corners for 1.5 s of work; corners 20% + spatial 60% + milp 20%; corners 80% + local-search 20% for 8 s of work; corners 45% + milp 45% + local-search 10%; local-search for 0.3 s of work; spatial 20% + milp 20% + corners 40% + local-search 20%
          AUTO | 400 | 40 | HAS_ROWS TWO_VALUED EXACT_MILP LINEAR | corners for 0.05 s of work; spatial for 1.2 s of work; spatial 50% + milp 50%
          AUTO | 400 | 40 | HAS_ROWS MANY_BINARIES | spatial for 1.2 s of work; spatial 48% + scip 48% + local-search 5%
          AUTO | 6000 | 100 | HAS_ROWS | first-point; spatial for 1.2 s of work; spatial 50% + scip 50%
          AUTO | 30 | 5 | BOX FEW_VALUED | first-point; order; spatial 50% + scip 50%; eliminate; spatial for 1.2 s of work; spatial 25% + scip 25% + eliminate 50%
          AUTO | 30 | 5 | HAS_ROWS | spatial for 1.2 s of work; spatial 50% + scip 50%
          AUTO | 30 | 5 | HAS_ROWS EXACT_MILP OWN_RELAXATION | spatial-as-asked for 1.2 s of work; spatial 50% + milp 50%
          SPATIAL | 30 | 5 | HAS_ROWS | spatial
          SPATIAL | 5000 | 300 | BOX TWO_VALUED CUBIC OWN_RELAXATION | first-point; first-order-root; spatial-as-asked; spatial
          SPATIAL | 50000 | 5000 | BOX TWO_VALUED CUBIC | first-point; first-order-root; corners
          MILP | 99 | 5 | HAS_ROWS EXACT_MILP | spatial for 1000 nodes; milp; spatial
          MILP | 99 | 5 | BOX EXACT_MILP | first-point; milp; spatial
          SCIP | 9 | 5 | HAS_ROWS | spatial-for-points for 0.5 s of work for 2000 nodes; scip; spatial
          CORNERS | 400 | 40 | BOX TWO_VALUED | first-point; corners
          ELIMINATE | 400 | 40 | BOX FEW_VALUED | first-point; eliminate
          """)
  void theFeaturesAloneDecideTheStages(
      Method asked, long terms, int variables, String traits, String expected) {
    Features features =
        new Features(
            asked,
            terms,
            variables,
            Stream.of(traits.split(" ", -1))
                .map(Features.Trait::valueOf)
                .collect(Collectors.toSet()),
            0.5);

    assertThat(Plan.of(features))
        .allMatch(stage -> !stage.reason().isBlank())
        .extracting(Stage::summary)
        .containsExactly(expected.split("; ", -1));
  }
}
