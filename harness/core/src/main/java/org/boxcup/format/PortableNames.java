package org.boxcup.format;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hands out distinct names that LP and MPS readers accept, keeping the user's wherever it can. */
final class PortableNames {
  static final String OBJECTIVE = "obj";

  // COIN-OR stops at 100 characters, and GLPK takes a leading $ for a comment.
  private static final Pattern SAFE =
      Pattern.compile("[A-Za-z!#%&;?@_][A-Za-z0-9!#$%&;?@_.~]{0,89}");
  private static final Set<String> RESERVED =
      Set.of("free", "inf", "infinity", "subject", "such", "semi", "semis", "sos", "nan");

  private final String prefix;
  private final List<String> notes;
  private final Set<String> wanted;
  private final Set<String> claimed = new HashSet<>();
  private int counter;

  PortableNames(String prefix, Stream<String> wanted, List<String> notes) {
    this.prefix = prefix;
    this.wanted = wanted.collect(Collectors.toSet());
    this.notes = notes;
  }

  /** The stem, lengthened until no wanted name is that and a number. */
  String unusedPrefix(String stem) {
    Pattern numbered = Pattern.compile(stem + "\\d+");
    return wanted.stream().anyMatch(numbered.asMatchPredicate()) ? unusedPrefix(stem + "_") : stem;
  }

  /** The name itself the first time, if it is safe; otherwise a numbered one. */
  String claim(String name) {
    boolean safe =
        !name.isEmpty()
            && SAFE.matcher(name).matches()
            && Section.named(name).isEmpty()
            && !RESERVED.contains(name.toLowerCase(Locale.ROOT));
    if (safe && claimed.add(name)) {
      return name;
    }
    String numbered;
    do {
      numbered = (safe ? name + "#" : prefix) + ++counter;
    } while (wanted.contains(numbered));
    if (!safe && !name.isEmpty()) {
      notes.add(numbered + " stands for " + name.replaceAll("\\p{Cntrl}", " "));
    }
    return numbered;
  }
}
