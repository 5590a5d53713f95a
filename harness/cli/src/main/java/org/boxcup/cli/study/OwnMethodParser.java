package org.boxcup.cli.study;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.Labelled;
import org.boxcup.cli.competitor.Competitor;
import org.boxcup.cli.competitor.FileFormat;
import org.boxcup.cli.competitor.Kind;
import org.boxcup.cli.competitor.ModelForm;
import org.boxcup.cli.process.CommandWords;
import org.boxcup.internal.Deadline;
import org.boxcup.relax.Relaxation;

/** Reads a study's {@code [[relaxation]]} and {@code [[competitor]]} sections. */
final class OwnMethodParser {
  private static final List<String> RELAXATION_KEYS =
      List.of("name", "base", "command", "depends", "time_limit");
  private static final List<String> COMPETITOR_KEYS =
      List.of(
          "name", "kind", "form", "options", "path", "command", "format", "local", "cores",
          "depends");
  private static final List<String> PLACEHOLDERS =
      List.of("model", "solution", "time_limit", "gap", "cores");

  private final Path folder;
  private final List<Description> descriptions;
  private final Map<String, OwnMethods.OwnRelaxation> relaxations = new LinkedHashMap<>();
  private final Map<String, OwnMethods.Entrant> competitors = new LinkedHashMap<>();

  private OwnMethodParser(Path folder, List<Description> descriptions) {
    this.folder = folder;
    this.descriptions = descriptions;
  }

  /** Adds a description of each competitor to the list. */
  static OwnMethods parse(TomlSection top, Path folder, List<Description> descriptions) {
    OwnMethodParser parser = new OwnMethodParser(folder, descriptions);
    top.optionalSections("relaxation", RELAXATION_KEYS).forEach(parser::addRelaxation);
    top.optionalSections("competitor", COMPETITOR_KEYS).forEach(parser::addCompetitors);
    return new OwnMethods(parser.relaxations, parser.competitors);
  }

  private void addRelaxation(TomlSection section) {
    String name =
        section
            .name()
            .orElseThrow(
                () ->
                    section.error("name", "this relaxation has none; give it one for the tables"));
    if (Stream.concat(
            Stream.of(Relaxation.values()).map(Relaxation::label), relaxations.keySet().stream())
        .anyMatch(taken -> TomlSection.sameName(taken, name))) {
      throw section.error(
          "name", "there is a relaxation called '" + name + "' already; choose another name");
    }
    Relaxation base = section.choice("base", Relaxation.class).orElse(Relaxation.BEST);
    CommandWords command =
        command(section)
            .orElseThrow(
                () ->
                    section.error(
                        "command",
                        "this relaxation has none; give one such as [\"python3\", \"rule.py\"]"));
    Optional<Duration> limit =
        section
            .number("time_limit")
            .map(seconds -> section.check("time_limit", () -> Deadline.ofSeconds(seconds)));
    relaxations.put(
        name,
        new OwnMethods.OwnRelaxation(
            new NamedRelaxation(name, base),
            command,
            limit,
            name + " " + limit + identity(section, command)));
  }

  private void addCompetitors(TomlSection section) {
    Kind kind =
        section.has("kind") || !section.has("command")
            ? section
                .choice(section.has("kind") || !namesAKind(section) ? "kind" : "name", Kind.class)
                .orElseThrow(
                    () ->
                        section.error(
                            "kind",
                            "this competitor has none; choose from "
                                + labels(List.of(Kind.values()))))
            : Kind.COMMAND;
    String family = section.name().orElse(kind.label());
    ModelForm form = section.choice("form", ModelForm.class).orElse(kind.defaultForm());
    FileFormat format =
        section
            .choice("format", FileFormat.class)
            .orElse(kind.formats().isEmpty() ? FileFormat.PIP : kind.formats().get(0));
    if (section.has("format") && !kind.formats().contains(format)) {
      throw section.error(
          "format",
          kind.label()
              + (kind.formats().isEmpty()
                  ? " gets a file of its own kind; remove this key"
                  : " does not read it; choose from " + labels(kind.formats())));
    }
    Optional<CommandWords> given = command(section);
    if (given.isEmpty() && kind.program().isEmpty()) {
      throw section.error(
          "command",
          "a competitor of the kind "
              + kind.label()
              + " needs one, such as "
              + (kind == Kind.AMPL
                  ? "\"ipopt\""
                  : "[\"./mine\", \"{model}\", \"{solution}\", \"{time_limit}\"]"));
    }
    CommandWords command = given.orElseGet(() -> new CommandWords(kind.program(), folder));
    boolean local = section.flag("local").orElse(false);
    int cores = section.count("cores", 1, Integer.MAX_VALUE).orElse(1);
    Map<String, List<Object>> choices = section.entries("options");
    if (kind == Kind.COMMAND) {
      requireMatchingPlaceholders(section, command, choices.keySet());
    }
    String shared =
        kind
            + " "
            + form
            + " "
            + format
            + " "
            + local
            + (cores == 1 ? "" : " " + cores + " cores")
            + given.map(words -> identity(section, words)).orElse("");
    for (Grid.Point point : section.check("options", () -> Grid.of(choices))) {
      List<Competitor.Option> options =
          point.values().entrySet().stream()
              .map(
                  entry ->
                      new Competitor.Option(
                          entry.getKey(),
                          Grid.text(entry.getValue()),
                          entry.getValue() instanceof String))
              .toList();
      String name = family + point.suffix();
      Map<String, String> settings = new LinkedHashMap<>();
      settings.put("kind", kind.label());
      settings.put("form", form.label());
      options.forEach(option -> settings.put(Description.OPTION + option.name(), option.value()));
      String identity = name + "\n" + shared + new TreeMap<>(settings);
      if (competitors.put(
              name,
              new OwnMethods.Entrant(
                  new Competitor(
                      name,
                      kind,
                      form,
                      format,
                      command,
                      options,
                      local,
                      cores,
                      section.has("format") || kind == Kind.COMMAND),
                  family,
                  identity))
          != null) {
        throw section.error(
            "name", "two competitors are called '" + name + "'; give each its own name");
      }
      descriptions.add(
          new Description(
              Description.Subject.COMPETITOR,
              name,
              family,
              settings,
              point.varied().stream().map(key -> Description.OPTION + key).toList()));
    }
  }

  private static boolean namesAKind(TomlSection section) {
    return section
        .name()
        .filter(
            name ->
                Stream.of(Kind.values()).anyMatch(kind -> TomlSection.sameName(kind.label(), name)))
        .isPresent();
  }

  private static String labels(List<? extends Labelled> choices) {
    return choices.stream().map(Labelled::label).collect(Collectors.joining(", "));
  }

  private Optional<CommandWords> command(TomlSection section) {
    if (section.has("path") && section.has("command")) {
      throw section.error("path", "the command names the program already; remove one of the two");
    }
    String key = section.has("path") ? "path" : "command";
    return section
        .words(key)
        .map(words -> section.check(key, () -> new CommandWords(words, folder)));
  }

  /**
   * An option that no word mentions would be ignored in silence, and a grid over it would show only
   * noise.
   */
  private static void requireMatchingPlaceholders(
      TomlSection section, CommandWords command, Set<String> options) {
    List<String> used =
        command.words().stream()
            .flatMap(word -> Competitor.PLACEHOLDER.matcher(word).results())
            .map(match -> match.group(1))
            .toList();
    options.stream()
        .filter(option -> !used.contains(option))
        .findFirst()
        .ifPresent(
            option -> {
              throw section.error(
                  "options",
                  "the command does not use '"
                      + option
                      + "'; put {"
                      + option
                      + "} in one of its words");
            });
    command.words().stream()
        .filter(word -> word.matches("\\{\\w+}"))
        .map(word -> word.substring(1, word.length() - 1))
        .filter(name -> !PLACEHOLDERS.contains(name) && !options.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw section.error(
                  "command",
                  "nothing fills {"
                      + name
                      + "}; choose from "
                      + String.join(", ", PLACEHOLDERS)
                      + ", or add it to options");
            });
  }

  private String identity(TomlSection section, CommandWords command) {
    List<Path> files = new ArrayList<>(command.files());
    section
        .texts("depends")
        .orElse(List.of())
        .forEach(
            pattern ->
                files.addAll(
                    section.check("depends", () -> Globs.match(folder, pattern)).values()));
    return "\n"
        + String.join("\n", command.words())
        + "\n"
        + section.check("command", () -> files.stream().map(Hashes::of).toList());
  }
}
