package org.boxcup.cli.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.cli.study.Contradiction;
import org.boxcup.cli.study.CrossCheck;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Note;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.study.Variant;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.solve.Status;

/** Two results folders of one study, paired job by job. */
public final class Comparison {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Before and after",
          "What changed between the two runs?",
          "A time ratio below 1 means that the later run is faster. An answer has changed if its"
              + " status, optimum, bound or width has.");

  /** Small enough for the milliseconds of LP bounds to count. */
  private static final double SECONDS_SHIFT = 0.01;

  private static final double SHORTEST_SECONDS = 1e-4;

  private record Pair(Row before, Row after, int contradictions) {
    boolean isTimed() {
      return before.has(Metric.SECONDS) && after.has(Metric.SECONDS);
    }

    Metric answer() {
      return switch (after.job().measurement()) {
        case WIDTH -> Metric.WIDTH;
        case BOUND -> Metric.BOUND;
        case OPTIMUM, EFFORT -> Metric.OBJECTIVE;
      };
    }

    /** At a limit the point depends on the clock, so only the status is compared. */
    boolean hasChanged() {
      if (before.status() != after.status() || before.isWrong() != after.isWrong()) {
        return true;
      }
      double value = before.get(answer());
      // Two optima may differ by what each leaves open to its bound.
      double open = answer() == Metric.OBJECTIVE ? Math.max(openGap(before), openGap(after)) : 0;
      return after.status() == Status.OPTIMAL
          && Math.abs(after.get(answer()) - value) > open + 1e-6 * Math.max(1, Math.abs(value));
    }

    private static double openGap(Row row) {
      return row.has(Metric.BOUND)
          ? Math.abs(row.get(Metric.OBJECTIVE) - row.get(Metric.BOUND))
          : 0;
    }
  }

  private record Line(List<Pair> pairs, Statistics.Estimate ratio) {
    Row first() {
      return pairs.get(0).after();
    }
  }

  private final Results before;
  private final Results after;
  private final List<Pair> pairs = new ArrayList<>();
  private final List<Contradiction> contradictions;
  private final List<String> warnings = new ArrayList<>();

  public Comparison(Results before, Results after) {
    this.before = before;
    this.after = after;
    Map<List<Object>, Row> earlier = new HashMap<>();
    before.rows().forEach(row -> earlier.putIfAbsent(pairKey(row), row));
    List<Row[]> matched = new ArrayList<>();
    Set<List<String>> otherModels = new LinkedHashSet<>();
    for (Row row : after.rows()) {
      Row twin = earlier.remove(pairKey(row));
      if (twin != null && isSameModel(twin, row, before.seed() == after.seed())) {
        matched.add(new Row[] {twin, row});
      } else if (twin != null) {
        otherModels.add(Rows.instanceKey(row));
      }
    }
    if (matched.isEmpty()) {
      throw new InputException(
          "the two folders have no job in common; run one study, with the same seed and files, into"
              + " both");
    }
    // A known optimum that both folders contradict alike says nothing of the change between them.
    Set<List<Object>> inBoth = new HashSet<>(againstKnownOptima(before));
    inBoth.retainAll(againstKnownOptima(after));
    contradictions =
        CrossCheck.of(matched.stream().flatMap(Stream::of).toList()).stream()
            .filter(found -> !inBoth.contains(pairKey(found.row())))
            .toList();
    Set<Row> wrong = contradictions.stream().map(Contradiction::row).collect(Collectors.toSet());
    matched.forEach(
        rows ->
            pairs.add(
                new Pair(rows[0], rows[1], Stream.of(rows).anyMatch(wrong::contains) ? 1 : 0)));
    if (!otherModels.isEmpty()) {
      warnings.add(
          Words.count(otherModels.size(), "instance")
              + " of the same name may differ between the folders, and are left out.");
    }
    if (pairs.size() < Math.max(before.rows().size(), after.rows().size())) {
      warnings.add(
          "Without a partner are "
              + Words.count(before.rows().size() - pairs.size(), "row")
              + " of the first folder and "
              + (after.rows().size() - pairs.size())
              + " of the second.");
    }
    long copies =
        pairs.stream()
            .filter(pair -> pair.before().get(Metric.SECONDS) == pair.after().get(Metric.SECONDS))
            .count();
    if (copies > 0) {
      warnings.add(
          "Both folders hold the same stored row in "
              + Words.count((double) copies, "pair")
              + ", whose ratio of 1 is no measurement.");
    }
    long otherCores =
        pairs.stream()
            .filter(
                pair ->
                    pair.isTimed() && !Rows.cores(pair.before()).equals(Rows.cores(pair.after())))
            .count();
    if (otherCores > 0) {
      warnings.add(
          "The cores, or whether the run was pinned to them, differ in "
              + Words.count((double) otherCores, "pair")
              + ", whose times are not on equal terms.");
    }
    long otherSettings =
        pairs.stream()
            .filter(pair -> pair.before().job().key() != pair.after().job().key())
            .count();
    if (otherSettings > 0) {
      warnings.add(
          "A setting or a script differs in "
              + Words.count((double) otherSettings, "pair")
              + "; each folder's study.toml shows its own.");
    }
  }

  private static List<List<Object>> againstKnownOptima(Results results) {
    return results.contradictions().stream()
        .filter(Contradiction::byKnownOptimum)
        .map(found -> pairKey(found.row()))
        .toList();
  }

  /** A job's key holds its settings too, and comparing two settings is one use of this. */
  private static List<Object> pairKey(Row row) {
    Variant variant = row.job().variant();
    boolean usesChoices =
        row.job().measurement() != Measurement.OPTIMUM && variant.usesRelaxation();
    return List.of(
        Rows.runKey(row),
        row.job().measurement(),
        variant.competitor(),
        variant.method(),
        usesChoices
            ? List.of(variant.relaxationLabel(), variant.branching(), variant.pairing())
            : "");
  }

  /** A row of an older build has no hash of its model, so an equal key or seed must do. */
  private static boolean isSameModel(Row first, Row second, boolean sameSeed) {
    if (first.get(Note.MODEL).isEmpty() || second.get(Note.MODEL).isEmpty()) {
      return first.job().key() == second.job().key() || sameSeed;
    }
    return first.get(Note.MODEL).equals(second.get(Note.MODEL));
  }

  public boolean hasContradictions() {
    return !contradictions.isEmpty();
  }

  public List<String> warnings() {
    return warnings;
  }

  /** A line for each scenario, measurement and solver. */
  public Table<?> table() {
    List<Line> lines =
        pairs.stream()
            .collect(
                Collectors.groupingBy(
                    pair ->
                        List.of(
                            pair.after().scenario(),
                            pair.after().job().measurement(),
                            pair.after().job().variant()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(own -> new Line(own, ratio(own)))
            .toList();
    return new Table<>(
            "comparison",
            "The later time over the earlier, as a ratio of geometric means with a shift of 0.01 s,"
                + " and its 95% confidence interval over the instances.",
            lines)
        .column("scenario", line -> Cell.of(line.first().scenario()))
        .column("measurement", line -> Cell.of(line.first().job().measurement()))
        .column("relaxation", line -> Rows.relaxation(line.first()))
        .column("competitor", line -> Cell.of(line.first().job().variant().competitor()))
        .column(
            "method",
            line ->
                Rows.isByMethod(line.first())
                    ? Cell.of(line.first().job().variant().method())
                    : Cell.blank())
        .column("pairs", line -> Cell.of(line.pairs().size()))
        .column("time_ratio", line -> Cell.of(line.ratio().value(), 3))
        .column("low", line -> Cell.of(line.ratio().low(), 3))
        .column("high", line -> Cell.of(line.ratio().high(), 3))
        .column("solved_before", line -> Cell.of(solved(line.pairs(), Pair::before)))
        .column("solved_after", line -> Cell.of(solved(line.pairs(), Pair::after)))
        .column("changed", line -> Cell.of(line.pairs().stream().filter(Pair::hasChanged).count()))
        .column(
            "contradictions",
            line -> Cell.of(line.pairs().stream().mapToInt(Pair::contradictions).sum()));
  }

  /** One sentence on all pairs together. */
  public String finding() {
    Statistics.Estimate ratio = ratio(pairs);
    return "Over "
        + Words.count(pairs.size(), "pair")
        + " the time ratio is "
        + Cell.round(ratio.value(), 3)
        + (Double.isNaN(ratio.low())
            ? ""
            : " (" + Cell.round(ratio.low(), 3) + " to " + Cell.round(ratio.high(), 3) + ")")
        + ". Solved: "
        + solved(pairs, Pair::before)
        + " before, "
        + solved(pairs, Pair::after)
        + " after. Changed answers: "
        + pairs.stream().filter(Pair::hasChanged).count()
        + ". Contradictions: "
        + pairs.stream().mapToInt(Pair::contradictions).sum()
        + ".";
  }

  /** Writes the page with its tables and figure, and returns its path. */
  public Path write(Path folder) throws IOException {
    boolean earlierComparison =
        Files.exists(folder.resolve("tables/comparison.csv"))
            && Files.exists(folder.resolve(ReportFiles.INVENTORY));
    if (Files.isRegularFile(folder)
        || (!earlierComparison
            && Stream.of(ReportFiles.PAGE, "manifest.json", "tables", "figures")
                .anyMatch(name -> Files.exists(folder.resolve(name))))) {
      throw new InputException(
          "--out "
              + folder
              + " holds files that the comparison would overwrite; name a new folder");
    }
    Results both =
        new Results(
            "Comparison: " + after.title(),
            after.seed(),
            after.study(),
            List.of(),
            List.of(),
            0,
            Stream.concat(before.runs().stream(), after.runs().stream()).toList());
    Analysis analysis =
        new Analysis(
            SUBJECT,
            List.of(finding()),
            List.of(times()),
            List.of(
                table(),
                ContradictionAnalysis.table(contradictions),
                pairTable(
                    "changed",
                    "The pairs whose answers differ.",
                    pairs.stream().filter(Pair::hasChanged).toList())),
            List.of());
    new ReportFiles(folder, List.of(analysis), warnings)
        .write(both, pairTable("results", "Every pair.", pairs), figure -> Charts.svg(figure));
    return folder.resolve(ReportFiles.PAGE);
  }

  private static long solved(List<Pair> pairs, Function<Pair, Row> side) {
    return pairs.stream().map(side).filter(Contestants::isFinished).count();
  }

  private static Statistics.Estimate ratio(List<Pair> pairs) {
    return Statistics.ratio(
        pairs.stream()
            .filter(Pair::isTimed)
            .collect(
                Collectors.groupingBy(
                    pair -> Rows.instanceKey(pair.after()),
                    LinkedHashMap::new,
                    Collectors.mapping(
                        pair ->
                            new double[] {
                              pair.after().get(Metric.SECONDS), pair.before().get(Metric.SECONDS)
                            },
                        Collectors.toList())))
            .values()
            .stream()
            .toList(),
        SECONDS_SHIFT);
  }

  private static Table<?> pairTable(String name, String caption, List<Pair> pairs) {
    Table<Pair> table =
        new Table<>(name, caption, pairs)
            .column("scenario", pair -> Cell.of(pair.after().scenario()))
            .column("instance", pair -> Cell.of(pair.after().instance()))
            .column("measurement", pair -> Cell.of(pair.after().job().measurement()))
            .column("relaxation", pair -> Rows.relaxation(pair.after()));
    return Rows.addSolver(table, Pair::after)
        .column("status_before", pair -> Cell.of(pair.before().status()))
        .column("status_after", pair -> Cell.of(pair.after().status()))
        .column("value_before", pair -> Cell.of(pair.before().get(pair.answer()), 8))
        .column("value_after", pair -> Cell.of(pair.after().get(pair.answer()), 8))
        .column("seconds_before", pair -> Cell.of(pair.before().get(Metric.SECONDS), 3))
        .column("seconds_after", pair -> Cell.of(pair.after().get(Metric.SECONDS), 3));
  }

  private Figure times() {
    ToDoubleFunction<Row> seconds = row -> Math.max(SHORTEST_SECONDS, row.get(Metric.SECONDS));
    List<Figure.Series> series =
        pairs.stream()
            .filter(Pair::isTimed)
            .collect(
                Collectors.groupingBy(
                    pair ->
                        pair.after().job().measurement() == Measurement.EFFORT
                            ? Contestants.solver(pair.after().job().variant())
                            : pair.after().job().measurement().label(),
                    TreeMap::new,
                    Collectors.mapping(
                        pair ->
                            new Figure.Mark(
                                seconds.applyAsDouble(pair.before()),
                                Math.log(
                                        seconds.applyAsDouble(pair.after())
                                            / seconds.applyAsDouble(pair.before()))
                                    / Math.log(2)),
                        Collectors.toList())))
            .entrySet()
            .stream()
            .map(
                entry ->
                    new Figure.Series(
                        entry.getKey(), Palette.ANY, Figure.Style.POINTS, entry.getValue()))
            .collect(Collectors.toCollection(ArrayList::new));
    DoubleSummaryStatistics span =
        series.stream()
            .flatMap(line -> line.marks().stream())
            .mapToDouble(Figure.Mark::x)
            .summaryStatistics();
    series.add(
        new Figure.Series(
            "no change",
            Palette.DARK_GREY,
            Figure.Style.DASHED,
            DoubleStream.of(span.getMin(), span.getMax())
                .filter(Double::isFinite)
                .mapToObj(end -> new Figure.Mark(end, 0))
                .toList()));
    return new Figure(
        "times",
        "Change in time of each job",
        "One point for each pair. At −1 the later run took half as long, and at 1 twice as long.",
        Figure.Axes.of(
            "seconds before (logarithmic)", "log₂ of the time ratio", Figure.Scale.LOGARITHMIC),
        series);
  }
}
