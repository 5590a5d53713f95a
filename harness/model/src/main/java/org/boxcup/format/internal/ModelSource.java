package org.boxcup.format.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.boxcup.InputException;

/**
 * A model file before it is parsed.
 *
 * @param content its text; for a binary .nl file, one character for each byte
 * @param extension of its name before any .gz, .xz or .bz2, in lower case and without the dot; or
 *     empty
 * @param columnNames the lines of the .col file beside an .nl file, or none
 * @param rowNames the same of the .row file
 */
public record ModelSource(
    String content, String extension, List<String> columnNames, List<String> rowNames) {
  private static final String COMPRESSED = "\\.(gz|xz|bz2)";
  private static final Pattern NL_START =
      Pattern.compile(
          "[gbzhGBZH] ?\\d*[ \\t][-+.\\deE \\t]*(#[^\\n"
              + "]*)?\\r"
              + "?\\n"
              + "\\s*\\d|[gbzhGBZH]\\d?\\r"
              + "?\\n"
              + "\\s*\\d");

  /** An error names the file. */
  public static ModelSource read(Path file) {
    byte[] bytes = TextInput.bytes(file);
    try {
      ModelSource source = of(bytes);
      String extension =
          String.valueOf(file.getFileName())
              .toLowerCase(Locale.ROOT)
              .replaceFirst(COMPRESSED + "$", "")
              .replaceFirst("(?s)^.*\\.|^.*", "");
      return source.isNl()
          ? new ModelSource(source.content, extension, names(file, ".col"), names(file, ".row"))
          : new ModelSource(source.content, extension, List.of(), List.of());
    } catch (InputException refusal) {
      throw refusal.at(file.toString());
    }
  }

  public static ModelSource of(byte[] bytes) {
    boolean binary =
        bytes.length > 0
            && "bzhBZH".indexOf(bytes[0]) >= 0
            && NL_START
                .matcher(
                    new String(bytes, 0, Math.min(bytes.length, 1024), StandardCharsets.ISO_8859_1))
                .lookingAt();
    return new ModelSource(
        binary ? new String(bytes, StandardCharsets.ISO_8859_1) : TextInput.decode(bytes).content(),
        "",
        List.of(),
        List.of());
  }

  public boolean isNl() {
    return NL_START
        .matcher(content.substring(0, Math.min(content.length(), 1024)).stripLeading())
        .lookingAt();
  }

  /** All that the model depends on, as one text. */
  public String identity() {
    return content + String.join("\n", columnNames) + String.join("\n", rowNames);
  }

  /** The file with this ending that belongs to an .nl file. */
  public static Path beside(Path file, String ending) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.nl)?(" + COMPRESSED + ")?$", "")
            + ending);
  }

  /** That file in either letter case, if it exists. */
  public static Optional<Path> nameFile(Path file, String ending) {
    return Stream.of(ending, ending.toUpperCase(Locale.ROOT))
        .map(spelling -> beside(file, spelling))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  private static List<String> names(Path file, String ending) {
    return nameFile(file, ending)
        .map(names -> TextInput.read(names).content().strip().lines().map(String::strip).toList())
        .orElse(List.of());
  }
}
