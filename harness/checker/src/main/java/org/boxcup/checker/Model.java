package org.boxcup.checker;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** A model as its file has it, with every decimal read exactly. */
public record Model(
    List<Variable> variables, boolean maximizes, Expression objective, List<Row> rows) {
  private static final int MOST_BYTES = 1 << 30;
  private static final Rational NO_BOUND = Rational.parse("1e20");

  public Model {
    // Such a limit would make the model infeasible by a convention, though its file has points.
    Rejection.unless(
        Stream.concat(variables.stream().map(Variable::bounds), rows.stream().map(Row::allowed))
            .noneMatch(
                range ->
                    range.lower().equals(Rational.INFINITY)
                        || range.upper().equals(Rational.INFINITY.negate())),
        "a lower limit is 1e20 or more, or an upper one is -1e20 or less; rescale the model");
  }

  /** A variable of the file. */
  public record Variable(String name, Range bounds, boolean integer) {}

  /** The constraint that the body lies in a range. */
  public record Row(String name, Expression body, Range allowed) {}

  /** Reads PIP, LP or .nl. The name tells which, and whether gzip has packed it. */
  public static Model read(Path file) throws IOException {
    String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.gz$", "");
    Rejection.unless(
        isNamedAsOne(file),
        file
            + " is not named .pip, .lp or .nl; give the converted model that lies beside the"
            + " proof");
    try (InputStream input = open(file)) {
      byte[] bytes = input.readNBytes(MOST_BYTES);
      Rejection.unless(input.read() < 0, "it is larger than 1 GB");
      return name.matches("(?is).*\\.nl")
          ? new NlReader(bytes, names(file, name, ".col"), names(file, name, ".row")).model()
          : new PipReader(new String(bytes, StandardCharsets.UTF_8)).model();
    } catch (Rejection rejection) {
      throw new Rejection(file + ": " + rejection.getMessage());
    }
  }

  public static boolean isNamedAsOne(Path file) {
    return file.toString().matches("(?is).*\\.(nl|pip|lp)(\\.gz)?");
  }

  static InputStream open(Path file) throws IOException {
    InputStream input = Files.newInputStream(file);
    return file.toString().matches("(?is).*\\.gz") ? new GZIPInputStream(input, 1 << 16) : input;
  }

  private static List<String> names(Path file, String name, String ending) throws IOException {
    Path list = file.resolveSibling(name.substring(0, name.length() - ".nl".length()) + ending);
    return Files.exists(list)
        ? Files.readString(list).lines().map(String::strip).toList()
        : List.of();
  }

  /** By the convention of these formats, a bound or a side of 1e20 or more is none. */
  static Rational limit(Rational value) {
    return value.abs().compareTo(NO_BOUND) >= 0 ? value.times(Rational.INFINITY) : value;
  }
}
