package org.boxcup.model.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Definition;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Term;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.Variable;

/**
 * Sums, products and functions as a modeller would write them. The text is for reading, and is
 * never parsed.
 */
public final class ExpressionText {
  private static final String RECIPROCAL = "1/";
  private static final int LONGEST = 60;
  private static final MathContext DIGITS = new MathContext(6);

  private ExpressionText() {}

  /** A reciprocal comes last, so that it reads as a division. */
  public static String product(List<Factor> factors, List<Variable> variables) {
    StringBuilder text = new StringBuilder();
    StringBuilder divisors = new StringBuilder();
    for (Factor factor : factors) {
      String name = variables.get(factor.variable()).name();
      if (factor.exponent() > 1) {
        text.append(text.isEmpty() ? "" : "*")
            .append(asBase(name))
            .append('^')
            .append(factor.exponent());
      } else if (name.startsWith(RECIPROCAL)) {
        divisors.append(name, 1, name.length());
      } else {
        text.append(text.isEmpty() ? "" : "*").append(name);
      }
    }
    return (text.isEmpty() && !divisors.isEmpty() ? "1" : text.toString()) + divisors;
  }

  /** The product of two parts, each a factor or in brackets. */
  public static String times(String left, String right) {
    if (right.startsWith(RECIPROCAL)) {
      return left + right.substring(1);
    }
    return left.startsWith(RECIPROCAL) ? right + left.substring(1) : left + "*" + right;
  }

  /** A name for a defined variable, from those of its operands. A long sum is cut short. */
  static String of(Definition definition, List<Variable> variables) {
    if (definition instanceof Definition.Call call) {
      String argument = variables.get(call.argument()).name();
      return call(call.function(), argument.length() > 2 * LONGEST ? "(...)" : argument);
    }
    Polynomial sum = ((Definition.Sum) definition).value();
    StringBuilder text = new StringBuilder();
    boolean constantFirst =
        sum.constant() > 0 && !sum.terms().isEmpty() && sum.terms().get(0).coefficient() < 0;
    text.append(constantFirst ? number(sum.constant()) : "");
    for (Term term : sum.terms()) {
      String product = product(term.factors(), variables);
      if (text.length() + product.length() > LONGEST) {
        return "(" + text + (text.isEmpty() ? "" : "+") + "...)";
      }
      double size = Math.abs(term.coefficient());
      text.append(term.coefficient() < 0 ? "-" : text.isEmpty() ? "" : "+")
          .append(size == 1 ? product : times(number(size), product));
    }
    return "("
        + text
        + (constantFirst || sum.constant() == 0
            ? ""
            : (sum.constant() > 0 ? "+" : "") + number(sum.constant()))
        + ")";
  }

  private static String call(UnaryFunction function, String argument) {
    String bracketed =
        argument.startsWith("(") && argument.endsWith(")") ? argument : "(" + argument + ")";
    double size = Math.abs(function.parameter());
    return switch (function.kind()) {
      case POWER ->
          (function.parameter() < 0 ? RECIPROCAL : "")
              + (size == 0.5
                  ? "sqrt" + bracketed
                  : asBase(argument) + (size == 1 ? "" : "^" + number(size)));
      case EXPONENTIAL -> number(size) + "^" + asBase(argument);
      default -> function.kind().label() + bracketed;
    };
  }

  private static String asBase(String name) {
    return name.startsWith(RECIPROCAL) || (name.contains("^") && !name.endsWith(")"))
        ? "(" + name + ")"
        : name;
  }

  private static String number(double value) {
    return Numbers.stable(new BigDecimal(value).round(DIGITS).doubleValue());
  }
}
