package org.boxcup.cli.boxes;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.boxcup.Labelled;

/** The character before a number's decimals. The other of the two may group its thousands. */
public enum DecimalMark implements Labelled {
  POINT('.', ','),
  COMMA(',', '.');

  private final char mark;
  private final Pattern grouped;

  DecimalMark(char mark, char other) {
    this.mark = mark;
    grouped =
        Pattern.compile(
            "[+\u2212-]?[1-9]\\d{0,2}(["
                + other
                + " '\u2019\u00a0\u202f])\\d{3}(?:\\1\\d{3})*(?:["
                + mark
                + "]\\d*)?");
  }

  /** The number in Java's spelling, if this mark can explain its points and commas. */
  Optional<String> normalise(String text) {
    Matcher matcher = grouped.matcher(text);
    String plain = matcher.matches() ? text.replace(matcher.group(1), "") : text;
    boolean explained =
        plain.indexOf(mark == '.' ? ',' : '.') < 0
            && plain.indexOf(mark) == plain.lastIndexOf(mark);
    return explained ? Optional.of(plain.replace(mark, '.')) : Optional.empty();
  }
}
