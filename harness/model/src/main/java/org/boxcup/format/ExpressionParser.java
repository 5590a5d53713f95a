package org.boxcup.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Expression;
import org.boxcup.model.Program;
import org.boxcup.model.ProgramBuilder;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.Variable;

/** Reads expressions as {@code advise} prints them, such as {@code x*sqrt(y)/z^2}. */
public final class ExpressionParser {
  private static final int DEEPEST = 200;
  private static final int LONGEST = 10_000;
  private static final Pattern WORD =
      Pattern.compile(
          "\\s*+(?:(?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?+)|(?<name>[\\p{L}_][\\p{L}\\p{N}_]*+(?:\\[[^\\]]*+])?+)|[<>]=|\\*\\*|\\S|$)");

  private final String text;
  private final Map<String, Expression> variables;
  private final Matcher word;
  private int depth;

  private ExpressionParser(String text, Map<String, Expression> variables) {
    if (text.length() > LONGEST) {
      throw new InputException(
          "an expression is longer than the limit of " + LONGEST + " characters; shorten it");
    }
    this.text =
        text.replace('−', '-')
            .replace('·', '*')
            .replace('×', '*')
            .replace("≤", "<=")
            .replace("≥", ">=");
    this.variables = variables;
    word = WORD.matcher(this.text);
    word.lookingAt();
  }

  /**
   * The program that minimises an expression under rows, each of which is two expressions with
   * {@code <=} or {@code >=}.
   *
   * @throws InputException with the place of what is malformed or unknown
   */
  public static Program program(List<Variable> variables, String expression, List<String> rows) {
    ProgramBuilder model = new ProgramBuilder();
    Map<String, Expression> named = new LinkedHashMap<>();
    for (Variable variable : variables) {
      Interval bounds = variable.bounds();
      named.put(
          variable.name(),
          variable.isInteger()
              ? model.integer(variable.name(), bounds.lower(), bounds.upper())
              : model.continuous(variable.name(), bounds.lower(), bounds.upper()));
    }
    ExpressionParser objective = new ExpressionParser(expression, named);
    model.minimize(objective.sum());
    objective.expect("", "an operator such as *");
    for (String row : rows) {
      ExpressionParser parser = new ExpressionParser(row, named);
      Expression left = parser.sum();
      boolean atMost = parser.takes("<=");
      if (!atMost) {
        parser.expect(">=", "<= or >=");
      }
      Expression right = parser.sum();
      parser.expect("", "an operator such as *, or the end of the row");
      model.atMost(row, atMost ? left.minus(right) : right.minus(left), 0);
    }
    return model.build();
  }

  private Expression sum() {
    Expression sum = product();
    while (coming().equals("+") || coming().equals("-")) {
      sum = next().equals("+") ? sum.plus(product()) : sum.minus(product());
    }
    return sum;
  }

  private Expression product() {
    Expression product = signed();
    while (coming().equals("*") || coming().equals("/")) {
      product = next().equals("*") ? product.times(signed()) : product.dividedBy(signed());
    }
    return product;
  }

  /** A power binds more tightly than a sign, so -x^2 is -(x^2). */
  private Expression signed() {
    if (++depth > DEEPEST) {
      throw error(
          "it is nested deeper than the limit of " + DEEPEST + "; write it with fewer brackets");
    }
    Expression value;
    if (coming().equals("+") || coming().equals("-")) {
      value = next().equals("+") ? signed() : signed().times(-1);
    } else {
      value = operand();
      value = takes("^") || takes("**") ? value.power(signed()) : value;
    }
    depth--;
    return value;
  }

  private Expression operand() {
    if (word.group("number") != null) {
      if (Double.isInfinite(Double.parseDouble(coming()))) {
        throw error("the number is too large for a double; rescale it");
      }
      return Expression.of(Double.parseDouble(next()));
    }
    if (word.group("name") == null) {
      return bracketed("a number, a variable or (");
    }
    Expression variable = variables.get(coming());
    Optional<UnaryOperator<Expression>> function = function(coming().toLowerCase(Locale.ROOT));
    if (variable == null && function.isEmpty()) {
      throw error(
          "'"
              + coming()
              + "' is no function, and none of the variables "
              + String.join(", ", variables.keySet())
              + "; correct it, or give it a range");
    }
    next();
    return variable != null
        ? variable
        : function.orElseThrow().apply(bracketed("( after the function"));
  }

  private static Optional<UnaryOperator<Expression>> function(String name) {
    Map<String, UnaryOperator<Expression>> composed =
        Map.of(
            "tan",
            Expression::tan,
            "asin",
            Expression::asin,
            "acos",
            Expression::acos,
            "acosh",
            Expression::acosh,
            "atanh",
            Expression::atanh);
    return UnaryFunction.named(name)
        .<UnaryOperator<Expression>>map(function -> argument -> argument.apply(function))
        .or(() -> Optional.ofNullable(composed.get(name)));
  }

  private Expression bracketed(String expected) {
    expect("(", expected);
    Expression inside = sum();
    expect(")", "an operator such as *, or )");
    return inside;
  }

  private String coming() {
    return word.group().strip();
  }

  private String next() {
    String taken = coming();
    word.region(word.end(), text.length()).lookingAt();
    return taken;
  }

  private boolean takes(String wanted) {
    return coming().equals(wanted) && next().equals(wanted);
  }

  private void expect(String wanted, String expected) {
    if (!takes(wanted)) {
      throw error(
          "found "
              + (coming().isEmpty() ? "the end" : "'" + coming() + "'")
              + "; write "
              + expected);
    }
  }

  private InputException error(String message) {
    return new InputException(message)
        .at(
            "'"
                + (text.length() > 80 ? text.substring(0, 77) + "..." : text).replaceAll("\\s", " ")
                + "', column "
                + (word.end() - coming().length() + 1));
  }
}
