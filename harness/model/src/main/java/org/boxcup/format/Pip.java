package org.boxcup.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.boxcup.InputException;
import org.boxcup.format.internal.TextInput;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Expander;

/**
 * The PIP format of POLIP and SCIP. Reading takes plain or compressed text in any common encoding,
 * and throws {@link InputException} with line and column for anything malformed or ambiguous. An
 * objective given through an auxiliary variable is substituted where that is exact. {@link
 * ModelFile} reads the other formats too.
 */
public final class Pip {
  /** The most terms that a file may hold. */
  public static final int MAXIMUM_TERMS = Expander.MAXIMUM_TERMS;

  private Pip() {}

  public static Program read(Path file) {
    String text = TextInput.read(file).content();
    try {
      return parse(text);
    } catch (InputException malformed) {
      throw malformed.at(file.toString());
    }
  }

  public static Program read(InputStream input) throws IOException {
    return parse(TextInput.read(input).content());
  }

  public static Program parse(String text) {
    return new SectionParser(new Lexer(text, Dialect.PIP)).parse().program();
  }

  /**
   * The program as PIP text at full precision, with the same characters on every JDK. A sum that is
   * not multiplied out gets a variable and a row.
   *
   * @throws InputException if it has a function, or a name that PIP cannot hold
   */
  public static String format(Program program) {
    if (!program.definitions().isEmpty()) {
      return ProgramFormat.PIP.text(program);
    }
    StringBuilder text =
        new StringBuilder(
            program.sense() == Sense.MINIMIZE ? "Minimize\n obj:" : "Maximize\n obj:");
    append(text, program, program.objective());
    text.append("\nSubject to\n");
    for (Constraint constraint : program.constraints()) {
      text.append(' ').append(requireName(constraint.name())).append(':');
      append(text, program, constraint.body());
      text.append(' ')
          .append(constraint.relation().symbol())
          .append(' ')
          .append(Numbers.stable(constraint.rightSide()))
          .append('\n');
    }
    text.append("Bounds\n");
    StringBuilder integers = new StringBuilder();
    for (Variable variable : program.variables()) {
      if (Section.named(requireName(variable.name())).isPresent()) {
        throw new InputException("'" + variable.name() + "' is a PIP keyword; rename the variable");
      }
      text.append(' ')
          .append(Numbers.stable(variable.bounds().lower()))
          .append(" <= ")
          .append(variable.name())
          .append(" <= ")
          .append(Numbers.stable(variable.bounds().upper()))
          .append('\n');
      if (variable.isInteger()) {
        integers.append(' ').append(variable.name()).append('\n');
      }
    }
    return text.append(integers.isEmpty() ? "" : "General\n")
        .append(integers)
        .append("End\n")
        .toString();
  }

  private static String requireName(String name) {
    if (!Lexer.isName(name)) {
      throw new InputException(
          "'"
              + name
              + "' is not a PIP name; use letters, digits, an index and ! # $ % & ; ? @ _ . ~, and"
              + " no digit first");
    }
    return name;
  }

  private static void append(StringBuilder text, Program program, Polynomial polynomial) {
    for (Term term : polynomial.terms()) {
      text.append(signed(term.coefficient()))
          .append(' ')
          .append(program.describe(term.factors()).replace('*', ' '));
    }
    if (polynomial.constant() != 0 || polynomial.terms().isEmpty()) {
      text.append(signed(polynomial.constant()));
    }
  }

  private static String signed(double value) {
    return (value < 0 ? "\n  -" : "\n  +") + Numbers.stable(Math.abs(value));
  }
}
