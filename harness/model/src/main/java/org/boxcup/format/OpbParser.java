package org.boxcup.format;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.format.internal.ReadObjective;
import org.boxcup.model.Constraint;
import org.boxcup.model.Expand;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.internal.DefinedVariables;
import org.boxcup.model.internal.Definer;
import org.boxcup.model.internal.Expansion;
import org.boxcup.model.internal.Rounded;

/** Reads the OPB format of the pseudo-Boolean competitions, with products and negated literals. */
final class OpbParser {
  private static final Pattern HEADER =
      Pattern.compile(
          "(?i)\\s*+\\*\\s*+#variable\\s*=\\s*\\d++\\s*#constraint\\s*=\\s*(\\d{1,18})");
  private static final Pattern START =
      Pattern.compile(
          "(?i)\\s*+((min|max)\\s*+:\\s*+)?[+-]?\\s*+(\\d++[\\s*]++)?~?x\\d++(?![\\w.(\\[])");
  private static final Pattern WORD =
      Pattern.compile(
          "(?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?+)|(?<name>~?[A-Za-z_]\\w*+)|(?<relation>[<>]?=)|\\S");

  private final Iterator<Token> words;
  private Token coming;
  private final VariableTable variables = new VariableTable();
  private final ObjectiveComments comments;
  private final Expand expand;
  private final DefinedVariables negations;
  private long termCount;

  private OpbParser(String text, Expand expand) {
    comments = new ObjectiveComments(text.lines(), "*");
    AtomicInteger number = new AtomicInteger();
    List<Token> tokens = new ArrayList<>();
    text.lines()
        .forEach(
            line -> {
              int at = number.incrementAndGet();
              for (Matcher word = WORD.matcher(isComment(line) ? "" : line); word.find(); ) {
                Token.Kind kind =
                    word.group("number") != null
                        ? Token.Kind.NUMBER
                        : word.group("name") != null
                            ? Token.Kind.NAME
                            : word.group("relation") != null
                                ? Token.Kind.RELATION
                                : Token.Kind.SIGN;
                tokens.add(new Token(kind, word.group(), at, word.start() + 1));
                if (word.end() - word.start() > Lexer.MAXIMUM_TOKEN_LENGTH) {
                  throw tokens
                      .get(tokens.size() - 1)
                      .error(
                          "a name or number is longer than "
                              + Lexer.MAXIMUM_TOKEN_LENGTH
                              + " characters; shorten it");
                }
              }
            });
    tokens.add(new Token(Token.Kind.END_OF_FILE, "", number.get(), 1));
    long names =
        tokens.stream()
            .filter(token -> token.is(Token.Kind.NAME))
            .map(token -> token.text().replace("~", ""))
            .distinct()
            .count();
    boolean hasObjective = tokens.get(0).isWord("min") || tokens.get(0).isWord("max");
    this.expand = expand;
    negations = new DefinedVariables((int) names - (hasObjective ? 1 : 0));
    words = tokens.iterator();
    coming = words.next();
  }

  static boolean recognises(ModelSource source) {
    return isDeclared(source)
        || (source.content().indexOf(';') >= 0
            && source
                .content()
                .lines()
                .filter(line -> !line.isBlank() && !isComment(line))
                .findFirst()
                .filter(line -> START.matcher(line).lookingAt())
                .isPresent());
  }

  private static boolean isDeclared(ModelSource source) {
    return HEADER.matcher(source.content()).lookingAt()
        || (source.extension().equals("opb") && source.content().indexOf(';') >= 0);
  }

  private static boolean isComment(String line) {
    return line.stripLeading().startsWith("*");
  }

  static ModelFile parse(ModelSource source, Expand expand) {
    ModelFile model = Definer.read(expand, when -> new OpbParser(source.content(), when).model());
    Program program = model.asWritten();
    Matcher header = HEADER.matcher(source.content());
    if (header.lookingAt() && program.constraints().size() < Long.parseLong(header.group(1))) {
      throw new InputException(
          "line 1: the header promises "
              + header.group(1)
              + " constraints, and there are "
              + program.constraints().size()
              + "; the file is cut short, or the header needs correcting");
    }
    // The files of lp_solve can look the same.
    return model.warning(
        isDeclared(source) ? List.of() : List.of("it is read as OPB, so every variable is binary"));
  }

  private ModelFile model() {
    if (coming.isWord("soft")) {
      throw coming.error(
          "this is a WBO file, whose soft constraints Boxcup does not read; give each a binary"
              + " variable, and its weight in the objective");
    }
    // The format only minimises, so SCIP writes a maximisation with a negative scale.
    Sense sense = coming.isWord("max") != comments.negates() ? Sense.MAXIMIZE : Sense.MINIMIZE;
    Expansion objective = Expansion.of(0);
    if (coming.isWord("min") || coming.isWord("max")) {
      next();
      expect(":");
      objective = sum(comments::scaled);
      expect(";");
    }
    List<Constraint> rows = new ArrayList<>();
    while (!coming.is(Token.Kind.END_OF_FILE)) {
      Polynomial body = Rounded.row(sum(coefficient -> coefficient));
      if (!coming.is(Token.Kind.RELATION)) {
        throw coming.unexpected("a term such as +1 x1 ~x2, or >=, = or <=");
      }
      rows.add(
          new Constraint("c" + (rows.size() + 1), body, next().relation(), sign() * magnitude()));
      expect(";");
    }
    ReadObjective read = ReadObjective.of(objective.add(comments.constant()));
    return new ModelFile(
        negations.program(variables.variables(), sense, read.polynomial(), rows),
        read,
        comments.warnings());
  }

  /** The literal ~x is 1 − x. */
  private Expansion sum(DoubleUnaryOperator scale) {
    Expansion sum = Expansion.of(0);
    double size = 0;
    boolean whole = true;
    while (coming.is(Token.Kind.NUMBER)
        || coming.is(Token.Kind.NAME)
        || coming.text().equals("+")
        || coming.text().equals("-")) {
      Token start = coming;
      int sign = sign();
      // SCIP takes a missing coefficient as 1.
      double coefficient = sign * (coming.is(Token.Kind.NAME) ? 1 : magnitude());
      Set<Integer> plain = new LinkedHashSet<>();
      Set<Integer> negated = new LinkedHashSet<>();
      while (coming.is(Token.Kind.NAME) || coming.text().equals("*")) {
        Token literal = next();
        if (literal.is(Token.Kind.NAME)) {
          (literal.text().startsWith("~") ? negated : plain).add(declare(literal));
        }
      }
      if (expand == Expand.NEVER
          && plain.size() + negated.size() > 1
          && Collections.disjoint(plain, negated)) {
        negated.forEach(
            variable -> plain.add(negations.of(Expansion.of(1).plusVariable(-1, variable))));
        negated.clear();
      }
      termCount += 1L << Math.min(Integer.SIZE, negated.size());
      Definer.keepSumsIf(
          expand, Math.pow(2, negated.size()) > Definer.FEW_TERMS || termCount > Pip.MAXIMUM_TERMS);
      if (termCount > Pip.MAXIMUM_TERMS || plain.size() + negated.size() > Term.MAXIMUM_DEGREE) {
        throw start.error(
            "multiplied out, the file passes the limit of "
                + Pip.MAXIMUM_TERMS
                + " terms of degree "
                + Term.MAXIMUM_DEGREE
                + "; give long products variables of their own");
      }
      size += Math.abs(coefficient);
      whole &= coefficient == Math.rint(coefficient);
      if (whole && size >= 0x1p53) {
        throw start.error(
            "these coefficients add up to 2^53 or more, where doubles lose whole numbers; scale"
                + " them down");
      }
      double scaled = scale.applyAsDouble(coefficient);
      List<Integer> others = List.copyOf(negated);
      for (int subset = 0;
          subset < 1 << others.size() && Collections.disjoint(plain, negated);
          subset++) {
        int[] factors =
            IntStream.concat(
                    plain.stream().mapToInt(Integer::intValue),
                    BitSet.valueOf(new long[] {subset}).stream().map(others::get))
                .toArray();
        if (factors.length == 0) {
          sum.add(scaled);
        } else {
          sum.add(Term.of(Integer.bitCount(subset) % 2 == 0 ? scaled : -scaled, factors));
        }
      }
    }
    return sum;
  }

  private int declare(Token literal) {
    Token name =
        new Token(
            Token.Kind.NAME, literal.text().replace("~", ""), literal.line(), literal.column());
    int variable = variables.declare(name);
    variables.makeInteger(name, true);
    return variable;
  }

  private int sign() {
    int sign = coming.text().equals("-") ? -1 : 1;
    if (sign < 0 || coming.text().equals("+")) {
      next();
    }
    return sign;
  }

  private double magnitude() {
    if (!coming.is(Token.Kind.NUMBER) || Math.abs(coming.number()) >= 0x1p53) {
      throw coming.unexpected("a number below 2^53, up to which doubles hold all whole numbers");
    }
    return next().number();
  }

  private void expect(String mark) {
    if (!coming.text().equals(mark)) {
      throw coming.unexpected("'" + mark + "'");
    }
    next();
  }

  private Token next() {
    Token taken = coming;
    coming = words.hasNext() ? words.next() : coming;
    return taken;
  }
}
