package org.boxcup.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.internal.Numbers;

/**
 * The scale and offset that some tools keep in comments. The objective that they mean is scale ·
 * (sum + offset).
 */
final class ObjectiveComments {
  /** The tools' own spellings: Zimpl's and QOBLIB's, SCIP's, and that of QUBOTools.jl. */
  private static final Pattern KNOWN =
      Pattern.compile(
          "(?i)(?:objective(?=offset)|obj\\.\\s*+(?=\\w++\\s*+:)|(?=\\w++\\s*+:))(scale|offset)[\\s:]++(\\S{1,255}+)");

  private static final Pattern SIMILAR =
      Pattern.compile(
          "(?i)(obj(ective)?[\\s._-]*+)?(scale|scaling|offset|constant)([\\s_-]*+(factor|term|value))?\\s*+([:=]|[-+]?\\.?\\d)|objective[\\s_-]*+(offset|scale)");

  private BigDecimal scale = BigDecimal.ONE;
  private BigDecimal offset = BigDecimal.ZERO;
  private final Set<String> given = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

  /** Reads the lines that start with one of these characters. */
  ObjectiveComments(Stream<String> lines, String marks) {
    int number = 0;
    for (Iterator<String> each = lines.iterator(); each.hasNext(); ) {
      String line = each.next().strip();
      number++;
      int start = 0;
      if (!line.isEmpty() && marks.indexOf(line.charAt(0)) >= 0) {
        // A letter marks a comment only once, or "c constant" would lose its first letter.
        do {
          start++;
        } while (start < line.length() && "#%*\\".indexOf(line.charAt(start)) >= 0);
        read(line.substring(start).strip(), number);
      }
    }
  }

  /**
   * For formats whose own text holds the whole objective, where such a comment is not applied. Only
   * the comments at the top are looked at.
   */
  static List<String> ignored(String text) {
    String marks = "\\*";
    ObjectiveComments comments =
        new ObjectiveComments(
            text.lines()
                .takeWhile(line -> line.isBlank() || marks.indexOf(line.strip().charAt(0)) >= 0),
            marks);
    return comments.scale.compareTo(BigDecimal.ONE) == 0 && comments.offset.signum() == 0
        ? comments.warnings
        : List.of(
            "a comment gives the objective a scale or offset, which solvers ignore in this format,"
                + " and so does Boxcup; put it into the objective if it counts");
  }

  /** A coefficient times the scale, as if the product had been typed. */
  double scaled(double coefficient) {
    return scale.compareTo(BigDecimal.ONE) == 0
        ? coefficient
        : new BigDecimal(Numbers.stable(coefficient)).multiply(scale).doubleValue();
  }

  double constant() {
    return offset.multiply(scale).doubleValue();
  }

  boolean negates() {
    return scale.signum() < 0;
  }

  List<String> warnings() {
    return warnings;
  }

  private void read(String comment, int line) {
    Matcher known = KNOWN.matcher(comment);
    Optional<BigDecimal> value = known.matches() ? number(known.group(2)) : Optional.empty();
    if (value.isPresent()) {
      String key = known.group(1).toLowerCase(Locale.ROOT);
      boolean isScale = key.equals("scale");
      if (!given.add(key) && value.get().compareTo(isScale ? scale : offset) != 0) {
        throw new InputException(
            "line " + line + ": a second comment gives another " + key + "; keep one");
      }
      scale = isScale ? value.get() : scale;
      offset = isScale ? offset : value.get();
    } else if (SIMILAR.matcher(comment).lookingAt() && warnings.isEmpty()) {
      warnings.add(
          "line "
              + line
              + ": this comment looks like a scale or offset of the objective, but is not"
              + " understood and is ignored; write it as 'scale : 2' or 'offset : 5' if it counts");
    }
  }

  /** A decimal, or a fraction as SCIP writes it in its exact mode. */
  private static Optional<BigDecimal> number(String text) {
    String[] parts = text.split("/", 2);
    try {
      BigDecimal value = new BigDecimal(parts[0]);
      BigDecimal divisor = parts.length == 1 ? BigDecimal.ONE : new BigDecimal(parts[1]);
      return Optional.of(value.divide(divisor, MathContext.DECIMAL128).stripTrailingZeros())
          .filter(
              quotient ->
                  Math.abs((long) quotient.scale()) < 300
                      && Double.isFinite(quotient.doubleValue()));
    } catch (NumberFormatException | ArithmeticException malformed) {
      return Optional.empty();
    }
  }
}
