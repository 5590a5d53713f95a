package org.boxcup.format;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.boxcup.format.internal.Unsupported;
import org.boxcup.model.Relation;

/** Reads the BOUNDS section of an MPS file. */
final class MpsBounds {
  private static final Set<String> WITHOUT_VALUE = Set.of("FR", "MI", "PL", "BV");

  private final VariableTable variables;
  private final Set<String> bounded = new HashSet<>();
  private final Set<String> boundedBelow = new HashSet<>();

  /** Pyomo leaves a column that is only in products out of COLUMNS, and writes its bounds first. */
  private final Map<String, Token> awaited = new LinkedHashMap<>();

  MpsBounds(VariableTable variables) {
    this.variables = variables;
  }

  void read(MpsLine line, Predicate<Token> isWantedSet) {
    String type = line.word(0);
    boolean bare = WITHOUT_VALUE.contains(type);
    line.require("a type, a set, a column and a value", bare ? 2 : 3, 3, 4);
    // The set's name may be left out, and a value may follow a type that needs none.
    int place =
        line.size() == 4
                || (bare
                    && line.size() == 3
                    && (variables.has(line.get(2)) || !variables.has(line.get(1))))
            ? 2
            : 1;
    if (place == 2 && !isWantedSet.test(line.get(1))) {
      return;
    }
    Token name = line.get(place);
    if (!variables.has(name)) {
      awaited.putIfAbsent(name.text(), name);
      variables.declare(name);
    }
    if (type.equals("SC") || type.equals("SI")) {
      throw name.refusal(Unsupported.SEMI_CONTINUOUS);
    }
    double value = bare ? 0 : line.number(place + 1);
    switch (type) {
      case "LO", "LI" -> lower(name, value);
      case "UP", "UI" -> upper(name, value);
      case "MI" -> lower(name, Double.NEGATIVE_INFINITY);
      case "PL" -> upper(name, Double.POSITIVE_INFINITY);
      case "FX" -> both(name, value, value);
      case "FR" -> both(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      case "BV" -> both(name, 0, 1);
      default -> throw line.get(0).unexpected("LO, UP, FX, FR, MI, PL, BV, LI or UI");
    }
    if (Set.of("LI", "UI", "BV").contains(type)) {
      variables.makeInteger(name, false);
    }
    bounded.add(name.text());
  }

  void seeInProduct(Token name) {
    awaited.remove(name.text());
  }

  /** An integer between markers is binary unless it has a bound. */
  void finish(List<Token> marked) {
    awaited.values().stream()
        .findFirst()
        .ifPresent(
            name -> {
              throw name.error(
                  name.quoted() + " is not under COLUMNS; correct its spelling, or add it there");
            });
    marked.forEach(name -> variables.makeInteger(name, !bounded.contains(name.text())));
  }

  private void both(Token name, double lower, double upper) {
    lower(name, lower);
    upper(name, upper);
  }

  private void lower(Token name, double value) {
    boundedBelow.add(name.text());
    variables.bound(name, Relation.AT_LEAST, value);
  }

  private void upper(Token name, double value) {
    if (value < 0 && !boundedBelow.contains(name.text())) {
      variables.bound(name, Relation.AT_LEAST, Double.NEGATIVE_INFINITY);
    }
    variables.bound(name, Relation.AT_MOST, value);
  }
}
