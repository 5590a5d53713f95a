package org.boxcup.format;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.core.Sum;
import org.boxcup.InputException;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Term;

/** Reads the polynomials of one PIP file, and holds them together to the limit on terms. */
final class PolynomialParser {
  private final PipLexer lexer;
  private final VariableTable variables;
  private int termCount;

  PolynomialParser(PipLexer lexer, VariableTable variables) {
    this.lexer = lexer;
    this.variables = variables;
  }

  /** Reads up to the first token that cannot go on a polynomial, which may be the very first. */
  Polynomial polynomial() {
    Token start = lexer.peek();
    List<Term> terms = new ArrayList<>();
    Sum constant = Sum.create();
    boolean more = start.is(Token.Kind.SIGN) || start.is(Token.Kind.NUMBER) || atVariable();
    for (; more; more = lexer.peek().is(Token.Kind.SIGN)) {
      monomial(terms, constant);
    }
    try {
      return new Polynomial(constant.getAsDouble(), terms);
    } catch (InputException overflow) {
      throw start.error(overflow.getMessage());
    }
  }

  /** Reads any number of signs and returns their product. */
  int signs() {
    int sign = 1;
    while (lexer.peek().is(Token.Kind.SIGN)) {
      sign *= lexer.next().text().equals("+") ? 1 : -1;
    }
    return sign;
  }

  /** Whether a name comes next that is neither a label nor a keyword. */
  boolean atVariable() {
    return lexer.peek().is(Token.Kind.NAME) && !lexer.atLabel() && Section.coming(lexer).isEmpty();
  }

  private void monomial(List<Term> terms, Sum constant) {
    double coefficient = signs();
    Token start = lexer.peek();
    if (start.is(Token.Kind.NUMBER)) {
      coefficient *= lexer.next().number();
      if (Double.isInfinite(coefficient)) {
        throw start.error(
            "the coefficient " + start.quoted() + " is infinite; give a finite number");
      }
    } else {
      requireVariable("a number or a variable after the sign");
    }
    List<Factor> factors = new ArrayList<>();
    int degree = 0;
    while (lexer.peek().is(Token.Kind.TIMES) || atVariable()) {
      if (lexer.peek().is(Token.Kind.TIMES)) {
        lexer.next();
        requireVariable(
            "a variable after '*' (the coefficient comes first, and a power is written x^2)");
      }
      int variable = variables.declare(lexer.next());
      int exponent = exponent();
      degree += exponent;
      if (degree > Term.MAXIMUM_DEGREE) {
        throw start.error(
            "this term's degree is above the limit of "
                + Term.MAXIMUM_DEGREE
                + "; write it with new variables for its parts");
      }
      if (exponent > 0) {
        factors.add(new Factor(variable, exponent));
      }
    }
    if (factors.isEmpty()) {
      constant.add(coefficient);
    } else if (++termCount > Pip.MAXIMUM_TERMS) {
      throw start.error(
          "the file has more than the limit of " + Pip.MAXIMUM_TERMS + " terms; split the model");
    } else {
      terms.add(new Term(coefficient, factors));
    }
  }

  private void requireVariable(String expected) {
    if (!atVariable()) {
      boolean keyword = Section.coming(lexer).isPresent();
      throw lexer
          .peek()
          .unexpected(expected + (keyword ? " (a section keyword cannot name a variable)" : ""));
    }
  }

  private int exponent() {
    if (!lexer.peek().is(Token.Kind.CARET)) {
      return 1;
    }
    lexer.next();
    Token exponent = lexer.next();
    if (!exponent.is(Token.Kind.NUMBER)
        || exponent.number() != Math.rint(exponent.number())
        || exponent.number() > Term.MAXIMUM_DEGREE) {
      throw exponent.unexpected("a whole exponent from 0 to the limit of " + Term.MAXIMUM_DEGREE);
    }
    return (int) exponent.number();
  }
}
