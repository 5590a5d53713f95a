package org.boxcup.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.boxcup.InputException;
import org.boxcup.format.internal.ReadObjective;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Expansion;
import org.boxcup.model.internal.Rounded;

/** Reads the polynomials of one file, and holds them together to the limit on terms. */
final class PolynomialParser {
  private final Lexer lexer;
  private final VariableTable variables;
  private int termCount;

  PolynomialParser(Lexer lexer, VariableTable variables) {
    this.lexer = lexer;
    this.variables = variables;
  }

  /** Reads up to the first token that cannot go on a polynomial, which may be the very first. */
  Polynomial row() {
    return read(false, Rounded::row);
  }

  ReadObjective objective() {
    ReadObjective objective = read(true, ReadObjective::of);
    return lexer.dialect() == Dialect.PIP
        ? objective.withHelperForAll("nonlinobjvar")
        : objective.withHelperForProducts("quadobjvar");
  }

  private <T> T read(boolean isObjective, Function<Expansion, T> rounding) {
    Token start = lexer.peek();
    List<Term> terms = new ArrayList<>();
    Expansion constant = Expansion.of(0);
    for (boolean more = atSummand(); more; more = lexer.peek().is(Token.Kind.SIGN)) {
      int sign = signs();
      if (lexer.peek().is(Token.Kind.OPEN)) {
        quadraticPart(sign, isObjective, terms);
      } else {
        Token first = lexer.peek();
        if (monomial(sign, terms, constant) > 1 && lexer.dialect() == Dialect.LP) {
          throw first.error(
              "in an LP file a product stands in square brackets; add them, or a missing sign");
        }
      }
    }
    try {
      return rounding.apply(constant.addAll(terms));
    } catch (InputException overflow) {
      throw start.error(overflow.getMessage());
    }
  }

  private boolean atSummand() {
    return lexer.peek().is(Token.Kind.SIGN)
        || lexer.peek().is(Token.Kind.NUMBER)
        || lexer.peek().is(Token.Kind.OPEN)
        || atVariable();
  }

  /**
   * Reads {@code [ … ]}. In the objective its coefficients are doubled, and {@code / 2} follows.
   */
  private void quadraticPart(int sign, boolean isObjective, List<Term> terms) {
    lexer.next();
    List<Term> inside = new ArrayList<>();
    for (boolean more = !lexer.peek().is(Token.Kind.CLOSE);
        more;
        more = lexer.peek().is(Token.Kind.SIGN)) {
      Token first = lexer.peek();
      if (monomial(signs(), inside, Expansion.of(0)) != 2) {
        throw first.error(
            "a term in square brackets must be a square or a product of two; move it out, or use"
                + " PIP for higher degrees");
      }
    }
    Token close = lexer.next();
    if (!close.is(Token.Kind.CLOSE)) {
      throw close.unexpected("a sign before the next term, or ]");
    }
    boolean halved = lexer.peek().is(Token.Kind.SLASH);
    if (halved) {
      lexer.next();
      Token divisor = lexer.next();
      if (!divisor.is(Token.Kind.NUMBER) || divisor.number() != 2) {
        throw divisor.unexpected("2 after ] /");
      }
    } else if (isObjective) {
      throw close.error(
          "solvers disagree on square brackets in the objective without / 2; double their"
              + " coefficients, and add it");
    }
    inside.forEach(
        term -> terms.add(new Term(sign * term.coefficient() / (halved ? 2 : 1), term.factors())));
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

  /** Returns its degree. */
  private int monomial(int sign, List<Term> terms, Expansion constant) {
    double coefficient = sign;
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
    while (lexer.peek().is(Token.Kind.TIMES)
        || atVariable()
        || (degree == 0 && atKeywordAsFactor())) {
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
    return degree;
  }

  private boolean atKeywordAsFactor() {
    return lexer.dialect() == Dialect.LP
        && lexer.peek().is(Token.Kind.NAME)
        && !lexer.startsLine()
        && lexer.isFollowedBy(Section.AFTER_TERM);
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
