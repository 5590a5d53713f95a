package org.boxcup.cli.study;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.cli.table.Cell;
import org.boxcup.format.ReadOptions;
import org.boxcup.format.Triples;
import org.boxcup.generate.BoundDistribution;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Expand;
import org.boxcup.model.Term;
import org.boxcup.relax.Pairing;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Pieces;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Branching;
import org.boxcup.search.Method;
import org.boxcup.solve.LpSolver;
import org.boxcup.width.WidthSolver;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Turns TOML into a study, and finds every mistake in it before any work starts. */
final class StudyParser {
  private static final int MAXIMUM_COUNT = 1_000_000;
  private static final int MAXIMUM_PERMUTATIONS = 1000;

  /** Allowed at the top, and in a scenario that needs to differ. */
  private static final List<String> SETTING_KEYS =
      List.of(
          "relaxations",
          "measurements",
          "solver",
          "bound_solver",
          "gap",
          "tighten",
          "optima",
          "directions",
          "time_limit",
          "hybrid_threshold",
          "row_budget",
          "row_products",
          "optimum_methods",
          "methods",
          "branchings",
          "pairings",
          "competitors",
          "permutations",
          "bits",
          "partitions",
          "proofs",
          "copy_models");

  private static final List<String> GENERATOR_KEYS =
      List.of("generator", "count", "variables", "terms", "degree", "bounds");
  private static final List<String> BOUNDS_KEYS = List.of("distribution", "min", "max");
  private static final List<String> TOP_KEYS =
      join(List.of("title", "seed", "scenario", "relaxation", "competitor"), SETTING_KEYS);
  private static final List<String> SCENARIO_KEYS =
      join(
          List.of("name", "files"),
          join(GENERATOR_KEYS, join(SETTING_KEYS, List.of("as", "problem", "expand"))));

  private StudyParser() {}

  static Study parse(String text, Path folder) {
    TomlSection top = new TomlSection(toml(text), 1, TOP_KEYS);
    long seed = top.whole("seed", Long.MIN_VALUE, Long.MAX_VALUE).orElse(1L);
    List<Description> descriptions = new ArrayList<>();
    OwnMethods own = OwnMethodParser.parse(top, folder, descriptions);
    Settings shared = settings(top, Settings.defaults(own), own, folder);
    Map<String, Study.Group> groups = new LinkedHashMap<>();
    Map<TomlSection, List<Study.Group>> usersOfOptima = new LinkedHashMap<>();
    for (TomlSection scenario : top.sections("scenario", SCENARIO_KEYS)) {
      Settings settings = settings(scenario, shared, own, folder);
      requireEffort(scenario, Stream.of(settings));
      requireUseOfPieces(scenario, settings);
      if (settings.measurements().contains(Measurement.EFFORT)
          && settings.variants(Measurement.EFFORT).isEmpty()) {
        throw scenario.error(
            "methods",
            "the measurement effort has nothing to run; give it a method or a competitor");
      }
      for (Study.Group group :
          scenario.has("files")
              ? List.of(files(scenario, settings, folder, descriptions))
              : generated(scenario, settings, seed, descriptions)) {
        usersOfOptima
            .computeIfAbsent(scenario.has("optima") ? scenario : top, any -> new ArrayList<>())
            .add(group);
        if (groups.put(group.name(), group) != null) {
          throw scenario.error(
              "name", "two scenarios are called '" + group.name() + "'; give each its own name");
        }
      }
    }
    usersOfOptima.forEach(StudyParser::requireAMatch);
    requireEffort(top, groups.values().stream().map(Study.Group::settings));
    return new Study(
        text,
        top.text("title").orElse("Boxcup study"),
        seed,
        List.copyOf(groups.values()),
        own,
        descriptions);
  }

  /**
   * A published list that names none of the instances checks nothing, and the study would seem
   * checked.
   */
  private static void requireAMatch(TomlSection section, List<Study.Group> users) {
    Optional<String> file =
        section.text("optima").filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".solu"));
    if (file.isPresent()
        && users.stream()
            .noneMatch(
                group ->
                    group.instances().get().stream()
                        .anyMatch(
                            instance ->
                                KnownOptima.entry(group.settings().optima(), instance.name())
                                    .isPresent()))) {
      throw section.error(
          "optima",
          file.get()
              + " has no result for any instance, such as '"
              + users.get(0).instances().get().get(0).name()
              + "'; correct its names, or remove this key");
    }
  }

  /** These keys would otherwise be ignored in silence. */
  private static void requireEffort(TomlSection section, Stream<Settings> affected) {
    Optional<String> key =
        Stream.of("methods", "branchings", "pairings", "competitor", "competitors", "permutations")
            .filter(name -> section.has(name) && !section.isEmptyList(name))
            .findFirst();
    if (key.isPresent()
        && affected.noneMatch(settings -> settings.measurements().contains(Measurement.EFFORT))) {
      throw section.error(
          key.get(),
          "only the measurement effort uses it; add \"effort\" to measurements, or remove it");
    }
  }

  private static TomlParseResult toml(String text) {
    TomlParseResult result;
    try {
      result = Toml.parse(text);
    } catch (StackOverflowError nested) {
      throw new InputException(
          "brackets are nested too deeply for a study; check that this is the right file");
    }
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      throw new InputException(
          "line "
              + error.position().line()
              + ", column "
              + error.position().column()
              + ": "
              + error.getMessage()
              + "; in TOML, text needs quotes and paths need / for \\");
    }
    return result;
  }

  private static Settings settings(
      TomlSection section, Settings inherited, OwnMethods own, Path folder) {
    List<NamedRelaxation> known =
        Stream.concat(
                Stream.of(Relaxation.values()).map(NamedRelaxation::of),
                own.relaxations().values().stream().map(OwnMethods.OwnRelaxation::named))
            .toList();
    double threshold = section.number("hybrid_threshold").orElse(inherited.hybridThreshold());
    return new Settings(
        section.picks("relaxations", known, NamedRelaxation::label).orElse(inherited.relaxations()),
        section.choices("measurements", Measurement.class).orElse(inherited.measurements()),
        section.choice("solver", WidthSolver.class).orElse(inherited.solver()),
        section.choice("bound_solver", LpSolver.class).or(inherited::boundSolver),
        section
            .number("gap")
            .map(gap -> section.check("gap", () -> share(gap)))
            .orElse(inherited.gap()),
        section.flag("tighten").orElse(inherited.tighten()),
        section
            .text("optima")
            .map(file -> section.check("optima", () -> KnownOptima.read(folder.resolve(file))))
            .orElse(inherited.optima()),
        section.count("directions", 2, Integer.MAX_VALUE).orElse(inherited.directions()),
        section
            .check(
                "hybrid_threshold",
                () -> Recipe.of(Relaxation.HYBRID).withHybridThreshold(threshold))
            .hybridThreshold(),
        section.count("row_budget", 0, Integer.MAX_VALUE).orElse(inherited.rowBudget()),
        section.flag("row_products").orElse(inherited.rowProducts()),
        section.choices("optimum_methods", Method.class).orElse(inherited.optimumMethods()),
        section.isEmptyList("methods")
            ? List.of()
            : section.choices("methods", Method.class).orElse(inherited.methods()),
        section.choices("branchings", Branching.class).orElse(inherited.branchings()),
        section.choices("pairings", Pairing.class).orElse(inherited.pairings()),
        timeLimits(section, inherited.timeLimits()),
        section.isEmptyList("competitors")
            ? List.of()
            : section
                .picks(
                    "competitors",
                    List.copyOf(own.competitors().values()),
                    OwnMethods.Entrant::family)
                .orElse(inherited.competitors()),
        section.count("permutations", 1, MAXIMUM_PERMUTATIONS).orElse(inherited.permutations()),
        section.has("bits")
            ? section.lists(List.of("bits")).getOrDefault("bits", List.of()).stream()
                .map(count -> bits(section, count))
                .distinct()
                .toList()
            : inherited.bits(),
        section.choices("partitions", Partition.class).orElse(inherited.partitions()),
        section.flag("proofs").orElse(inherited.proofs()),
        section.flag("copy_models").orElse(inherited.copyModels()));
  }

  private static int bits(TomlSection section, Object count) {
    if (count instanceof Long whole && whole >= 0 && whole <= Pieces.MOST_BITS) {
      return whole.intValue();
    }
    throw section.error(
        "bits", "found " + count + "; expected whole numbers from 0 to " + Pieces.MOST_BITS);
  }

  /**
   * Bits would otherwise be ignored in silence, or leave a piecewise competitor nothing to solve.
   */
  private static void requireUseOfPieces(TomlSection section, Settings settings) {
    boolean raced =
        settings.measurements().contains(Measurement.EFFORT)
            && settings.competitors().stream()
                .anyMatch(entrant -> entrant.competitor().form().encoding().isPresent());
    if (raced && settings.grids().allMatch(grid -> grid.partition() == Partition.ADAPTIVE)) {
      throw section.error(
          "bits",
          "a competitor of a piecewise form needs a grid; give bits, and a partition other than"
              + " adaptive");
    }
    if (section.has("bits") && !raced && !settings.measurements().contains(Measurement.BOUND)) {
      throw section.error(
          "bits",
          "only the measurement bound and piecewise competitors use it; add one, or remove it");
    }
  }

  private static OptionalDouble share(double gap) {
    if (!(gap >= 0 && gap < 1)) {
      throw new InputException(
          "found " + gap + "; expected a share from 0 to below 1, such as 1e-4");
    }
    return OptionalDouble.of(gap);
  }

  /** One number for every measurement, or a table with one for each. */
  private static Map<Measurement, Duration> timeLimits(
      TomlSection section, Map<Measurement, Duration> inherited) {
    Map<Measurement, Duration> limits = new HashMap<>(inherited);
    boolean each = section.isSection("time_limit");
    TomlSection source =
        each
            ? section
                .section(
                    "time_limit", Stream.of(Measurement.values()).map(Measurement::label).toList())
                .orElseThrow()
            : section;
    for (Measurement measurement : Measurement.values()) {
      String key = each ? measurement.label() : "time_limit";
      source
          .number(key)
          .ifPresent(
              seconds ->
                  limits.put(measurement, source.check(key, () -> Deadline.ofSeconds(seconds))));
    }
    return limits;
  }

  /** One group for each point of the scenario's grid. */
  private static List<Study.Group> generated(
      TomlSection section, Settings settings, long seed, List<Description> descriptions) {
    if (!section.has("generator")
        && section
            .text("name")
            .filter(
                name ->
                    Stream.of(Scenario.values())
                        .anyMatch(known -> known.label().equalsIgnoreCase(name)))
            .isEmpty()) {
      throw section.error(
          "generator",
          "this scenario has no instances; give it a generator, such as \"dense\", or files");
    }
    Optional<TomlSection> bounds = section.section("bounds", BOUNDS_KEYS);
    Map<String, List<Object>> choices =
        section.lists(List.of("generator", "variables", "terms", "degree"));
    bounds.ifPresent(inner -> choices.putAll(inner.lists(BOUNDS_KEYS)));
    int count = section.count("count", 1, MAXIMUM_COUNT).orElse(Generator.WORST_CASE_UPPER_BOUND);
    List<Study.Group> groups = new ArrayList<>();
    for (Grid.Point point : section.check("generator", () -> Grid.of(choices))) {
      Generator generator = generator(section.at(point), bounds.map(inner -> inner.at(point)));
      String family =
          section
              .name()
              .orElse(
                  point.varied().contains("generator")
                      ? "generated"
                      : generator.scenario().label());
      String name = family + point.suffix();
      Map<String, String> values =
          new LinkedHashMap<>(Map.of("generator", generator.scenario().label()));
      point.values().forEach((key, value) -> values.putIfAbsent(key, Grid.text(value)));
      descriptions.add(describe(name, family, values, point.varied(), settings));
      groups.add(
          new Study.Group(
              name,
              settings,
              () ->
                  IntStream.range(0, count)
                      .mapToObj(index -> Instance.generated(name, generator, seed, index))
                      .toList()));
    }
    return groups;
  }

  private static Generator generator(TomlSection section, Optional<TomlSection> bounds) {
    Generator.Builder builder =
        Generator.builder(
            section
                .choice(section.has("generator") ? "generator" : "name", Scenario.class)
                .orElseThrow());
    section.count("variables", 1, Integer.MAX_VALUE).ifPresent(builder::variables);
    section.count("terms", 1, Integer.MAX_VALUE).ifPresent(builder::terms);
    section.count("degree", 2, Term.MAXIMUM_DEGREE).ifPresent(builder::degree);
    bounds.ifPresent(inner -> builder.bounds(distribution(inner)));
    return section.check("generator", builder::build);
  }

  private static Description describe(
      String name, String family, Map<String, String> own, List<String> varied, Settings settings) {
    Map<String, String> values = new LinkedHashMap<>(own);
    values.put("tighten", Boolean.toString(settings.tighten()));
    settings.gap().ifPresent(gap -> values.put("allowed_gap", Grid.text(gap)));
    values.put("width_solver", settings.solver().label());
    values.put("bound_solver", settings.lpSolver().label());
    values.put("hybrid_threshold", Grid.text(settings.hybridThreshold()));
    values.put("row_budget", Grid.text(settings.rowBudget()));
    return new Description(Description.Subject.SCENARIO, name, family, values, varied);
  }

  private static BoundDistribution distribution(TomlSection section) {
    BoundDistribution standard = BoundDistribution.STANDARD;
    BoundDistribution.Kind kind =
        section.choice("distribution", BoundDistribution.Kind.class).orElse(standard.kind());
    double least = section.number("min").orElse(standard.least());
    double greatest = section.number("max").orElse(standard.greatest());
    return section.check("min", () -> new BoundDistribution(kind, least, greatest));
  }

  private static Study.Group files(
      TomlSection section, Settings settings, Path folder, List<Description> descriptions) {
    for (String key : GENERATOR_KEYS) {
      if (section.has(key)) {
        throw section.error(
            key,
            "it describes generated instances, but this scenario has files; remove one of the two");
      }
    }
    ReadOptions options =
        new ReadOptions(
            section.choice("as", Triples.class),
            section.count("problem", 1, Integer.MAX_VALUE).stream()
                .mapToInt(Integer::intValue)
                .findAny(),
            section.choice("expand", Expand.class).orElse(Expand.AUTO));
    Map<String, Path> files = new TreeMap<>();
    for (String pattern : section.texts("files").orElseThrow()) {
      files.putAll(section.check("files", () -> Globs.match(folder, pattern)));
    }
    String name = section.name().orElse("files");
    descriptions.add(describe(name, name, Map.of(), List.of(), settings));
    return new Study.Group(
        name,
        settings,
        () ->
            files.entrySet().stream()
                .map(
                    file ->
                        Instance.inFile(Cell.of(file.getKey()).rounded(), file.getValue(), options))
                .toList());
  }

  private static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
