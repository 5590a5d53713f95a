package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.Labelled;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.study.Variant;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Method;

/** Whether a tighter relaxation, a branching rule or a pairing makes the global solve cheaper. */
final class EffortAnalysis {
  private static final double SECONDS_SHIFT = 0.1;
  private static final double NODES_SHIFT = 10;
  private static final double GAP_SHIFT = 0.01;

  /** A choice that a scenario can vary. Each has its table. */
  private enum Choice {
    RELAXATION("effort-relaxations", "relaxations", Variant::relaxation),
    BRANCHING("effort-branching", "branching rules", Variant::branching),
    PAIRING("effort-pairings", "groupings of terms with four or more factors", Variant::pairing);

    private final String table;
    private final String plural;

    @SuppressWarnings("ImmutableEnumChecker") // Accessors of a record have no state.
    private final Function<Variant, Labelled> value;

    Choice(String table, String plural, Function<Variant, Labelled> value) {
      this.table = table;
      this.plural = plural;
      this.value = value;
    }
  }

  /** The runs of one scenario by one method, which are compared with each other. */
  private record Contest(String title, List<Row> rows, List<Choice> varied) {
    String label(Variant variant) {
      return varied.isEmpty()
          ? variant.relaxation().label()
          : varied.stream()
              .map(choice -> choice.value.apply(variant).label())
              .collect(Collectors.joining(", "));
    }

    /** A contest belongs in the table of the finest choice that it varies. */
    Choice subject() {
      return varied.isEmpty() ? Choice.RELAXATION : varied.get(varied.size() - 1);
    }
  }

  private record Entry(
      Contest contest,
      Row sample,
      int runs,
      long solved,
      double rootGap,
      double nodes,
      double seconds) {
    Variant variant() {
      return sample.job().variant();
    }

    String label() {
      return contest.label(variant());
    }
  }

  private EffortAnalysis() {}

  static Analysis of(Results results) {
    List<Row> rows = results.rows(Measurement.EFFORT);
    Map<List<String>, List<Row>> byInstance = Rows.by(rows, Rows::instanceKey);
    ToDoubleFunction<Row> rootGap =
        row -> rootGap(row, byInstance.getOrDefault(Rows.instanceKey(row), List.of()));
    List<Entry> entries = new ArrayList<>();
    List<String> findings = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    List<Row> attempted = rows.stream().filter(row -> row.has(Metric.SECONDS)).toList();
    Rows.by(attempted, row -> row.scenario() + " (" + row.job().variant().method().label() + ")")
        .forEach(
            (title, own) -> {
              Contest contest =
                  new Contest(
                      title,
                      own,
                      Stream.of(Choice.values())
                          .filter(
                              choice ->
                                  Rows.by(own, row -> choice.value.apply(row.job().variant()))
                                          .size()
                                      > 1)
                          .toList());
              List<Entry> field =
                  Rows.by(own, row -> row.job().variant()).values().stream()
                      .map(runs -> entry(contest, runs, rootGap))
                      .toList();
              entries.addAll(field);
              findings.add(verdict(contest, field));
              figures.add(profile(contest, "time", row -> row.get(Metric.SECONDS)));
              figures.add(profile(contest, "nodes", row -> Math.max(1, row.get(Metric.NODES))));
            });
    List<Table<?>> tables =
        Stream.of(Choice.values())
            .<Table<?>>map(
                choice ->
                    table(
                        choice,
                        entries.stream()
                            .filter(entry -> entry.contest().subject() == choice)
                            .toList()))
            .toList();
    Table<Row> runs =
        addChoices(
                Rows.table("effort-runs", "Every global solve.", rows), row -> row.job().variant())
            .column("status", row -> Cell.of(row.status()));
    Rows.addMetrics(runs, 8, Metric.OBJECTIVE, Metric.BOUND)
        .column("root_gap", row -> Cell.share(rootGap.applyAsDouble(row)));
    return new Analysis(
        "The effort of global solves",
        findings,
        figures,
        tables,
        List.of(Rows.addMetrics(runs, 3, Metric.NODES, Metric.SECONDS)));
  }

  /**
   * Against the best objective of any run on the instance, which is the one nearest to the bound.
   */
  private static double rootGap(Row row, List<Row> sameInstance) {
    return sameInstance.stream()
        .filter(other -> other.has(Metric.OBJECTIVE))
        .mapToDouble(
            other ->
                Statistics.relativeGap(row.get(Metric.ROOT_BOUND), other.get(Metric.OBJECTIVE)))
        .min()
        .orElse(Double.NaN);
  }

  private static Entry entry(Contest contest, List<Row> runs, ToDoubleFunction<Row> rootGap) {
    return new Entry(
        contest,
        runs.get(0),
        runs.size(),
        runs.stream().filter(Row::isSolved).count(),
        Statistics.shiftedGeometricMean(runs.stream().mapToDouble(rootGap), GAP_SHIFT),
        Statistics.shiftedGeometricMean(
            runs.stream().mapToDouble(row -> row.get(Metric.NODES)), NODES_SHIFT),
        Statistics.shiftedGeometricMean(
            runs.stream().mapToDouble(row -> row.get(Metric.SECONDS)), SECONDS_SHIFT));
  }

  /** The most solved wins; among those, the least time. */
  private static String verdict(Contest contest, List<Entry> field) {
    Comparator<Entry> mostSolved = Comparator.comparingLong(entry -> -entry.solved());
    List<Entry> ranked =
        field.stream().sorted(mostSolved.thenComparingDouble(Entry::seconds)).toList();
    Entry winner = ranked.get(0);
    if (winner.solved() == 0) {
      return "In " + contest.title() + ", no run was solved within the limit.";
    }
    String score =
        "it solved "
            + winner.solved()
            + " of "
            + winner.runs()
            + " in a mean of "
            + Cell.round(winner.seconds(), 2)
            + " s";
    if (ranked.size() == 1) {
      return "In " + contest.title() + ", only " + winner.label() + " ran: " + score + ".";
    }
    Entry leanest = Collections.min(field, mostSolved.thenComparingDouble(Entry::nodes));
    String rivals =
        Words.list(
            Stream.of(ranked.get(1), ranked.get(ranked.size() - 1))
                .distinct()
                .map(
                    rival ->
                        "'"
                            + rival.label()
                            + "' took "
                            + Cell.round(rival.seconds() / winner.seconds(), 3)
                            + " times as long"
                            + (rival.solved() < winner.solved()
                                ? " (solving " + rival.solved() + ")"
                                : "")));
    return "In "
        + contest.title()
        + ", '"
        + winner.label()
        + "' won among the "
        + contest.subject().plural
        + ": "
        + score
        + "; "
        + rivals
        + ". '"
        + leanest.label()
        + "' needed the fewest nodes, "
        + Cell.round(leanest.nodes(), 2)
        + "."
        + againstVolumes(ranked);
  }

  /** Says so if a relaxation of greater volume finished ahead of a smaller one. */
  private static String againstVolumes(List<Entry> ranked) {
    List<Relaxation> byVolume =
        List.of(
            Relaxation.HULL,
            Relaxation.HYBRID,
            Relaxation.BEST,
            Relaxation.MIDDLE,
            Relaxation.WORST);
    List<Relaxation> order =
        ranked.stream()
            .map(entry -> entry.variant().relaxation())
            .filter(byVolume::contains)
            .toList();
    for (int place = 1;
        place < order.size() && ranked.get(0).contest().subject() == Choice.RELAXATION;
        place++) {
      if (byVolume.indexOf(order.get(place - 1)) > byVolume.indexOf(order.get(place))) {
        return " Against the volumes, "
            + order.get(place - 1).label()
            + " finished ahead of "
            + order.get(place).label()
            + ".";
      }
    }
    return "";
  }

  private static Table<?> table(Choice choice, List<Entry> entries) {
    Table<Entry> table =
        new Table<>(
                choice.table,
                "The "
                    + choice.plural
                    + ": shifted geometric means (shifts 1%, 10 nodes, 0.1 s). An unsolved run"
                    + " counts with what it used up to the limit.",
                entries)
            .column("scenario", entry -> Cell.of(entry.sample().scenario()))
            .column("relaxation", entry -> Cell.of(entry.variant().relaxation()));
    return addChoices(table, Entry::variant)
        .column("runs", entry -> Cell.of(entry.runs()))
        .column("unsolved", entry -> Cell.of(entry.runs() - entry.solved()))
        .column("root_gap", entry -> Cell.share(entry.rootGap()))
        .column("nodes", entry -> Cell.of(entry.nodes(), 3))
        .column("seconds", entry -> Cell.of(entry.seconds(), 3));
  }

  private static <T> Table<T> addChoices(Table<T> table, Function<T, Variant> variant) {
    return table
        .column("method", item -> Cell.of(variant.apply(item).method()))
        .column(
            "branching",
            item ->
                variant.apply(item).method() == Method.MILP
                    ? Cell.blank()
                    : Cell.of(variant.apply(item).branching()))
        .column("pairing", item -> Cell.of(variant.apply(item).pairing()));
  }

  private static Figure profile(Contest contest, String cost, ToDoubleFunction<Row> measure) {
    List<Figure.Series> series =
        PerformanceProfile.of(contest.rows(), row -> row.job().variant(), measure)
            .entrySet()
            .stream()
            .map(
                entry ->
                    new Figure.Series(
                        contest.label(entry.getKey()),
                        Palette.of(entry.getKey().relaxation()),
                        Figure.Style.STEPS,
                        entry.getValue()))
            .toList();
    return new Figure(
        cost + "-" + contest.title(),
        "Profile of " + cost + ": " + contest.title(),
        "Share of the instances solved within a factor of the least "
            + cost
            + ". A line that stays below 1 has unsolved runs.",
        Figure.Axes.of(
            "factor over the least " + cost + " (logarithmic)",
            "share of instances",
            Figure.Scale.LOGARITHMIC),
        series);
  }
}
