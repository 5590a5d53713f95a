package org.boxcup.format.internal.nl;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The operators of an .nl expression that have a fixed number of operands, or a list of them. */
record Operator(String name, int operands) {
  /** In place of the number of operands: a count follows. */
  static final int LIST = -1;

  static final int PLUS = 0;
  static final int MINUS = 1;
  static final int TIMES = 2;
  static final int DIVIDE = 3;
  static final int POWER = 5;
  static final int NEGATE = 16;
  static final int SUM = 54;

  private static final Map<Integer, Operator> BY_CODE = new HashMap<>();

  static {
    add(2, 0, "+", "-", "*", "/", "mod", "^", "less");
    add(LIST, 11, "min", "max");
    add(1, 13, "floor", "ceil", "abs", "-");
    add(2, 20, "or", "and", "<", "<=", "=");
    add(2, 28, ">=", ">", "!=");
    add(1, 34, "not");
    add(3, 35, "if");
    add(1, 37, "tanh", "tan", "sqrt", "sinh", "sin", "log10", "log", "exp", "cosh", "cos", "atanh");
    add(2, 48, "atan2");
    add(1, 49, "atan", "asinh", "asin", "acosh", "acos");
    add(LIST, 54, "sum");
    add(2, 55, "div", "precision", "round", "trunc");
    add(LIST, 59, "count", "numberof");
  }

  private static void add(int operands, int firstCode, String... names) {
    IntStream.range(0, names.length)
        .forEach(place -> BY_CODE.put(firstCode + place, new Operator(names[place], operands)));
  }

  static Optional<Operator> of(int code) {
    return Optional.ofNullable(BY_CODE.get(code));
  }
}
