package org.boxcup.cli.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.cli.table.Cell;

/** Every combination of the values that a study lists for some keys. */
final class Grid {
  private static final int MOST_POINTS = 10_000;

  /** One value for each key. {@code varied} are the keys that had several. */
  record Point(Map<String, Object> values, List<String> varied) {
    /** What tells this point's name from the others', such as " terms=100". */
    String suffix() {
      return varied.stream()
          .map(key -> " " + key + "=" + text(Objects.requireNonNull(values.get(key))))
          .collect(Collectors.joining());
    }
  }

  private Grid() {}

  /** The last key changes fastest. With no keys there is one point. */
  static List<Point> of(Map<String, List<Object>> choices) {
    List<String> varied =
        choices.entrySet().stream()
            .filter(entry -> entry.getValue().size() > 1)
            .map(Map.Entry::getKey)
            .toList();
    List<Point> points = List.of(new Point(Map.of(), varied));
    for (Map.Entry<String, List<Object>> choice : choices.entrySet()) {
      if ((long) points.size() * choice.getValue().size() > MOST_POINTS) {
        throw new InputException(
            "the lists make more than " + MOST_POINTS + " combinations; shorten them");
      }
      points =
          points.stream()
              .flatMap(
                  point ->
                      choice.getValue().stream()
                          .map(
                              value -> {
                                Map<String, Object> values = new LinkedHashMap<>(point.values());
                                values.put(choice.getKey(), value);
                                return new Point(values, varied);
                              }))
              .toList();
    }
    return points;
  }

  static String text(Object value) {
    return value instanceof Double real ? Cell.of(real, 0).exact() : value.toString();
  }
}
