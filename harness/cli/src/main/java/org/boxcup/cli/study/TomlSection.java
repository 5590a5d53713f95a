package org.boxcup.cli.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.boxcup.InputException;
import org.boxcup.Labelled;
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
    return Optional.ofNullable(table.get(List.of(spelling(key))));
  }

  private String spelling(String key) {
    return spellings.getOrDefault(key, key);
  }

  private int lineOf(String spelling) {
    TomlPosition position = table.inputPositionOf(List.of(spelling));
    return position == null ? line : position.line();
  }
}
