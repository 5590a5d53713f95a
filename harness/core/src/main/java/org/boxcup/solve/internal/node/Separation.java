package org.boxcup.solve.internal.node;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.internal.Statistics;

/** One round of cuts: the most violated ones of each separator. */
final class Separation {
  private final int products;
  private final Map<Separator, Statistics.Counter> separators = new LinkedHashMap<>();

  /** The supports are those of the program's rows. */
  Separation(Columns columns, List<int[]> supports, Statistics statistics) {
    products = columns.size() - columns.one;
    for (Separator separator :
        Stream.concat(
                Stream.of(
                    new BoundFactorCuts(columns),
                    new IntegerCuts(columns),
                    new SquareCuts(columns),
                    new TriangleCuts(columns),
                    new ProductCuts(columns, supports)),
                Stream.of(new FunctionCuts(columns.program.calls), new PlaneCuts(columns))
                    .filter(cuts -> cuts.most(products) > 0))
            .toList()) {
      separators.put(
          separator, statistics.counter(PartStatistics.Kind.SEPARATOR, separator.name()));
    }
  }

  List<Cut> cuts(double[] point, NodeProgram node) {
    List<Cut> cuts = new ArrayList<>();
    separators.forEach(
        (separator, counter) -> {
          List<Cut> found = counter.call(() -> cuts(separator, point, node));
          counter.gain(found.size());
          cuts.addAll(found);
        });
    return cuts;
  }

  private List<Cut> cuts(Separator separator, double[] point, NodeProgram node) {
    List<Separator.Find> finds = new ArrayList<>();
    separator.separate(point, node, finds::add);
    finds.sort(Comparator.comparingDouble(find -> -find.violation()));
    return finds.stream().limit(separator.most(products)).map(find -> find.cut().get()).toList();
  }
}
