package org.boxcup.checker;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.boxcup.checker.Curve.Kind;

/** Reads AMPL's .nl files, in text or in little-endian binary. It takes the first objective. */
final class NlReader {
  private final ByteBuffer input;
  private final List<String> columnNames;
  private final List<String> rowNames;
  private final Map<Integer, Expression> defined = new HashMap<>();
  private boolean binary;
  private int variableCount;
  private int line = 1;

  NlReader(byte[] bytes, List<String> columnNames, List<String> rowNames) {
    input = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    this.columnNames = columnNames;
    this.rowNames = rowNames;
  }

  Model model() {
    try {
      return read();
    } catch (BufferUnderflowException early) {
      throw new Rejection("the file ends too early");
    } catch (Rejection rejection) {
      throw new Rejection(
          (binary ? "byte " + input.position() : "line " + line) + ": " + rejection.getMessage());
    }
  }

  private Model read() {
    char format = letter();
    Rejection.unless(format == 'g' || format == 'b', "an .nl file starts with g or b");
    int[][] header = new int[10][];
    for (int index = 0; index < header.length; index++) {
      header[index] = headerLine(index == 0);
    }
    binary = format == 'b';
    Rejection.unless(!binary || header[5][2] <= 1, "the binary file is not little-endian");
    variableCount = header[1][0];
    int rowCount = header[1][1];
    Rejection.unless(
        (long) variableCount + rowCount <= input.capacity(), "the header's counts exceed the file");
    List<Range> bounds = List.of();
    List<Range> sides = List.of();
    // The objective's parts are kept after those of the rows.
    List<List<Expression>> bodies =
        IntStream.rangeClosed(0, rowCount)
            .<List<Expression>>mapToObj(row -> new ArrayList<>())
            .toList();
    boolean maximizes = false;
    long linearEntries = 0;
    while (hasMore()) {
      char segment = letter();
      switch (segment) {
        case 'C' -> bodies.get(below(rowCount)).add(expression());
        case 'O' -> {
          boolean first = count() == 0;
          maximizes |= count() != 0 && first;
          (first ? bodies.get(rowCount) : new ArrayList<Expression>()).add(expression());
        }
        case 'J', 'G' -> {
          int index = segment == 'J' ? below(rowCount) : count();
          int entries = count();
          linearEntries += entries;
          Expression part = linear(entries);
          if (segment == 'J' || index == 0) {
            bodies.get(segment == 'J' ? index : rowCount).add(part);
          }
        }
        case 'V' -> {
          int index = count();
          int entries = count();
          count();
          defined.put(index, linear(entries).plus(expression()));
        }
        case 'r' -> sides = ranges(rowCount);
        case 'b' -> bounds = ranges(variableCount);
        case 'k' -> IntStream.range(0, count()).forEach(column -> count());
        case 'x', 'd' -> skipValues(count(), true);
        case 'S' -> skipSuffix();
        default ->
            throw new Rejection("the segment " + Rejection.quote("" + segment) + " is not read");
      }
    }
    Rejection.unless(
        bounds.size() == variableCount
            && sides.size() == rowCount
            && linearEntries == (long) header[7][0] + header[7][1],
        "the file lacks bounds, sides or coefficients that its header announces");
    List<Model.Variable> variables = new ArrayList<>();
    for (int index = 0; index < variableCount; index++) {
      variables.add(
          new Model.Variable(
              name(columnNames, "x", index),
              bounds.get(index),
              isInteger(index, header[4], header[6])));
    }
    List<Model.Row> rows = new ArrayList<>();
    for (int index = 0; index < rowCount; index++) {
      rows.add(
          new Model.Row(
              name(rowNames, "c", index), new Expression.Sum(bodies.get(index)), sides.get(index)));
    }
    return new Model(variables, maximizes, new Expression.Sum(bodies.get(rowCount)), rows);
  }

  private static String name(List<String> names, String prefix, int index) {
    return index < names.size() ? names.get(index) : prefix + (index + 1);
  }

  /** The variables come in groups, nonlinear ones first, and the integers end each group. */
  private boolean isInteger(int index, int[] nonlinear, int[] discrete) {
    int[] ends = {
      nonlinear[2], nonlinear[0], nonlinear[1], variableCount - discrete[1], variableCount
    };
    int[] lengths = {discrete[2], discrete[3], discrete[4], discrete[0], discrete[1]};
    return IntStream.range(0, ends.length)
        .anyMatch(group -> index < ends[group] && index >= ends[group] - lengths[group]);
  }

  private int[] headerLine(boolean ignored) {
    StringBuilder text = new StringBuilder();
    for (byte next = input.get(); next != '\n'; next = input.get()) {
      text.append((char) next);
    }
    String numbers = ignored ? "" : text.toString().replaceFirst("(?s)#.*", "").strip();
    int[] values =
        numbers.isEmpty()
            ? new int[0]
            : Arrays.stream(numbers.split("\\s+", -1)).mapToInt(NlReader::whole).toArray();
    line++;
    return Arrays.copyOf(values, 6);
  }

  private List<Range> ranges(int count) {
    List<Range> ranges = new ArrayList<>();
    while (ranges.size() < count) {
      ranges.add(
          switch (letter()) {
            case '0' -> new Range(Model.limit(number()), Model.limit(number()));
            case '1' -> Range.atMost(Model.limit(number()));
            case '2' -> Range.atLeast(Model.limit(number()));
            case '3' -> Range.ALL;
            case '4' -> Range.of(number());
            default -> throw new Rejection("this kind of range is not read");
          });
    }
    return ranges;
  }

  private Expression linear(int entries) {
    List<Expression> terms = new ArrayList<>();
    while (terms.size() < entries) {
      terms.add(variable().times(new Expression.Constant(number())));
    }
    return new Expression.Sum(terms);
  }

  private Expression variable() {
    int index = count();
    Expression variable =
        index < variableCount ? new Expression.Variable(index) : defined.get(index);
    if (variable == null) {
      throw new Rejection("the variable " + index + " is not defined");
    }
    return variable;
  }

  private Expression expression() {
    char kind = letter();
    return switch (kind) {
      case 'n' -> new Expression.Constant(number());
      case 's', 'l' ->
          new Expression.Constant(
              !binary ? number() : Rational.of(kind == 's' ? input.getShort() : input.getInt()));
      case 'v' -> variable();
      case 'o' -> operation(count());
      default -> throw new Rejection("an expression is missing");
    };
  }

  private Expression operation(int code) {
    if (code == 11 || code == 12 || code == 54) {
      List<Expression> parts = new ArrayList<>();
      for (int left = count(); left > 0; left--) {
        parts.add(expression());
      }
      return code == 54
          ? new Expression.Sum(parts)
          : parts.stream()
              .reduce(
                  (left, right) ->
                      left.plus(right)
                          .times(Expression.of(0.5))
                          .plus(
                              left.minus(right)
                                  .under(Kind.ABS)
                                  .times(Expression.of(code == 11 ? -0.5 : 0.5))))
              .orElseThrow(() -> new Rejection("a list is empty"));
    }
    Expression first = expression();
    Expression one = Expression.of(1);
    return switch (code) {
      case 0 -> first.plus(expression());
      case 1 -> first.minus(expression());
      case 2 -> first.times(expression());
      case 3 -> first.over(expression());
      case 5, 76, 78 -> new Expression.Power(first, expression());
      case 15 -> first.under(Kind.ABS);
      case 16 -> first.times(Expression.of(-1));
      case 37 -> one.minus(Expression.of(2).over(first.plus(first).under(Kind.EXP).plus(one)));
      case 38 -> first.under(Kind.SIN).over(first.under(Kind.COS));
      case 39 -> new Expression.Power(first, Expression.of(0.5));
      case 40, 45 ->
          first
              .under(Kind.EXP)
              .plus(
                  first
                      .times(Expression.of(-1))
                      .under(Kind.EXP)
                      .times(Expression.of(code == 40 ? -1 : 1)))
              .times(Expression.of(0.5));
      case 41 -> first.under(Kind.SIN);
      case 42 -> first.under(Kind.LOG).over(Expression.of(10).under(Kind.LOG));
      case 43 -> first.under(Kind.LOG);
      case 44 -> first.under(Kind.EXP);
      case 46 -> first.under(Kind.COS);
      case 77 -> new Expression.Power(first, Expression.of(2));
      default -> throw new Rejection("the operator o" + code + " is not read");
    };
  }

  private void skipSuffix() {
    boolean real = (count() & 4) != 0;
    int entries = count();
    StringBuilder name = new StringBuilder(binary ? "" : word());
    for (int left = binary ? count() : 0; left > 0; left--) {
      name.append((char) input.get());
    }
    Rejection.unless(!name.toString().startsWith("sos"), "special ordered sets are not read");
    skipValues(entries, real);
  }

  private void skipValues(int entries, boolean real) {
    for (int left = entries; left > 0; left--) {
      count();
      if (binary) {
        input.get(new byte[real ? Double.BYTES : Integer.BYTES]);
      } else {
        word();
      }
    }
  }

  private int below(int limit) {
    int index = count();
    Rejection.unless(index < limit, "there is no such row");
    return index;
  }

  private int count() {
    int count = binary ? input.getInt() : whole(word());
    Rejection.unless(count >= 0, "a count is negative");
    return count;
  }

  private static int whole(String word) {
    Rejection.unless(
        !word.isEmpty()
            && word.length() < 10
            && word.chars().allMatch(digit -> digit >= '0' && digit <= '9'),
        "a count is missing");
    return Integer.parseInt(word);
  }

  private Rational number() {
    if (binary) {
      return Rational.of(input.getDouble());
    }
    String word = word();
    return word.endsWith("inf") || word.endsWith("Infinity")
        ? Rational.INFINITY.times(Rational.of(word.startsWith("-") ? -1 : 1))
        : Rational.parse(word);
  }

  private char letter() {
    hasMore();
    return (char) input.get();
  }

  private String word() {
    StringBuilder word = new StringBuilder().append(letter());
    while (input.hasRemaining() && (peek() < 0 || peek() > ' ') && peek() != '#') {
      word.append((char) input.get());
    }
    return word.toString();
  }

  /** In text, this passes over blanks and comments. */
  private boolean hasMore() {
    boolean comment = false;
    while (!binary
        && input.hasRemaining()
        && (comment || peek() == '#' || Character.isWhitespace(peek()))) {
      byte next = input.get();
      line += next == '\n' ? 1 : 0;
      comment = next == '#' || (comment && next != '\n');
    }
    return input.hasRemaining();
  }

  private byte peek() {
    return input.get(input.position());
  }
}
