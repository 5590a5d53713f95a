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
import org.boxcup.cli.study.Measurement;
import org.boxcup.cli.study.Metric;
import org.boxcup.cli.study.Note;
import org.boxcup.cli.study.Results;
import org.boxcup.cli.study.Row;
import org.boxcup.cli.study.Variant;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;

/** All competitors and methods that ran on the same instances, side by side. */
final class CompetitionAnalysis {
  private static final Analysis.Subject SUBJECT =
      new Analysis.Subject(
          "Solvers",
          "Which solver proves most, and how fast?",
          "A run is solved if it ends with a proof that no check refutes. A competitor's time is"
              + " that of its whole process. A method of Boxcup's runs in the harness's own, warm"
              + " process.");

  private static final String VIRTUAL_BEST = "virtual best";
  private static final String ALL = "(all)";

  /** A time below this is noise, and has no place on a logarithmic axis. */
  private static final double SHORTEST_SECONDS = 1e-3;

  /** One contestant's runs, and how they compare with those of the field's leader. */
  private record Standing(
      String scenario,
      String label,
      List<Row> runs,
      double seconds,
      double ownSeconds,
      Statistics.Estimate ratio,
      double primalIntegral) {
    long solved() {
      return runs.stream().filter(Contestants::isFinished).count();
    }

    long wrong() {
      return runs.stream().filter(Row::isWrong).count();
    }

    double mean(Metric metric) {
      return runs.stream()
          .filter(row -> row.has(metric) && !label.equals(VIRTUAL_BEST))
          .mapToDouble(row -> row.get(metric))
          .average()
          .orElse(Double.NaN);
    }
  }

  private final List<Row> rows;
  private final Contestants contestants;
  private final ToDoubleFunction<Row> seconds;
  private final ToDoubleFunction<Row> primalIntegral;

  /** For scenarios that have the same contestants. */
  private CompetitionAnalysis(List<Row> rows, Optima optima) {
    this.rows = rows;
    contestants = new Contestants(rows);
    seconds = Contestants.seconds(rows);
    Map<List<String>, List<Row>> byInstance = Rows.by(rows, Rows::instanceKey);
    primalIntegral =
        row ->
            PrimalIntegral.of(
                row, byInstance.getOrDefault(Rows.instanceKey(row), List.of()), optima.of(row));
  }

  static Analysis of(Results results, Optima optima) {
    // While a study is incomplete, a run counts only once all its rivals have run too.
    Set<List<String>> incomplete =
        results.missing().stream()
            .filter(job -> job.measurement() == Measurement.EFFORT)
            .map(
                job -> List.of(job.scenario(), job.instance(), Integer.toString(job.permutation())))
            .collect(Collectors.toSet());
    Map<Set<Variant>, List<Row>> pools = new LinkedHashMap<>();
    for (List<Row> own :
        Rows.by(
                results.rows(Measurement.EFFORT).stream()
                    .filter(row -> !incomplete.contains(Rows.runKey(row)))
                    .toList(),
                Row::scenario)
            .values()) {
      Set<Variant> variants = Rows.by(own, row -> row.job().variant()).keySet();
      if (variants.stream().anyMatch(Variant::hasCompetitor)
          || variants.stream().map(Variant::method).distinct().count() > 1) {
        pools.computeIfAbsent(variants, any -> new ArrayList<>()).addAll(own);
      }
    }
    List<Standing> overall = new ArrayList<>();
    List<Standing> byScenario = new ArrayList<>();
    List<String> findings = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    for (List<Row> pool : pools.values()) {
      CompetitionAnalysis analysis = new CompetitionAnalysis(pool, optima);
      Map<String, List<Row>> scenarios = Rows.by(pool, Row::scenario);
      String name =
          scenarios.size() == 1
              ? pool.get(0).scenario()
              : pools.size() == 1
                  ? ALL
                  : pool.get(0).scenario() + " and " + (scenarios.size() - 1) + " more";
      List<Standing> field = analysis.field(name, pool);
      overall.addAll(field);
      if (scenarios.size() > 1) {
        scenarios.forEach((scenario, own) -> byScenario.addAll(analysis.field(scenario, own)));
      }
      findings.add(
          finding(field, pools.size() == 1 ? "" : " of " + name)
              + (Rows.by(pool, Rows::isByMethod).size() > 1
                  ? " Methods are timed in a warm process, and competitors with the start of"
                      + " theirs; add a competitor of the kind boxcup to time all alike."
                  : ""));
      String suffix = pools.size() == 1 ? "" : ": " + name;
      figures.addAll(List.of(analysis.profile(suffix), analysis.solvedOverTime(suffix)));
    }
    String method =
        " Seconds are wall time, as a geometric mean with a shift of 1 s in which an unsolved or"
            + " wrong run counts as the time limit. The ratio to the first line has a 95%"
            + " confidence interval and a paired test over the instances. The last column is the"
            + " same mean by the solver's own clock.";
    return new Analysis(
        SUBJECT,
        findings,
        figures,
        List.of(table("solvers", "Each solver on the same runs." + method, overall)),
        List.of(
            table("solvers-by-scenario", "The same for each scenario." + method, byScenario),
            resources(overall)));
  }

  /**
   * The contestants with the leader first, and then the virtual best, which takes the fastest of
   * each run.
   */
  private List<Standing> field(String scenario, List<Row> own) {
    Comparator<List<Row>> ranking =
        Comparator.<List<Row>>comparingLong(
                runs -> -runs.stream().filter(Contestants::isFinished).count())
            .thenComparingDouble(this::meanSeconds);
    List<List<Row>> ranked =
        Rows.by(own, contestants::label).values().stream().sorted(ranking).toList();
    List<Standing> field = new ArrayList<>();
    ranked.forEach(
        runs -> field.add(standing(scenario, contestants.label(runs.get(0)), runs, ranked.get(0))));
    if (ranked.size() > 1) {
      field.add(standing(scenario, VIRTUAL_BEST, virtualBest(own), ranked.get(0)));
    }
    return field;
  }

  private List<Row> virtualBest(List<Row> own) {
    Comparator<Row> fastest =
        Comparator.<Row, Boolean>comparing(row -> !Contestants.isFinished(row))
            .thenComparing(Row::isWrong)
            .thenComparingDouble(seconds);
    return Rows.by(own, Rows::runKey).values().stream()
        .map(rivals -> Collections.min(rivals, fastest))
        .toList();
  }

  private Standing standing(String scenario, String label, List<Row> runs, List<Row> leader) {
    Map<List<String>, Row> leaders =
        leader.stream().collect(Collectors.toMap(Rows::runKey, row -> row));
    List<List<double[]>> pairs =
        Rows.by(runs, Rows::instanceKey).values().stream()
            .map(
                instance ->
                    instance.stream()
                        .map(
                            row ->
                                new double[] {
                                  seconds.applyAsDouble(row),
                                  seconds.applyAsDouble(leaders.getOrDefault(Rows.runKey(row), row))
                                })
                        .toList())
            .toList();
    Statistics.Estimate ratio =
        runs.equals(leader) || runs.stream().noneMatch(Contestants::isFinished)
            ? new Statistics.Estimate(
                runs.equals(leader) ? 1 : Double.NaN, Double.NaN, Double.NaN, Double.NaN)
            : Statistics.ratio(pairs, Contestants.SECONDS_SHIFT);
    // Without a log of its points, the integral would only repeat a solver's time.
    boolean logged =
        !label.equals(VIRTUAL_BEST) && runs.stream().anyMatch(row -> !row.improvements().isEmpty());
    double integral =
        runs.stream()
            .mapToDouble(primalIntegral)
            .filter(value -> !Double.isNaN(value))
            .average()
            .orElse(Double.NaN);
    return new Standing(
        scenario,
        label,
        runs,
        meanSeconds(runs),
        label.equals(VIRTUAL_BEST) ? Double.NaN : meanOwnSeconds(runs),
        ratio,
        logged ? integral : Double.NaN);
  }

  private double meanSeconds(List<Row> runs) {
    return Statistics.shiftedGeometricMean(
        runs.stream().mapToDouble(seconds), Contestants.SECONDS_SHIFT);
  }

  /** NaN if a finished run has no time by the solver's own clock. */
  private double meanOwnSeconds(List<Row> runs) {
    if (runs.stream()
        .anyMatch(row -> Contestants.isFinished(row) && !row.has(Metric.SOLVER_SECONDS))) {
      return Double.NaN;
    }
    return Statistics.shiftedGeometricMean(
        runs.stream()
            .mapToDouble(
                row ->
                    Contestants.isFinished(row)
                        ? row.get(Metric.SOLVER_SECONDS)
                        : seconds.applyAsDouble(row)),
        Contestants.SECONDS_SHIFT);
  }

  private static String finding(List<Standing> field, String where) {
    Standing first = field.get(0);
    String opening = "Of " + Words.count(first.runs().size(), "run") + where + ", ";
    if (first.solved() == 0) {
      return opening + "no solver finished any.";
    }
    String lead =
        opening
            + first.label()
            + " solved "
            + first.solved()
            + " in a mean of "
            + Cell.round(first.seconds(), 2)
            + " s, with a shift of 1 s.";
    if (field.size() == 1) {
      return lead;
    }
    Standing second = field.get(1);
    if (second.solved() == 0) {
      return lead + " No other solver finished any.";
    }
    Statistics.Estimate ratio = second.ratio();
    return lead
        + " The next, "
        + second.label()
        + ", solved "
        + second.solved()
        + " and took "
        + Cell.round(ratio.value(), 3)
        + " times as long"
        + (Double.isNaN(ratio.low())
            ? "."
            : " ("
                + Cell.round(ratio.low(), 3)
                + " to "
                + Cell.round(ratio.high(), 3)
                + (ratio.pValue() < 0.05 ? ")." : "), which may be chance."));
  }

  private static Table<?> table(String name, String caption, List<Standing> standings) {
    return start(name, caption, standings)
        .column("runs", standing -> Cell.of(standing.runs().size()))
        .column("solved", standing -> Cell.of(standing.solved()))
        .column("wrong", standing -> Cell.of(standing.wrong()))
        .column("seconds", standing -> Cell.of(standing.seconds(), 3))
        .column("ratio", standing -> Cell.of(standing.ratio().value(), 3))
        .column("low", standing -> Cell.of(standing.ratio().low(), 3))
        .column("high", standing -> Cell.of(standing.ratio().high(), 3))
        .column("p_value", standing -> Cell.of(standing.ratio().pValue(), 2))
        .column("primal_integral", standing -> Cell.share(standing.primalIntegral()))
        .column("own_clock", standing -> Cell.of(standing.ownSeconds(), 3));
  }

  private static Table<?> resources(List<Standing> standings) {
    return start(
            "solver-resources",
            "Each competitor's version and cores, and its mean wall time, CPU time, time by its own"
                + " clock, and peak memory.",
            standings.stream()
                .filter(
                    standing ->
                        !standing.label().equals(VIRTUAL_BEST)
                            && standing.runs().get(0).job().variant().hasCompetitor())
                .toList())
        .column(
            "version",
            standing ->
                Cell.of(
                    Words.list(
                        standing.runs().stream()
                            .map(row -> row.get(Note.VERSION))
                            .filter(version -> !version.isEmpty())
                            .distinct())))
        .column(
            "cores",
            standing ->
                Cell.of(
                    Words.list(
                        standing.runs().stream()
                            .filter(row -> row.has(Metric.SECONDS))
                            .map(Rows::cores)
                            .distinct())))
        .column("seconds", standing -> Cell.of(standing.mean(Metric.SECONDS), 3))
        .column("cpu_seconds", standing -> Cell.of(standing.mean(Metric.CPU_SECONDS), 3))
        .column("solver_seconds", standing -> Cell.of(standing.mean(Metric.SOLVER_SECONDS), 3))
        .column("peak_megabytes", standing -> Cell.of(standing.mean(Metric.PEAK_MEGABYTES), 3));
  }

  private static Table<Standing> start(String name, String caption, List<Standing> standings) {
    return new Table<>(name, caption, standings)
        .column("scenario", standing -> Cell.of(standing.scenario()))
        .column("solver", standing -> Cell.of(standing.label()));
  }

  private Figure profile(String suffix) {
    return new Figure(
        "solvers-profile" + suffix,
        "Performance profile" + suffix,
        "Share of the runs that each solver finishes within a factor of the fastest one's time. A"
            + " line that stays below 1 has unsolved runs.",
        Figure.Axes.of(
            "factor over the least time (logarithmic)", "share of runs", Figure.Scale.LOGARITHMIC),
        PerformanceProfile.of(
                rows, contestants::label, Contestants::isFinished, CompetitionAnalysis::plotted)
            .entrySet()
            .stream()
            .map(
                entry ->
                    new Figure.Series(
                        entry.getKey(), Palette.ANY, Figure.Style.STEPS, entry.getValue()))
            .toList());
  }

  private Figure solvedOverTime(String suffix) {
    List<Row> finished = rows.stream().filter(Contestants::isFinished).toList();
    double first =
        finished.stream().mapToDouble(CompetitionAnalysis::plotted).min().orElse(1) / 1.5;
    double last =
        rows.stream().mapToDouble(seconds).filter(Double::isFinite).reduce(2 * first, Math::max);
    Function<List<Row>, List<Figure.Mark>> staircase =
        runs ->
            PerformanceProfile.staircase(
                runs.stream()
                    .filter(Contestants::isFinished)
                    .map(CompetitionAnalysis::plotted)
                    .toList(),
                runs.size(),
                first,
                last);
    List<Figure.Series> series = new ArrayList<>();
    Rows.by(rows, contestants::label)
        .forEach(
            (label, runs) ->
                series.add(
                    new Figure.Series(
                        label, Palette.ANY, Figure.Style.STEPS, staircase.apply(runs))));
    if (series.size() > 1) {
      series.add(
          new Figure.Series(
              VIRTUAL_BEST, Palette.BLACK, Figure.Style.STEPS, staircase.apply(virtualBest(rows))));
    }
    return new Figure(
        "solved-over-time" + suffix,
        "Solved over time" + suffix,
        "Share of the runs that each solver has finished after a given time.",
        Figure.Axes.of("seconds (logarithmic)", "share of runs", Figure.Scale.LOGARITHMIC),
        series);
  }

  private static double plotted(Row row) {
    return Math.max(SHORTEST_SECONDS, row.get(Metric.SECONDS));
  }
}
