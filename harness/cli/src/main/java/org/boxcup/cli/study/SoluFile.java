package org.boxcup.cli.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.boxcup.InputException;
import org.boxcup.format.internal.TextInput;

/**
 * The list of results that MIPLIB, MINLPLib and SCIP's test sets publish, with lines such as {@code
 * =opt= name 12.5}.
 */
final class SoluFile {
  private static final Pattern LINE = Pattern.compile("=(\\w+)=\\s+(\\S+)(?:\\s+(\\S+))?\\s*");

  /** These say nothing that a row's bound or point is held against. */
  private static final Set<String> SKIPPED = Set.of("bestdual", "unkn", "feas", "unbd");

  private SoluFile() {}

  static Map<String, KnownOptima.Optimum> read(Path file) {
    Map<String, KnownOptima.Optimum> optima = new TreeMap<>();
    List<String> lines = TextInput.read(file).content().lines().map(String::strip).toList();
    for (int index = 0; index < lines.size(); index++) {
      try {
        if (!lines.get(index).isEmpty() && !lines.get(index).startsWith("#")) {
          add(lines.get(index), optima);
        }
      } catch (InputException mistake) {
        throw mistake.at("line " + (index + 1)).at(file.toString());
      }
    }
    return optima;
  }

  private static void add(String text, Map<String, KnownOptima.Optimum> optima) {
    Matcher line = LINE.matcher(text);
    String mark = line.matches() ? line.group(1).toLowerCase(Locale.ROOT) : "";
    if (SKIPPED.contains(mark)) {
      return;
    }
    KnownOptima.Knowledge knowledge =
        switch (mark) {
          case "opt" -> KnownOptima.Knowledge.OPTIMUM;
          case "best" -> KnownOptima.Knowledge.POINT;
          case "inf" -> KnownOptima.Knowledge.INFEASIBLE;
          default ->
              throw new InputException(
                  "this is no line of a .solu file; write =opt=, =best= or =inf=, a name, and for"
                      + " the first two a value");
        };
    double value =
        knowledge == KnownOptima.Knowledge.INFEASIBLE
            ? 0
            : KnownOptima.number(Objects.requireNonNullElse(line.group(3), ""), "value");
    // A model may be listed with a best point and with its optimum, which says more.
    optima.merge(
        line.group(2),
        new KnownOptima.Optimum(value, KnownOptima.DEFAULT_TOLERANCE, knowledge),
        (first, second) -> {
          if ((first.knowledge() == KnownOptima.Knowledge.POINT)
                  == (second.knowledge() == KnownOptima.Knowledge.POINT)
              && !first.equals(second)) {
            throw new InputException("'" + line.group(2) + "' is listed twice; keep one");
          }
          return first.knowledge() == KnownOptima.Knowledge.POINT ? second : first;
        });
  }
}
