package org.boxcup.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.Labelled;
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.NamedRelaxation;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.study.Variant;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.internal.numerics.Gap;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Method;

/** Whether a tighter relaxation, a branching rule or a pairing makes the global solve cheaper. */
final class EffortAnalysis {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Root gaps, nodes and times",
          "Which choice makes a global solve fastest?",
          "The winner solves most instances, and among equals takes the least mean time.");

  private static final double SECONDS_SHIFT = 0.1;
  private static final double NODES_SHIFT = 10;
  private static final double GAP_SHIFT = 0.01;

  // Mean times closer than either of these can swap places from one run to the next.
  private static final double NOISE_SECONDS = 0.005;
  private static final double NOISE_SHARE = 0.05;

  /** A choice that a scenario can vary. Each has its table. */
  private enum Choice {
    RELAXATION("effort-relaxations", "relaxations", Variant::namedRelaxation),
    BRANCHING("effort-branching", "branching rules", Variant::branching),
    PAIRING("effort-pairings", "pairings", Variant::pairing);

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

  /**
   * The runs of all scenarios that try the same variants by one method. They are compared with each
   * other.
   */
  private record Contest(List<Row> rows, List<Choice> varied) {
    static Contest of(List<Row> rows) {
      return new Contest(
          rows,
          Stream.of(Choice.values())
              .filter(
                  choice ->
                      Rows.by(rows, row -> choice.value.apply(row.job().variant())).size() > 1)
              .toList());
    }

    String label(Variant variant) {
      return varied.isEmpty()
          ? variant.namedRelaxation().label()
          : varied.stream()
              .map(choice -> choice.value.apply(variant).label())
              .collect(Collectors.joining(" + "));
    }

    /** A contest belongs in the table of the finest choice that it varies. */
    Choice subject() {
      return varied.isEmpty() ? Choice.RELAXATION : varied.get(varied.size() - 1);
    }

    /**
     * A figure compares one choice, so a contest that also varies the relaxation gets one for each.
     */
    List<Contest> facets() {
      return subject() == Choice.RELAXATION
          ? List.of(this)
          : Rows.by(rows, Row::namedRelaxation).values().stream().map(Contest::of).toList();
    }

    String title() {
      boolean oneRelaxation = subject() != Choice.RELAXATION && !varied.contains(Choice.RELAXATION);
      return subject().plural
          + " ("
          + rows.get(0).job().variant().method().label()
          + (oneRelaxation ? ", " + rows.get(0).namedRelaxation().label() : "")
          + ")";
    }

    /** It has nothing to vary, and is compared with the other methods. */
    boolean hasNoLp() {
      return !rows.get(0).job().variant().usesRelaxation();
    }

    /**
     * Without the instances that every run ended before it came to the relaxation, unless that
     * leaves none.
     */
    Contest whereTheRelaxationRan() {
      List<Row> kept =
          Rows.by(rows, Rows::instanceKey).values().stream()
              .filter(runs -> !neverRelaxed(runs))
              .flatMap(List::stream)
              .toList();
      return kept.isEmpty() || varied.isEmpty() ? this : new Contest(kept, varied);
    }

    List<String> scenarios() {
      return rows.stream().map(Row::scenario).distinct().toList();
    }
  }

  /** One variant's means over a scenario, or over all of a contest. */
  private record Entry(
      Contest contest,
      String scenario,
      Variant variant,
      int runs,
      long solved,
      double rootGap,
      double nodes,
      double seconds) {
    String label() {
      return contest.label(variant());
    }
  }

  private static final Comparator<Entry> MOST_SOLVED =
      Comparator.comparingLong(entry -> -entry.solved());
  private static final Comparator<Entry> RANKING = MOST_SOLVED.thenComparingDouble(Entry::seconds);

  private EffortAnalysis() {}

  static Analysis of(Results results) {
    List<Row> rows = results.rows(Measurement.EFFORT).stream().filter(Rows::isByMethod).toList();
    Map<List<String>, List<Row>> byInstance = Rows.by(rows, Rows::instanceKey);
    ToDoubleFunction<Row> rootGap =
        row -> rootGap(row, byInstance.getOrDefault(Rows.instanceKey(row), List.of()));
    List<Entry> entries = new ArrayList<>();
    List<String> findings = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    boolean race = rows.size() < results.rows(Measurement.EFFORT).size();
    for (Contest whole : contests(rows.stream().filter(row -> row.has(Metric.SECONDS)).toList())) {
      // Beside competitors, a method with nothing to vary is in their table already.
      if (race && whole.varied().isEmpty()) {
        continue;
      }
      Contest contest = whole.whereTheRelaxationRan();
      List<List<Entry>> fields =
          Rows.by(contest.rows(), Row::scenario).entrySet().stream()
              .map(own -> field(contest, own.getKey(), own.getValue(), rootGap))
              .toList();
      List<Entry> overall = field(contest, "(all)", contest.rows(), rootGap);
      fields.forEach(entries::addAll);
      entries.addAll(fields.size() > 1 ? overall : List.of());
      findings.add(
          contest.hasNoLp()
              ? withoutLp(contest, rows, rootGap)
              : verdict(contest, overall) + exceptions(overall, fields) + leftOut(whole, contest));
      for (Contest facet : contest.hasNoLp() ? List.<Contest>of() : contest.facets()) {
        figures.add(profile(facet, "time", row -> row.get(Metric.SECONDS)));
        figures.add(profile(facet, "nodes", row -> Math.max(1, row.get(Metric.NODES))));
      }
    }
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
                Rows.table("effort-runs", "Every global solve by one of Boxcup's methods.", rows),
                row -> row.job().variant())
            .column("status", row -> Cell.of(row.status()));
    Rows.addMetrics(runs, 8, Metric.OBJECTIVE, Metric.BOUND)
        .column("root_gap", row -> Cell.share(rootGap.applyAsDouble(row)));
    return new Analysis(
        SUBJECT,
        findings,
        figures,
        tables,
        List.of(
            Rows.addMetrics(runs, 3, Metric.NODES, Metric.SECONDS)
                .column("proof", row -> Cell.of(row.proof()))
                .column("permutation", row -> Cell.of(row.job().permutation()))));
  }

  /**
   * Against the best objective of any run on the instance, which is the one nearest to the bound.
   */
  private static double rootGap(Row row, List<Row> sameInstance) {
    return sameInstance.stream()
        .filter(other -> other.has(Metric.OBJECTIVE))
        .mapToDouble(other -> Gap.between(row.get(Metric.ROOT_BOUND), other.get(Metric.OBJECTIVE)))
        .min()
        .orElse(Double.NaN);
  }

  private static List<Contest> contests(List<Row> rows) {
    Map<Set<Variant>, List<Row>> pooled = new LinkedHashMap<>();
    for (List<Row> own :
        Rows.by(rows, row -> List.of(row.scenario(), row.job().variant().method().label()))
            .values()) {
      pooled
          .computeIfAbsent(
              Rows.by(own, row -> row.job().variant()).keySet(), variants -> new ArrayList<>())
          .addAll(own);
    }
    return pooled.values().stream().map(Contest::of).toList();
  }

  private static List<Entry> field(
      Contest contest, String scenario, List<Row> rows, ToDoubleFunction<Row> rootGap) {
    return Rows.by(rows, row -> row.job().variant()).values().stream()
        .map(
            runs ->
                new Entry(
                    contest,
                    scenario,
                    runs.get(0).job().variant(),
                    runs.size(),
                    runs.stream().filter(Row::isSolved).count(),
                    Statistics.shiftedGeometricMean(runs.stream().mapToDouble(rootGap), GAP_SHIFT),
                    Statistics.shiftedGeometricMean(
                        runs.stream().mapToDouble(row -> row.get(Metric.NODES)), NODES_SHIFT),
                    Statistics.shiftedGeometricMean(
                        runs.stream().mapToDouble(row -> row.get(Metric.SECONDS)), SECONDS_SHIFT)))
        .toList();
  }

  private static boolean neverRelaxed(List<Row> rows) {
    return rows.stream().allMatch(row -> row.get(Metric.RELAXATION_RAN) == 0);
  }

  private static String leftOut(Contest whole, Contest kept) {
    int count =
        Rows.by(whole.rows(), Rows::instanceKey).size()
            - Rows.by(kept.rows(), Rows::instanceKey).size();
    return count == 0
        ? ""
        : " This leaves out "
            + Words.count(count, "instance")
            + " on which no run came to its relaxation.";
  }

  private static String verdict(Contest contest, List<Entry> field) {
    List<Entry> ranked = field.stream().sorted(RANKING).toList();
    Entry winner = ranked.get(0);
    String opening = "Among the " + contest.title() + ", ";
    if (ranked.size() > 1 && neverRelaxed(contest.rows())) {
      return opening
          + "there is nothing to compare: every run ended before it came to its relaxation. The"
          + " methods spatial and milp always use it.";
    }
    if (winner.solved() == 0) {
      return opening + "no run reached an optimum.";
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
      return opening + "only " + winner.label() + " ran: " + score + ".";
    }
    Entry second = ranked.get(1);
    return opening
        + winner.label()
        + (isClearlyAhead(winner, second) ? " won: " : " came first, by too little to call: ")
        + score
        + ", and the next, "
        + second.label()
        + ", "
        + (second.solved() < winner.solved()
            ? "solved " + second.solved()
            : "took " + Cell.round(second.seconds() / winner.seconds(), 3) + " times as long")
        + "."
        + againstVolumes(ranked);
  }

  private static String withoutLp(Contest corners, List<Row> all, ToDoubleFunction<Row> rootGap) {
    List<Row> shared =
        all.stream()
            .filter(row -> row.has(Metric.SECONDS) && corners.scenarios().contains(row.scenario()))
            .toList();
    Entry own = field(corners, "", corners.rows(), rootGap).get(0);
    return "With no LP, "
        + own.variant().method().label()
        + " "
        + summary(own)
        + field(corners, "", shared, rootGap).stream()
            .filter(
                entry ->
                    entry.variant().method() != own.variant().method()
                        && entry.runs() == own.runs())
            .min(RANKING)
            .map(
                rival ->
                    " The best of the others, "
                        + (rival.variant().usesRelaxation()
                            ? rival.variant().relaxationLabel() + " under "
                            : "")
                        + rival.variant().method().label()
                        + ", "
                        + summary(rival))
            .orElse("");
  }

  private static String summary(Entry entry) {
    return "solved "
        + entry.solved()
        + " of "
        + entry.runs()
        + " in a mean of "
        + Cell.round(entry.seconds(), 2)
        + " s"
        + (Double.isNaN(entry.rootGap())
            ? "."
            : ", from a root gap of " + Cell.round(100 * entry.rootGap(), 2) + "%.");
  }

  private static boolean isClearlyAhead(Entry first, Entry second) {
    return first.solved() > second.solved()
        || second.seconds() - first.seconds()
            > Math.max(NOISE_SECONDS, NOISE_SHARE * first.seconds());
  }

  /** Names the scenarios that another variant clearly won. */
  private static String exceptions(List<Entry> overall, List<List<Entry>> fields) {
    Variant winner = Collections.min(overall, RANKING).variant();
    List<String> lost =
        fields.stream()
            .map(field -> field.stream().sorted(RANKING).toList())
            .filter(
                ranked ->
                    ranked.get(0).solved() > 0
                        && ranked.stream()
                            .anyMatch(
                                entry ->
                                    entry.variant().equals(winner)
                                        && isClearlyAhead(ranked.get(0), entry)))
            .map(ranked -> ranked.get(0).scenario() + " to " + ranked.get(0).label())
            .toList();
    return lost.isEmpty() ? "" : " The winner lost " + Words.list(lost.stream()) + ".";
  }

  /** Says so if a relaxation of greater volume finished ahead of a smaller one. */
  private static String againstVolumes(List<Entry> ranked) {
    List<NamedRelaxation> byVolume =
        Stream.of(
                Relaxation.HULL,
                Relaxation.HYBRID,
                Relaxation.BEST,
                Relaxation.MIDDLE,
                Relaxation.WORST)
            .map(NamedRelaxation::of)
            .toList();
    List<Entry> order =
        ranked.stream()
            .filter(entry -> byVolume.contains(entry.variant().namedRelaxation()))
            .toList();
    for (int place = 1;
        place < order.size() && ranked.get(0).contest().subject() == Choice.RELAXATION;
        place++) {
      Entry ahead = order.get(place - 1);
      Entry behind = order.get(place);
      if (byVolume.indexOf(ahead.variant().namedRelaxation())
              > byVolume.indexOf(behind.variant().namedRelaxation())
          && isClearlyAhead(ahead, behind)) {
        return " Against the volumes, "
            + ahead.label()
            + " finished ahead of "
            + behind.label()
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
            .column("scenario", entry -> Cell.of(entry.scenario()))
            .column(
                "relaxation",
                entry ->
                    entry.contest().hasNoLp()
                        ? Cell.blank()
                        : Cell.of(entry.variant().namedRelaxation()));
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
                Set.of(Method.MILP, Method.CORNERS, Method.ELIMINATE)
                        .contains(variant.apply(item).method())
                    ? Cell.blank()
                    : Cell.of(variant.apply(item).branching()))
        .column("pairing", item -> Cell.of(variant.apply(item).pairing()));
  }

  private static Figure profile(Contest contest, String cost, ToDoubleFunction<Row> measure) {
    List<Figure.Series> series = new ArrayList<>();
    PerformanceProfile.of(contest.rows(), row -> row.job().variant(), measure)
        .forEach(
            (variant, marks) ->
                series.add(
                    new Figure.Series(
                        contest.label(variant),
                        contest.subject() == Choice.RELAXATION
                            ? Palette.of(variant.namedRelaxation())
                            : Palette.of(series.size()),
                        Figure.Style.STEPS,
                        marks)));
    return new Figure(
        cost + "-" + contest.title(),
        "Profile of " + cost + ": " + contest.title(),
        "Share of the instances of "
            + Words.list(contest.scenarios().stream())
            + " solved within a factor of the least "
            + cost
            + ". A line that stays below 1 has unsolved runs.",
        Figure.Axes.of(
            "factor over the least " + cost + " (logarithmic)",
            "share of instances",
            Figure.Scale.LOGARITHMIC),
        series);
  }
}
