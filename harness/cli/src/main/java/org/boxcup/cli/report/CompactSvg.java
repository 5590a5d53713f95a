package org.boxcup.cli.report;

import java.util.Arrays;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Shrinks the SVG of the drawing library several times over, since outlined text fills it with long
 * numbers.
 */
final class CompactSvg {
  private static final Pattern PATH = Pattern.compile("(?<= d=\")[MLQCZ0-9E., -]++(?=\")");
  private static final Pattern SEGMENT = Pattern.compile("([MLQCZ])([^MLQCZ]*)");

  private static final Pattern SHAPE = Pattern.compile("<(line|path|ellipse|rect) .*/>");
  private static final Pattern STYLE = Pattern.compile(" (style|clip-path)=\"[^\"]*\"");

  private CompactSvg() {}

  static String of(String svg) {
    // The DOCTYPE points to the web, and the figures must work offline.
    String local = svg.replaceFirst("<!DOCTYPE[^>]*>\\s*", "").replaceAll("\\n +", "\n");
    return sharedStyles(
        PATH.matcher(local)
            .replaceAll(path -> relative(path.group()))
            .replaceAll("(\\.\\d{2})\\d++(?!E)", "$1"));
  }

  /** Every mark repeats its style. A group around each run of equal ones says it once. */
  private static String sharedStyles(String svg) {
    StringBuilder shared = new StringBuilder();
    String open = "";
    for (String line : svg.lines().toList()) {
      Matcher shape = SHAPE.matcher(line);
      String attributes =
          shape.matches()
              ? STYLE
                  .matcher(line)
                  .results()
                  .map(style -> style.group())
                  .collect(Collectors.joining())
              : "";
      if (!attributes.equals(open)) {
        shared
            .append(open.isEmpty() ? "" : "</g>")
            .append(attributes.isEmpty() ? "" : "<g" + attributes + ">");
        open = attributes;
      }
      shared.append(open.isEmpty() ? line : STYLE.matcher(line).replaceAll("")).append('\n');
    }
    return shared.toString();
  }

  /**
   * The path in steps between points rounded to a tenth of a pixel, so that no error builds up
   * along it.
   */
  private static String relative(String path) {
    StringBuilder steps = new StringBuilder();
    long[] current = new long[2];
    long[] start = new long[2];
    for (Matcher segment = SEGMENT.matcher(path); segment.find(); ) {
      String command = segment.group(1);
      StringTokenizer words = new StringTokenizer(segment.group(2), " ,");
      long[] numbers = new long[words.countTokens()];
      Arrays.setAll(numbers, index -> Math.round(Double.parseDouble(words.nextToken()) * 10));
      steps.append(command.toLowerCase(Locale.ROOT));
      for (int index = 0; index < numbers.length; index++) {
        long step = numbers[index] - current[index % 2];
        appendTenths(steps.append(step < 0 ? "-" : index == 0 ? "" : " "), Math.abs(step));
      }
      current =
          numbers.length == 0
              ? start
              : Arrays.copyOfRange(numbers, numbers.length - 2, numbers.length);
      start = command.equals("M") ? current : start;
    }
    return steps.toString();
  }

  /** The shortest form, such as 3 or .5. */
  private static void appendTenths(StringBuilder text, long tenths) {
    if (tenths == 0 || tenths >= 10) {
      text.append(tenths / 10);
    }
    if (tenths % 10 != 0) {
      text.append('.').append(tenths % 10);
    }
  }
}
