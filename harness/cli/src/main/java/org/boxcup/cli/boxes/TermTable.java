package org.boxcup.cli.boxes;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.model.Domain;
import org.boxcup.model.Variable;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.TermVolumes;

/** The volumes of any small term, as {@code volume} reads and prints them. */
public final class TermTable {
  private static final Pattern NAMED = Pattern.compile("\\s*([^=:\\s]+)\\s*=(.*)");

  private TermTable() {}

  public static boolean isNamed(String interval) {
    return NAMED.matcher(interval).matches();
  }

  /** Reads {@code NAME=A:B}, or {@code A:B} for x1, x2 and so on. */
  public static List<Variable> variables(List<String> intervals) {
    return IntStream.range(0, intervals.size())
        .mapToObj(
            place -> {
              Matcher named = NAMED.matcher(intervals.get(place));
              return named.matches()
                  ? new Variable(
                      named.group(1),
                      Decimals.interval(named.group(2)).approximate(),
                      Domain.CONTINUOUS)
                  : new Variable(
                      "x" + (place + 1),
                      Decimals.interval(intervals.get(place)).approximate(),
                      Domain.CONTINUOUS);
            })
        .toList();
  }

  public static Table<?> of(TermVolumes volumes) {
    double hull = volumes.line(Relaxation.ENVELOPE).orElseThrow().volume();
    return Table.of(volumes.lines())
        .column(
            "relaxation",
            line -> Cell.of(line.relaxation().map(Relaxation::label).orElse("mccormick")))
        .column("grouping", line -> Cell.of(line.grouping()))
        .column("volume", line -> Cell.of(line.volume(), line.standardError() == 0 ? 8 : 5))
        .column("std_error", line -> Cell.of(line.standardError(), 2))
        .column("over_hull", line -> Cell.share(hull > 0 ? line.volume() / hull - 1 : Double.NaN));
  }

  /** What a reader of the table needs to know. */
  public static String explanation(TermVolumes volumes) {
    List<TermVolumes.Line> ranked =
        volumes.lines().stream().filter(line -> line.relaxation().isEmpty()).toList();
    double written = volumes.line(Relaxation.AS_WRITTEN).orElseThrow().volume();
    return "envelope is the true hull, and over_hull is how much larger a relaxation is."
        + (volumes.lines().get(0).standardError() == 0
            ? ""
            : " All volumes are sampled at the same points, so their order is surer than each"
                + " figure.")
        + (ranked.isEmpty()
            ? ""
            : " The lines 'mccormick' rank "
                + (ranked.size() == 15 ? "all 15" : "the best")
                + " groupings. The first saves "
                + Cell.share(Math.max(0, 1 - ranked.get(0).volume() / written)).rounded()
                + " of the volume as written.");
  }
}
