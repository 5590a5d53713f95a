package org.boxcup.format;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;

/** Spots names that are legal PIP but were probably meant as something else. */
final class LikelySlips {
  private LikelySlips() {}

  /** A warning about the first such name. Only one with no bounds or no use is suspected. */
  static Optional<String> first(Program program) {
    Set<String> names =
        program.variables().stream().map(Variable::name).collect(Collectors.toSet());
    BitSet used = new BitSet();
    program.terms().forEach(term -> term.factors().forEach(factor -> used.set(factor.variable())));
    Map<String, String> unused = new HashMap<>();
    IntStream.range(0, program.variables().size())
        .filter(index -> !used.get(index))
        .mapToObj(index -> program.variables().get(index).name())
        .forEach(name -> unused.put(name.toLowerCase(Locale.ROOT), name));
    return used.stream()
        .mapToObj(program.variables()::get)
        .filter(variable -> Double.isInfinite(variable.bounds().upper()))
        .flatMap(variable -> slip(variable.name(), names, unused).stream())
        .findFirst();
  }

  private static Optional<String> slip(String name, Set<String> names, Map<String, String> unused) {
    String twin = unused.get(name.toLowerCase(Locale.ROOT));
    if (twin != null) {
      return Optional.of(
          "'"
              + twin
              + "' is never used, and is not the same variable as '"
              + name
              + "'; names are case-sensitive");
    }
    if (name.startsWith("#") || name.startsWith("%") || name.endsWith(";")) {
      return Optional.of(
          "'"
              + name
              + "' is read as a variable; a comment starts with \\, and no line ends in a"
              + " semicolon");
    }
    if (name.startsWith("(") && names.contains(name.substring(1, name.length() - 1))) {
      return Optional.of(
          "'"
              + name
              + "' is read as a variable of its own; if the brackets are not part of its name,"
              + " remove them");
    }
    return isRunTogether(name, names)
        ? Optional.of(
            "'"
                + name
                + "' is read as one variable; for a product, put blanks or * between its factors")
        : Optional.empty();
  }

  /** Whether the name is two or more different names, one after the other. */
  private static boolean isRunTogether(String name, Set<String> names) {
    BitSet ends = new BitSet();
    ends.set(0);
    for (int start = 0; start >= 0 && start < name.length(); start = ends.nextSetBit(start + 1)) {
      for (int end = start + 1; end <= name.length(); end++) {
        if (end - start < name.length() && names.contains(name.substring(start, end))) {
          ends.set(end);
        }
      }
    }
    return ends.get(name.length());
  }
}
