package org.boxcup.format;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.boxcup.InputException;

/** Formats that Boxcup does not read, known so that the user can be told the way round. */
enum ForeignFormat {
  OSIL(
      "an OSiL",
      "<osil\\b",
      "convert it with scip -c 'read model.osil write problem model.pip quit'"),
  BARON(
      "a BARON",
      "^\\s*(OPTIONS?\\s*\\{|(LOWER|UPPER)_BOUNDS\\s*\\{|(POSITIVE|BINARY|INTEGER)_VARIABLES?\\b|OBJ\\s*:\\s*m(in|ax)imize\\b)",
      "write it as .nl from the program that made it, such as model.write('model.nl') in Pyomo"),
  GAMS(
      "a GAMS",
      "^\\s*((positive|binary|integer|free)\\s+)?(variables?|equations?)\\s[^;]*;|^\\s*\\$(title|offlisting|ontext)|=[elg]=|^\\*\\s+\\w+"
          + " written by GAMS",
      "convert it with 'gams model.gms minlp=convert' and the option amplnl, and read the .nl"
          + " file"),
  QPLIB(
      "a QPLIB",
      "\\A([!%#].*\\n"
          + "|\\s*\\n"
          + ")*+.*\\n"
          + "([!%#].*\\n"
          + ")*+\\s*[LDCQ][CBMIG][NBLDCQ]\\b.*\\n"
          + "([!%#].*\\n"
          + ")*+\\s*m(in|ax)imize",
      "download the same instance as .lp from QPLIB, which Boxcup reads"),
  AMPL(
      "an AMPL model",
      "^\\s*var\\s+\\w+[^;]*;",
      "write it as .nl, with 'option auxfiles rc; write gmodel;' in AMPL");

  /** They are told by how they begin. */
  private static final int LOOKED_AT = 1 << 14;

  private final String name;
  private final Pattern mark;
  private final String remedy;

  ForeignFormat(String name, String mark, String remedy) {
    this.name = name;
    this.mark = Pattern.compile(mark, Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);
    this.remedy = remedy;
  }

  /** Asked only of a text that does not begin as any format that is read. */
  static Optional<InputException> refusal(String text) {
    String start =
        text.substring(0, Math.min(text.length(), LOOKED_AT)).replaceAll("\\n\\s*\\n", "\n");
    return Stream.of(values())
        .filter(format -> format.mark.matcher(start).find())
        .findFirst()
        .map(
            format ->
                new InputException(
                    "this is "
                        + format.name
                        + " file, which Boxcup does not read; "
                        + format.remedy));
  }
}
