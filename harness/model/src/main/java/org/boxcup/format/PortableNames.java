package org.boxcup.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Hands out distinct names that a format's readers accept, keeping the user's wherever it can. */
final class PortableNames {
  static final String OBJECTIVE = "obj";

  private final NameRules rules;

  private final String prefix;
  private final List<String> notes;

  /** Every name that is wanted or was made up, and whether it has been handed out. */
  private final Map<String, Boolean> claimed = new HashMap<>();

  private int counter;

  PortableNames(NameRules rules, String prefix, Stream<String> wanted, List<String> notes) {
    this.rules = rules;
    this.prefix = prefix;
    wanted.forEach(name -> claimed.put(name, false));
    this.notes = notes;
  }

  /** The stem, lengthened until no wanted name is that and a number. */
  String unusedPrefix(String stem) {
    Pattern numbered = Pattern.compile(stem + "\\d+");
    return claimed.keySet().stream().anyMatch(numbered.asMatchPredicate())
        ? unusedPrefix(stem + "_")
        : stem;
  }

  /** The name itself the first time, if it is safe; otherwise one like it, or a numbered one. */
  String claim(String name) {
    boolean safe = !name.isEmpty() && rules.accept(name);
    if (safe && !Objects.equals(claimed.put(name, true), true)) {
      return name;
    }
    String other =
        safe
            ? ""
            : rules
                .respell(name)
                .filter(spelling -> rules.accept(spelling) && isFree(spelling))
                .findFirst()
                .orElse("");
    while (other.isEmpty() || !isFree(other)) {
      other = (safe ? name + "#" : prefix) + ++counter;
    }
    claimed.put(other, true);
    if (!safe && !name.isEmpty()) {
      notes.add(other + " stands for " + name.replaceAll("\\p{Cntrl}", " "));
    }
    return other;
  }

  private boolean isFree(String name) {
    return !claimed.containsKey(name);
  }
}
