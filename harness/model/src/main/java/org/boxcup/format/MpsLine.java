package org.boxcup.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** One line of an MPS file, cut into fields that know their place. */
record MpsLine(List<Token> fields, boolean indented) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");

  /** Where the fields of the fixed layout start, and where the last ends. */
  private static final int[] STARTS = {0, 4, 14, 24, 39, 49, Integer.MAX_VALUE};

  /** The old fixed layout differs from the free one in that names may hold blanks. */
  static MpsLine of(String text, int number, boolean fixed) {
    List<Token> fields = new ArrayList<>(5);
    boolean indented = !text.isEmpty() && isBlank(text.charAt(0));
    for (int start = 0, slot = 1; start < text.length(); start++) {
      if (!isBlank(text.charAt(start))) {
        int end = start;
        while (end < text.length() && !isBlank(text.charAt(end))) {
          end++;
        }
        while (STARTS[slot] <= start) {
          slot++;
        }
        end = fixed && indented ? Math.max(end, Math.min(text.length(), STARTS[slot])) : end;
        fields.add(
            new Token(Token.Kind.NAME, text.substring(start, end).strip(), number, start + 1));
        start = end - 1;
      }
    }
    return new MpsLine(fields, indented);
  }

  private static boolean isBlank(char character) {
    return character <= ' ' || Character.isSpaceChar(character);
  }

  int size() {
    return fields.size();
  }

  Token get(int index) {
    return fields.get(index);
  }

  /** A field as a keyword: in capitals, and without quotes. */
  String word(int index) {
    return get(index).text().toUpperCase(Locale.ROOT).replace("'", "");
  }

  boolean isNumber(int index) {
    return NUMBER.matcher(get(index).text()).matches()
        || Token.spellsInfinity(get(index).text().replaceFirst("^[+-]", ""));
  }

  double number(int index) {
    String text = get(index).text();
    if (!isNumber(index)) {
      throw get(index).unexpected("a number with a decimal point");
    }
    return Character.isLetter(text.charAt(text.length() - 1))
        ? (text.startsWith("-") ? -1 : 1) * Double.POSITIVE_INFINITY
        : Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
  }

  double coefficient(int index) {
    double value = number(index);
    if (Double.isInfinite(value)) {
      throw get(index)
          .error("the coefficient " + get(index).quoted() + " is infinite; give a finite number");
    }
    return value;
  }

  /** Refuses the line unless it has one of these numbers of fields. */
  void require(String form, int... sizes) {
    if (Arrays.stream(sizes).noneMatch(size -> size == size())) {
      throw get(0)
          .error(
              "this line has " + size() + (size() == 1 ? " field" : " fields") + "; write " + form);
    }
  }
}
