package org.boxcup.cli.study;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.format.internal.TextInput;

/** An experiment, as one TOML file describes it. */
public final class Study {
  /** The instances of one {@code [[scenario]]}, listed only when they are asked for. */
  record Group(String name, Settings settings, Supplier<List<Instance>> instances) {}

  private final String text;
  private final String title;
  private final long seed;
  private final List<Group> groups;

  private final OwnMethods own;
  private final List<Description> descriptions;

  Study(
      String text,
      String title,
      long seed,
      List<Group> groups,
      OwnMethods own,
      List<Description> descriptions) {
    this.text = text;
    this.title = title;
    this.seed = seed;
    this.groups = groups;
    this.own = own;
    this.descriptions = descriptions;
  }

  /** Reads and checks a study. Its file patterns start from its own folder. */
  public static Study read(Path file) {
    String text = TextInput.read(file).content();
    try {
      return parse(text, Objects.requireNonNull(file.toAbsolutePath().getParent()));
    } catch (InputException mistake) {
      throw mistake.at(file.toString());
    }
  }

  public static Study parse(String text, Path folder) {
    return StudyParser.parse(text, folder);
  }

  String text() {
    return text;
  }

  String title() {
    return title;
  }

  long seed() {
    return seed;
  }

  KnownOptima optima() {
    Map<String, Map<String, KnownOptima.Optimum>> byScenario = new LinkedHashMap<>();
    groups.forEach(group -> byScenario.put(group.name(), group.settings().optima()));
    return new KnownOptima(byScenario);
  }

  List<Group> groups() {
    return groups;
  }

  OwnMethods own() {
    return own;
  }

  List<Description> descriptions() {
    return descriptions;
  }

  /** Whether it defines a relaxation or a competitor. */
  public boolean hasOwnMethods() {
    return !own.isEmpty();
  }

  /** What it defines and never runs. */
  public List<String> warnings() {
    List<Variant> variants = variants();
    return Stream.concat(
            own.relaxations().keySet().stream()
                .filter(
                    name ->
                        variants.stream()
                            .noneMatch(variant -> variant.relaxationLabel().equals(name)))
                .map(name -> "no job uses the relaxation '" + name + "'; add it to relaxations"),
            own.competitors().keySet().stream()
                .filter(
                    name ->
                        variants.stream().noneMatch(variant -> variant.competitor().equals(name)))
                .map(name -> "no job uses the competitor '" + name + "'; add it to competitors"))
        .toList();
  }

  /** Those of all scenarios and measurements. */
  List<Variant> variants() {
    return groups.stream()
        .map(Group::settings)
        .flatMap(settings -> settings.measurements().stream().map(settings::variants))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }
}
