package org.boxcup.format.internal.nl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.commons.numbers.core.DD;
import org.boxcup.InputException;
import org.boxcup.model.internal.Definer;
import org.boxcup.model.internal.Expansion;
import org.jspecify.annotations.Nullable;

/** Reads the expressions of one file, as polynomials in its variables and in defined ones. */
final class NlExpressions {
  static final int DEEPEST = 10_000;

  private static final int PIECEWISE_LINEAR = 64;

  /** An expression is understood, or has a part that is not. */
  sealed interface Value {}

  record Known(Expansion expansion) implements Value {}

  record Foreign(String cause) implements Value {}

  /** An operator that is waiting for operands. */
  private record Pending(int code, Operator operator, int needed, List<Value> operands) {}

  private final NlInput input;
  private final int variables;
  private final @Nullable Value[] defined;
  private final Definer definer;

  /** The definitions that each V segment needs. */
  private final Map<Integer, BitSet> needs = new HashMap<>();

  NlExpressions(NlInput input, NlHeader header, Definer definer) {
    this.input = input;

    variables = header.variables();
    defined = new Value[header.defined()];
    this.definer = definer;
  }

  /** Reads a V segment. It is refused only if a row uses it. */
  void define() {
    int index = input.index("the defined variable", variables + defined.length) - variables;
    int entries = input.count();
    input.whole();
    if (index < 0) {
      throw input.damaged("a definition of an ordinary variable");
    }
    needs.put(index, definer.aside(() -> define(index, entries)));
  }

  private void define(int index, int entries) {
    List<Value> parts = new ArrayList<>();
    String place = "defined variable " + (index + 1);
    for (int entry = 0; entry < entries; entry++) {
      parts.add(
          apply(
              Operator.TIMES,
              "*",
              List.of(variable(place), new Known(Expansion.of(input.coefficient()))),
              place));
    }
    parts.add(read(place));
    defined[index] = apply(Operator.SUM, "sum", parts, place);
  }

  /** Passes an expression that nothing uses. */
  void skip(String row) {
    definer.aside(() -> read(row));
  }

  /** Reads the expression of a row. */
  Expansion polynomial(String row) {
    Value value = read(row);
    if (value instanceof Foreign foreign) {
      throw refusal(row, foreign.cause());
    }
    return ((Known) value).expansion();
  }

  private InputException refusal(String row, String cause) {
    return input.error(
        row
            + " uses "
            + cause
            + ", which Boxcup does not know; write it with sums, products, divisions, powers,"
            + " roots, exp, log, abs, sin and cos");
  }

  private Value read(String place) {
    Deque<Pending> stack = new ArrayDeque<>();
    while (true) {
      char letter = input.letter();
      if (letter == 'o') {
        stack.push(operator(place));
        if (stack.size() > DEEPEST) {
          throw input.error(
              place
                  + " is nested deeper than the limit of "
                  + DEEPEST
                  + "; write it as a sum, or with new variables");
        }
      } else if (stack.isEmpty()) {
        return leaf(letter, place);
      } else {
        stack.element().operands().add(leaf(letter, place));
      }
      while (stack.element().operands().size() == stack.element().needed()) {
        Pending done = stack.pop();
        Value value = apply(done.code(), done.operator().name(), done.operands(), place);
        if (stack.isEmpty()) {
          return value;
        }
        stack.element().operands().add(value);
      }
    }
  }

  private Pending operator(String place) {
    int code = input.operator();
    Operator operator =
        Operator.of(code)
            .orElseThrow(
                () ->
                    refusal(
                        place,
                        code == PIECEWISE_LINEAR
                            ? "a piecewise-linear term"
                            : "the operator o" + code));
    return new Pending(
        code,
        operator,
        operator.operands() == Operator.LIST ? input.count() : operator.operands(),
        new ArrayList<>());
  }

  private Value leaf(char letter, String place) {
    return switch (letter) {
      case 'n' -> new Known(Expansion.of(input.coefficient()));
      case 's' -> new Known(Expansion.of(input.shortWhole()));
      case 'l' -> new Known(Expansion.of(input.constantWhole()));
      case 'v' -> variable(place);
      case 'f', 'h' -> throw refusal(place, "an imported function");
      default -> throw input.damaged("'" + letter + "' in an expression");
    };
  }

  private Value variable(String place) {
    int index = input.index("the variable", variables + defined.length);
    if (index < variables) {
      return new Known(Expansion.of(0).plusVariable(1, index));
    }
    Value value = defined[index - variables];
    if (value == null) {
      throw input.damaged("a defined variable before its definition");
    }
    definer.include(Objects.requireNonNull(needs.get(index - variables)));
    // A copy, since sums reuse their operands.
    return value instanceof Known known
        ? new Known(definer.scaled(known.expansion(), DD.ONE, place))
        : value;
  }

  private Value apply(int code, String name, List<Value> values, String place) {
    List<Expansion> operands = new ArrayList<>(values.size());
    for (Value value : values) {
      if (!(value instanceof Known known)) {
        return Set.of("if", "and", "or").contains(name) ? new Foreign(name) : value;
      }
      operands.add(known.expansion());
    }
    return switch (code) {
      case Operator.PLUS, Operator.SUM ->
          new Known(
              operands.stream()
                  .reduce((left, right) -> definer.sum(left, right, place))
                  .orElse(Expansion.of(0)));
      case Operator.MINUS ->
          new Known(
              definer.sum(
                  operands.get(0), definer.scaled(operands.get(1), DD.of(-1), place), place));
      case Operator.NEGATE -> new Known(definer.scaled(operands.get(0), DD.of(-1), place));
      case Operator.TIMES -> new Known(definer.product(operands.get(0), operands.get(1), place));
      case Operator.DIVIDE ->
          operands.get(1).size() == 0
              ? new Foreign("a division by zero")
              : new Known(definer.quotient(operands.get(0), operands.get(1), place));
      case Operator.SQUARE -> power(operands.get(0), 2, place);
      case Operator.POWER, Operator.CONSTANT_EXPONENT, Operator.CONSTANT_BASE ->
          operands
              .get(1)
              .asConstant()
              .map(exponent -> power(operands.get(0), exponent.doubleValue(), place))
              .orElseGet(
                  () ->
                      operands.get(0).asConstant().filter(base -> base.hi() <= 0).isPresent()
                          ? new Foreign("a variable exponent on a base of 0 or less")
                          : new Known(definer.power(operands.get(0), operands.get(1), place)));
      default -> {
        double[] constants =
            operands.stream()
                .flatMap(operand -> operand.asConstant().stream())
                .mapToDouble(DD::doubleValue)
                .toArray();
        Operator operator = Operator.of(code).orElseThrow();
        if (constants.length < operands.size()) {
          yield operator
              .function()
              .<Value>map(function -> new Known(definer.call(function, operands.get(0))))
              .orElse(new Foreign(name));
        }
        OptionalDouble value = operator.at(constants);
        yield value.isPresent()
            ? new Known(Expansion.of(value.getAsDouble()))
            : new Foreign(
                operator.function().isPresent() ? name + " where it has no finite value" : name);
      }
    };
  }

  private Value power(Expansion base, double exponent, String place) {
    return base.asConstant()
            .filter(number -> !Double.isFinite(StrictMath.pow(number.doubleValue(), exponent)))
            .isPresent()
        ? new Foreign("a power that has no finite value")
        : new Known(definer.power(base, exponent, place));
  }
}
