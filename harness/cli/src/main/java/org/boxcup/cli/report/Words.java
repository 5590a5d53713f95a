package org.boxcup.cli.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.boxcup.cli.table.Cell;

/** Numbers and lists inside sentences. */
final class Words {
  private Words() {}

  static String percent(double share) {
    return new Cell.Share(share).rounded();
  }

  static String bounds(boolean tightened) {
    return tightened ? "tightened" : "as given";
  }

  static String count(double count, String noun) {
    return String.format(Locale.ROOT, "%,.0f %s%s", count, noun, Math.round(count) == 1 ? "" : "s");
  }

  /** "a", "a and b", "a, b and c". */
  static String list(Stream<String> items) {
    List<String> all = items.toList();
    int last = all.size() - 1;
    return last <= 0
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " and " + all.get(last);
  }
}
