package org.boxcup.search.internal.schedule;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.boxcup.internal.Numbers;
import org.boxcup.search.internal.SearchMethod;

/**
 * Tasks that take turns, until none can go on, the stage has used its work or its nodes, or its
 * condition ends it.
 *
 * @param shares each task's weight in the division of the work
 * @param reason why the stage is in the plan, for {@code --statistics}
 */
record Stage(Map<Task, Double> shares, long work, long nodes, Until until, String reason) {
  /** A state of the search that ends a stage early. It is tested between turns. */
  enum Until {
    NOTHING(""),
    DEEP_TREE("its tree is too deep to finish"),
    DEEP_TREE_OR_POINT("its tree is too deep to finish or there is a point"),
    DEEP_TREE_OR_WIDE_GAP("its tree is too deep or its gap too wide to finish soon"),
    EIGHTH_OF_ELIMINATION("it has had an eighth of the work that elimination needs"),
    LONG_ELIMINATION("its work is estimated at more than " + Plan.LONG_ELIMINATION_SECONDS + " s");

    private final String words;

    Until(String words) {
      this.words = words;
    }
  }

  static Stage of(Task task, String reason) {
    return new Stage(Map.of(task, 1.0), Long.MAX_VALUE, Long.MAX_VALUE, Until.NOTHING, reason);
  }

  /** With one more task, which takes this share of the work from the others. */
  Stage with(Task task, double share) {
    Map<Task, Double> more = new LinkedHashMap<>(shares);
    more.replaceAll((other, before) -> before * (1 - share));
    more.put(task, share);
    return new Stage(more, work, nodes, until, reason);
  }

  /** Limited to the work that typically takes so many seconds. */
  Stage forSeconds(double seconds) {
    return new Stage(shares, Math.round(seconds * SearchMethod.SECOND), nodes, until, reason);
  }

  Stage forNodes(long count) {
    return new Stage(shares, work, count, until, reason);
  }

  Stage until(Until condition) {
    return new Stage(shares, work, nodes, condition, reason);
  }

  /** What runs and for how long, such as "spatial 85% + scip 15%". */
  String summary() {
    return shares.entrySet().stream()
            .map(
                entry ->
                    entry.getKey().label()
                        + (shares.size() == 1
                            ? ""
                            : " " + Math.round(100 * entry.getValue()) + "%"))
            .collect(Collectors.joining(" + "))
        + (work == Long.MAX_VALUE
            ? ""
            : " for " + Numbers.stable((double) work / SearchMethod.SECOND) + " s of work")
        + (nodes == Long.MAX_VALUE ? "" : " for " + nodes + (nodes == 1 ? " node" : " nodes"));
  }

  String describe() {
    return summary() + (until == Until.NOTHING ? "" : ", until " + until.words) + ": " + reason;
  }
}
