package org.boxcup.format.internal.nl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.commons.numbers.core.DD;
import org.boxcup.InputException;
import org.boxcup.internal.Numbers;
import org.boxcup.model.internal.Expander;
import org.boxcup.model.internal.Expansion;
import org.jspecify.annotations.Nullable;

/** Reads the expressions of one file, and multiplies them out within limits. */
final class NlExpressions {
  static final int DEEPEST = 10_000;

  private static final int PIECEWISE_LINEAR = 64;

  /** An expression is a polynomial, or has a part that keeps it from being one. */
  sealed interface Value {}

  record Known(Expansion expansion) implements Value {}

  record Foreign(String cause) implements Value {}

  /** An operator that is waiting for operands. */
  private record Pending(int code, Operator operator, int needed, List<Value> operands) {}

  private final NlInput input;
  private final int variables;
  private final @Nullable Value[] defined;
  private final Expander expander;

  NlExpressions(NlInput input, NlHeader header, int mostTerms) {
    this.input = input;

    variables = header.variables();
    defined = new Value[header.defined()];
    expander = new Expander(mostTerms, input::error);
  }

  /** Reads a V segment. It is refused only if a row uses it. */
  void define() {
    int index = input.index("the defined variable", variables + defined.length) - variables;
    int entries = input.count();
    input.whole();
    if (index < 0) {
      throw input.damaged("a definition of an ordinary variable");
    }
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
    read(row);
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
            + ", which is not polynomial; write it with new variables and polynomial rows");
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
    // A copy, since sums reuse their operands.
    return value instanceof Known known
        ? new Known(expander.scaled(known.expansion(), DD.ONE, place))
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
                  .reduce((left, right) -> expander.sum(left, right, place))
                  .orElse(Expansion.of(0)));
      case Operator.MINUS ->
          new Known(
              expander.sum(
                  operands.get(0), expander.scaled(operands.get(1), DD.of(-1), place), place));
      case Operator.NEGATE -> new Known(expander.scaled(operands.get(0), DD.of(-1), place));
      case Operator.TIMES -> new Known(expander.product(operands.get(0), operands.get(1), place));
      case Operator.DIVIDE ->
          operands
              .get(1)
              .asConstant()
              .<Value>map(
                  divisor ->
                      divisor.hi() == 0
                          ? new Foreign("a division by zero")
                          : new Known(
                              expander.scaled(operands.get(0), divisor.reciprocal(), place)))
              .orElse(new Foreign("a division by a variable"));
      case Operator.SQUARE -> power(operands.get(0), 2, place);
      case Operator.POWER, Operator.CONSTANT_EXPONENT, Operator.CONSTANT_BASE ->
          operands
              .get(1)
              .asConstant()
              .map(exponent -> power(operands.get(0), exponent.doubleValue(), place))
              .orElse(new Foreign("a variable exponent"));
      default -> {
        double[] constants =
            operands.stream()
                .flatMap(operand -> operand.asConstant().stream())
                .mapToDouble(DD::doubleValue)
                .toArray();
        OptionalDouble value =
            constants.length < operands.size()
                ? OptionalDouble.empty()
                : Operator.of(code).orElseThrow().at(constants);
        yield value.isPresent() ? new Known(Expansion.of(value.getAsDouble())) : new Foreign(name);
      }
    };
  }

  private Value power(Expansion base, double exponent, String place) {
    Optional<DD> constant = base.asConstant();
    if (constant.isPresent()) {
      double value = Math.pow(constant.get().doubleValue(), exponent);
      return Double.isFinite(value)
          ? new Known(Expansion.of(value))
          : new Foreign("a power that has no finite value");
    }
    if (exponent < 0 || exponent != Math.rint(exponent)) {
      return new Foreign(
          exponent == 0.5
              ? "sqrt, as the exponent 0.5"
              : "the exponent " + Numbers.stable(exponent));
    }
    return new Known(expander.power(base, exponent, place));
  }

  void requireRoom(double terms, String place) {
    expander.requireRoom(terms, place);
  }
}
