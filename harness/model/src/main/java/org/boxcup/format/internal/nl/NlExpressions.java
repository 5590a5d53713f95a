package org.boxcup.format.internal.nl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.model.internal.Definer;
import org.boxcup.model.internal.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Reads the expressions of one file as they stand. A defined variable is a part that they share.
 */
final class NlExpressions {
  static final int DEEPEST = 10_000;

  private static final int PIECEWISE_LINEAR = 64;

  /** A file may have this many operators and operands for each term that a model may have. */
  private static final int NODES_FOR_A_TERM = 16;

  /** An operator that is waiting for operands. */
  private record Pending(Operator operator, int needed, List<Formula> operands) {}

  private final NlInput input;
  private final int variables;
  private final int mostTerms;

  /** The variables that have been used, then the defined ones. */
  private final @Nullable Formula[] known;

  private long nodes;

  NlExpressions(NlInput input, NlHeader header, int mostTerms) {
    this.input = input;
    this.mostTerms = mostTerms;
    variables = header.variables();
    known = new Formula[variables + header.defined()];
  }

  /** Reads a V segment. It is refused only if a row uses it. */
  void define() {
    int index = input.index("the defined variable", known.length);
    int entries = input.count();
    input.whole();
    if (index < variables) {
      throw input.damaged("a definition of an ordinary variable");
    }
    List<Formula> parts = new ArrayList<>();
    for (int entry = 0; entry < entries; entry++) {
      parts.add(variable().times(input.coefficient()));
    }
    parts.add(read("defined variable " + (index - variables + 1)));
    known[index] = new Formula(Formula.Operation.SUM, parts);
  }

  Formula read(String place) {
    Deque<Pending> stack = new ArrayDeque<>();
    while (true) {
      Deadline.checkThread();
      if (++nodes > (long) NODES_FOR_A_TERM * mostTerms) {
        throw input.error(
            "the file has more than the limit of " + mostTerms + " terms; split the model");
      }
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
        Formula formula = done.operator().on(done.operands());
        if (stack.isEmpty()) {
          return formula;
        }
        stack.element().operands().add(formula);
      }
    }
  }

  private Pending operator(String place) {
    int code = input.operator();
    Operator operator =
        Operator.of(code)
            .orElseThrow(
                () ->
                    unknown(
                        place,
                        code == PIECEWISE_LINEAR
                            ? "a piecewise-linear term"
                            : "the operator o" + code));
    return new Pending(
        operator,
        operator.operands() == Operator.LIST ? input.count() : operator.operands(),
        new ArrayList<>());
  }

  private Formula leaf(char letter, String place) {
    return switch (letter) {
      case 'n' -> Formula.of(input.coefficient());
      case 's' -> Formula.of(input.shortWhole());
      case 'l' -> Formula.of(input.constantWhole());
      case 'v' -> variable();
      case 'f', 'h' -> throw unknown(place, "an imported function");
      default -> throw input.damaged("'" + letter + "' in an expression");
    };
  }

  private InputException unknown(String place, String what) {
    return input.error(Definer.unknown(place, what).getMessage());
  }

  private Formula variable() {
    int index = input.index("the variable", known.length);
    Formula formula = known[index];
    if (formula == null && index >= variables) {
      throw input.damaged("a defined variable before its definition");
    }
    known[index] = formula == null ? Formula.of(new Formula.Position(index)) : formula;
    return Objects.requireNonNull(known[index]);
  }
}
