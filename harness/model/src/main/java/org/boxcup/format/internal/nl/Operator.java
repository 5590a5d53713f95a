package org.boxcup.format.internal.nl;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.internal.Compositions;
import org.boxcup.model.internal.Formula;

/** The operators of an .nl expression that have a fixed number of operands, or a list of them. */
record Operator(String name, int operands) {
  /** In place of the number of operands: a count follows. */
  static final int LIST = -1;

  /** Of the functions of numbers, these round nothing. */
  private static final Set<String> EXACT = Set.of("mod", "min", "max", "floor", "ceil", "div");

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
    add(2, 76, "^");
    add(1, 77, "^");
    add(2, 78, "^");
  }

  /** The formula of this operator. */
  Formula on(List<Formula> operands) {
    if (Set.of("if", "not", "and", "or").contains(name)
        && !operands.subList(0, name.equals("if") ? 1 : operands.size()).stream()
            .allMatch(Formula::isCondition)) {
      return Formula.of(
          new Formula.Numeric(name + " on a value that is no comparison", this::at, false));
    }
    // A function of numbers alone is computed in one step, which rounds least.
    boolean ofNumbers = operands.stream().allMatch(Formula::isConstant) && !Double.isNaN(at(1, 1));
    return (ofNumbers ? Optional.<Formula>empty() : Compositions.of(name, operands))
        .map(formula -> isLogical() ? formula.asCondition() : formula)
        .orElseGet(() -> plain(operands));
  }

  private boolean isLogical() {
    return Set.of("or", "and", "not", "<", "<=", "=", ">=", ">", "!=").contains(name);
  }

  private Formula plain(List<Formula> operands) {
    return switch (name) {
      case "+", "sum" -> new Formula(Formula.Operation.SUM, operands);
      case "-" ->
          operands.size() == 1
              ? operands.get(0).times(-1)
              : Formula.of(Formula.Operation.SUM, operands.get(0), operands.get(1).times(-1));
      case "*" -> new Formula(Formula.Operation.PRODUCT, operands);
      case "/" -> new Formula(Formula.Operation.QUOTIENT, operands);
      case "^" ->
          Formula.of(
              Formula.Operation.POWER,
              operands.get(0),
              operands.size() == 1 ? Formula.of(2) : operands.get(1));

      default ->
          new Formula(
              UnaryFunction.named(name)
                  .<Formula.Node>map(Formula.Call::new)
                  .orElseGet(() -> new Formula.Numeric(name, this::at, !EXACT.contains(name))),
              operands);
    };
  }

  /** Its value at constants, for the functions of numbers. */
  private double at(double... values) {
    double first = values.length == 0 ? Double.NaN : values[0];
    double second = values.length < 2 ? Double.NaN : values[1];
    return switch (name) {
      case "mod" -> first % second;
      case "less" -> Math.max(0, first - second);
      case "min" -> Arrays.stream(values).min().orElse(Double.NaN);
      case "max" -> Arrays.stream(values).max().orElse(Double.NaN);
      case "floor" -> Math.floor(first);
      case "ceil" -> Math.ceil(first);

      case "div" -> first / second < 0 ? Math.ceil(first / second) : Math.floor(first / second);

      case "tan" -> StrictMath.tan(first);
      case "asin" -> StrictMath.asin(first);
      case "acos" -> StrictMath.acos(first);

      case "atan2" -> StrictMath.atan2(first, second);
      case "acosh" -> StrictMath.log1p(first - 1 + Math.sqrt((first - 1) * (first + 1)));
      case "atanh" -> (StrictMath.log1p(first) - StrictMath.log1p(-first)) / 2;
      default -> Double.NaN;
    };
  }

  private static void add(int operands, int firstCode, String... names) {
    IntStream.range(0, names.length)
        .forEach(place -> BY_CODE.put(firstCode + place, new Operator(names[place], operands)));
  }

  static Optional<Operator> of(int code) {
    return Optional.ofNullable(BY_CODE.get(code));
  }
}
