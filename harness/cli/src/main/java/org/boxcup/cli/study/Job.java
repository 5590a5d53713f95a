package org.boxcup.cli.study;

import java.util.HexFormat;
import java.util.List;
import org.boxcup.cli.table.Cell;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Method;

/**
 * One row to be measured.
 *
 * @param key a hash of everything that the result depends on, by which a stored row is recognised
 * @param slot decides the shard: jobs that are measured together share it
 */
public record Job(
    long key,
    String scenario,
    String instance,
    Measurement measurement,
    Variant variant,
    int slot) {
  /** The columns that say which job a stored line is about. */
  static final List<String> COLUMNS =
      List.of(
          "job",
          "scenario",
          "instance",
          "measurement",
          "relaxation",
          "method",
          "branching",
          "pairing");

  List<Cell> cells() {
    boolean effort = measurement == Measurement.EFFORT;
    // The letter keeps a spreadsheet from taking the key for a number.
    return List.of(
        Cell.of("j" + HexFormat.of().toHexDigits(key)),
        Cell.of(scenario),
        Cell.of(instance),
        Cell.of(measurement),
        Cell.of(variant.relaxation()),
        effort ? Cell.of(variant.method()) : Cell.blank(),
        effort && variant.method() != Method.MILP ? Cell.of(variant.branching()) : Cell.blank(),
        effort ? Cell.of(variant.pairing()) : Cell.blank());
  }

  /** An optimum is the same job whichever relaxation found it, and a stored row says which did. */
  Job under(Relaxation relaxation) {
    return relaxation == variant.relaxation()
        ? this
        : new Job(key, scenario, instance, measurement, Variant.of(relaxation), slot);
  }

  static long parseKey(String text) {
    return HexFormat.fromHexDigitsToLong(text.isEmpty() ? "?" : text.substring(1));
  }
}
