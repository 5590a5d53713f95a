package org.boxcup.cli.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.cli.table.Cell;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One TOML table with typed values, whose every error gives a line. Keys may be in any letter case.
 */
final class TomlSection {
  private final TomlTable table;
  private final int line;
  private final Map<String, String> spellings = new HashMap<>();

  /** At a point of a grid, the one value that stands for each list. */
  private final Map<String, Object> chosen = new HashMap<>();

  /** Refuses any key that is not among {@code validKeys}. */
  TomlSection(TomlTable table, int line, List<String> validKeys) {
    this.table = table;
    this.line = line;
    for (String spelling : table.keySet()) {
      String key = spelling.toLowerCase(Locale.ROOT).replace('-', '_');
      if (!validKeys.contains(key)) {
        throw new InputException(
            "line "
                + lineOf(spelling)
                + ": unknown key '"
                + spelling
                + "'; choose from "
                + String.join(", ", validKeys)
                + (key.equals("seed") || key.equals("title")
                    ? ", or move it above the first [[scenario]]"
                    : ""));
      }
      if (spellings.put(key, spelling) != null) {
        throw error(key, "it is given twice; keep one");
      }
    }
  }

  /** The same section with these values in place of its lists. */
  TomlSection at(Grid.Point point) {
    TomlSection section = new TomlSection(table, line, List.copyOf(spellings.keySet()));
    section.chosen.putAll(point.values());
    return section;
  }

  /** The values of those of these keys that it has. A single value is a list of one. */
  Map<String, List<Object>> lists(List<String> keys) {
    Map<String, List<Object>> lists = new LinkedHashMap<>();
    keys.forEach(
        key ->
            value(key)
                .ifPresent(
                    value -> lists.put(key, items(key, value).stream().distinct().toList())));
    return lists;
  }

  /**
   * The same for an inner table whose keys are another program's, and so keep their spelling and
   * order.
   */
  Map<String, List<Object>> entries(String key) {
    Map<String, List<Object>> entries = new LinkedHashMap<>();
    value(key)
        .map(value -> expect(key, value, TomlTable.class, "a table in braces"))
        .ifPresent(
            inner -> {
              for (String name : inner.keySet()) {
                List<Object> values = items(key, Objects.requireNonNull(inner.get(List.of(name))));
                for (Object value : values) {
                  if (value instanceof TomlTable
                      || value instanceof TomlArray
                      || (name + value).matches("(?s).*\\p{Cc}.*")) {
                    throw error(
                        key,
                        "'"
                            + Cell.of(name).rounded()
                            + "' needs a number, a truth value, one line of text, or a list of"
                            + " those; a name with a full stop needs quotes");
                  }
                }
                entries.put(name, values.stream().distinct().toList());
              }
            });
    return entries;
  }

  /**
   * A stored row is one line, which is how a torn one is told from a whole one, so a name is one
   * line too.
   */
  Optional<String> name() {
    return text("name").filter(name -> !name.isBlank()).map(name -> Cell.of(name).rounded());
  }

  static boolean sameName(String first, String second) {
    return first.strip().replace('_', '-').equalsIgnoreCase(second.strip().replace('_', '-'));
  }

  boolean isEmptyList(String key) {
    return value(key).orElse("") instanceof TomlArray array && array.isEmpty();
  }

  /** The words of a command, in which a number is a word too and repeats count. */
  Optional<List<String>> words(String key) {
    return value(key)
        .map(
            value ->
                items(key, value).stream()
                    .map(
                        item ->
                            item instanceof Number
                                ? Grid.text(item)
                                : expect(key, item, String.class, "text in quotes"))
                    .toList());
  }

  /** The entries that a list of names picks from the known ones. Several may answer to one name. */
  <T> Optional<List<T>> picks(String key, List<T> known, Function<T, String> nameOf) {
    return texts(key)
        .map(
            names ->
                names.stream()
                    .flatMap(
                        name -> {
                          List<T> found =
                              known.stream()
                                  .filter(entry -> sameName(nameOf.apply(entry), name))
                                  .toList();
                          if (found.isEmpty()) {
                            throw error(
                                key,
                                "unknown name '"
                                    + name
                                    + "'; "
                                    + (known.isEmpty()
                                        ? "define it first"
                                        : "choose from "
                                            + known.stream()
                                                .map(nameOf)
                                                .distinct()
                                                .collect(Collectors.joining(", "))));
                          }
                          return found.stream();
                        })
                    .distinct()
                    .toList());
  }

  List<TomlSection> optionalSections(String key, List<String> validKeys) {
    return has(key) ? sections(key, validKeys) : List.of();
  }

  boolean has(String key) {
    return spellings.containsKey(key);
  }

  boolean isSection(String key) {
    return value(key).orElse("") instanceof TomlTable;
  }

  Optional<String> text(String key) {
    return value(key).map(value -> expect(key, value, String.class, "text in quotes"));
  }

  Optional<Long> whole(String key, long least, long greatest) {
    String expected =
        least == Long.MIN_VALUE
            ? "a whole number"
            : "a whole number from " + least + " to " + greatest;
    return value(key)
        .map(
            value -> {
              double approximate = expect(key, value, Number.class, expected).doubleValue();
              long whole = ((Number) value).longValue();
              if (approximate != (double) whole || whole < least || whole > greatest) {
                throw error(key, "found " + value + "; expected " + expected);
              }
              return whole;
            });
  }

  Optional<Integer> count(String key, int least, int greatest) {
    return whole(key, least, greatest).map(Long::intValue);
  }

  Optional<Boolean> flag(String key) {
    return value(key).map(value -> expect(key, value, Boolean.class, "true or false"));
  }

  Optional<Double> number(String key) {
    return value(key).map(value -> expect(key, value, Number.class, "a number").doubleValue());
  }

  /** A list of texts; a single one may go without brackets. */
  Optional<List<String>> texts(String key) {
    return value(key)
        .map(
            value ->
                items(key, value).stream()
                    .map(item -> expect(key, item, String.class, "text in quotes"))
                    .distinct()
                    .toList());
  }

  <E extends Enum<E> & Labelled> Optional<E> choice(String key, Class<E> type) {
    return text(key).map(text -> check(key, () -> Labelled.parse(type, text)));
  }

  <E extends Enum<E> & Labelled> Optional<List<E>> choices(String key, Class<E> type) {
    return texts(key)
        .map(
            texts ->
                check(
                    key,
                    () ->
                        texts.stream()
                            .map(text -> Labelled.parse(type, text))
                            .distinct()
                            .toList()));
  }

  Optional<TomlSection> section(String key, List<String> validKeys) {
    return value(key)
        .map(
            value ->
                new TomlSection(
                    expect(key, value, TomlTable.class, "a table in braces"),
                    lineOf(spelling(key)),
                    validKeys));
  }

  List<TomlSection> sections(String key, List<String> validKeys) {
    Object value =
        value(key).orElseThrow(() -> error(key, "there is none; add a [[" + key + "]] section"));
    List<TomlSection> sections = new ArrayList<>();
    for (Object item : items(key, value)) {
      int start =
          value instanceof TomlArray array
              ? array.inputPositionOf(sections.size()).line()
              : lineOf(spelling(key));
      sections.add(
          new TomlSection(
              expect(key, item, TomlTable.class, "a [[" + key + "]] section"), start, validKeys));
    }
    return sections;
  }

  /** Runs a step that may refuse this key's value, and gives its error the key's line. */
  <T> T check(String key, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException refusal) {
      throw error(key, refusal.getMessage());
    }
  }

  InputException error(String key, String message) {
    return new InputException("line " + lineOf(spelling(key)) + ": " + key + ": " + message);
  }

  private List<Object> items(String key, Object value) {
    List<Object> items = value instanceof TomlArray array ? array.toList() : List.of(value);
    if (items.isEmpty()) {
      throw error(key, "the list is empty; give at least one entry");
    }
    return items;
  }

  private <T> T expect(String key, Object value, Class<T> type, String expected) {
    if (!type.isInstance(value)) {
      String found =
          value instanceof TomlTable
              ? "a table"
              : value instanceof TomlArray
                  ? "a list"
                  : value instanceof String ? "\"" + value + "\"" : value.toString();
      throw error(key, "found " + found + "; expected " + expected);
    }
    return type.cast(value);
  }

  private Optional<Object> value(String key) {
    return Optional.ofNullable(
        chosen.containsKey(key) ? chosen.get(key) : table.get(List.of(spelling(key))));
  }

  private String spelling(String key) {
    return spellings.getOrDefault(key, key);
  }

  private int lineOf(String spelling) {
    TomlPosition position = table.inputPositionOf(List.of(spelling));
    return position == null ? line : position.line();
  }
}
