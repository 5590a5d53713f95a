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
 * @param permutation 0 for the instance as given, and otherwise the number of its shuffle
 */
public record Job(
    long key,
    String scenario,
    String instance,
    Measurement measurement,
    Variant variant,
    int slot,
    int permutation) {
  /** The columns that say which job a stored line is about, and that every release has written. */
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

  /** The columns that an older folder may lack. */
  static final List<String> OPTIONAL_COLUMNS =
      List.of("base", "competitor", "permutation", "bits", "partition");

  /** A job on the instance as given. */
  public Job(
      long key,
      String scenario,
      String instance,
      Measurement measurement,
      Variant variant,
      int slot) {
    this(key, scenario, instance, measurement, variant, slot, 0);
  }

  /**
   * The key as rows and file names have it. The letter keeps a spreadsheet from taking it for a
   * number.
   */
  public String name() {
    return "j" + HexFormat.of().toHexDigits(key);
  }

  List<Cell> cells() {
    boolean byMethod = measurement == Measurement.EFFORT && !variant.hasCompetitor();
    return List.of(
        Cell.of(name()),
        Cell.of(scenario),
        Cell.of(instance),
        Cell.of(measurement),
        Cell.of(variant.namedRelaxation()),
        byMethod ? Cell.of(variant.method()) : Cell.blank(),
        byMethod && variant.method() != Method.MILP ? Cell.of(variant.branching()) : Cell.blank(),
        byMethod ? Cell.of(variant.pairing()) : Cell.blank());
  }

  List<Cell> optionalCells() {
    return List.of(
        variant.namedRelaxation().isOwn() ? Cell.of(variant.relaxation()) : Cell.blank(),
        Cell.of(variant.competitor()),
        Cell.of(permutation),
        bits(),
        partition());
  }

  /** Blank without pieces, as the next is. */
  public Cell bits() {
    return variant.pieces().isEmpty() ? Cell.blank() : Cell.of(variant.pieces().bits());
  }

  public Cell partition() {
    return variant.pieces().isEmpty() ? Cell.blank() : Cell.of(variant.pieces().partition());
  }

  /** An optimum is the same job whichever relaxation found it, and a stored row says which did. */
  Job under(Relaxation relaxation) {
    return relaxation == variant.relaxation()
        ? this
        : new Job(
            key, scenario, instance, measurement, Variant.of(NamedRelaxation.of(relaxation)), slot);
  }

  static long parseKey(String text) {
    return HexFormat.fromHexDigitsToLong(text.isEmpty() ? "?" : text.substring(1));
  }
}
