package org.boxcup.format;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which names the readers of a format take as they are. */
enum NameRules {
  // COIN-OR stops at 100 characters, and GLPK takes a leading $ for a comment. HiGHS reads the
  // start
  // of "inflow" or "nanometres" as a number, and a semicolon as the end of the line.
  LP("(?!(?i)inf|nan)[A-Za-z!#%&?@_][A-Za-z0-9!#$%&;?@_.~(),]{0,89}"),
  MPS("[A-Za-z!#%&;?@_][A-Za-z0-9!#$%&;?@_.~(),\\[\\]]{0,89}"),
  PIP(".*"),
  // A .col file has one name on each line.
  NL("(?! )\\P{Cc}++(?<! )");

  /** Words that HiGHS takes for a section of an MPS file, besides those that Boxcup does. */
  private static final Set<String> MPS_WORDS =
      Set.of("delayedrows", "modelcuts", "pwlnam", "pwlcon", "marker", "'marker'");

  private static final Set<String> VALUES = Set.of("free", "inf", "infinity", "nan");

  private final Pattern safe;

  NameRules(String safe) {
    this.safe = Pattern.compile(safe);
  }

  boolean accept(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return safe.matcher(name).matches()
        && (this == NL || (!Section.isReserved(name) && !VALUES.contains(lower)))
        && switch (this) {
          case LP -> hasOnlyIndices(name);
          case MPS ->
              MpsParser.Heading.named(name).isEmpty()
                  && !MPS_WORDS.contains(lower)
                  && !lower.equals("bound");
          case PIP -> Lexer.isName(name);
          case NL -> true;
        };
  }

  /** Spellings from which the name is still known at a glance. */
  Stream<String> respell(String name) {
    String plain =
        name.replace('[', '(').replace(']', ')').replace("'", "").replaceAll("[ \\-]", "_");
    return Stream.of(plain, "_" + plain);
  }

  private static boolean hasOnlyIndices(String name) {
    return (name.indexOf('(') < 0 && name.indexOf(')') < 0) || Lexer.isName(name);
  }
}
