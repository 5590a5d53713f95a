package org.boxcup.format;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Small models in each format, and ways to compare them. */
final class Models {
  /** All of these say the same as this. */
  static final String PIP =
      """
      Maximize
       obj: 3 x - y + 2 x^2 + 5 x y + 7
      Subject to
       c1: x + 2 y + 4 x n - y^2 >= 1
       c1_upper: x + 2 y + 4 x n - y^2 <= 9
       c2: x - n = 0.5
      Bounds
       -1 <= x <= 2
       y free
       0 <= n <= 4
      General
       n
      End
      """;

  static final String LP =
      """
      \\ENCODING=ISO-8859-1
      Maximize
       obj: 3. x - y + 7 ONE_VAR_CONSTANT + [ 4 x ^2 + 10 x * y ] / 2
      Subject To
       c1: 1 <= x + 2 y + [ 4 x * n - y^2 ] <= 9
       free: x + y <= 1e+30
      Lazy Constraints
       c2: x - n = 0.5
      Bounds
       -1 <= x <= 2
       -infinity <= y <= +infinity
       n <= 4
       ONE_VAR_CONSTANT = 1
      Generals
       n
      Semi-Continuous
      SOS
      End
      """;

  static final String MPS =
      """
      * A comment
      NAME          small
      OBJSENSE
          MAX
      ROWS
       N  obj
       G  c1
       N  spare
       E  c2
      COLUMNS
          x         obj       3.             c1        1
          x         c2        1              spare     4
          y         obj       -1             c1        2
          MARKER    'MARKER'                 'INTORG'
          n         c2        -1
          MARKER    'MARKER'                 'INTEND'
      RHS
          RHS       obj       -7             c1        1
          RHS       c2        5D-1
      RANGES
          RNG       c1        8
      BOUNDS
       LO BND       x         -1
       UP BND       x         2
       FR BND       y
       UP BND       n         4
      QUADOBJ
          x         x         4
          x         y         5
      QCMATRIX      c1
          x         n         2
          n         x         2
          y         y         -1
      ENDATA
      """;

  private static final String NL_HEADER =
      """
      3 1 1 0\t# problem
       3 3 1 1 1\t# variables, constraints, objectives, ranges, equations
       1 1
       0 0
       3 2 2
       0 0 1 1
       0 0 0 1 0
       4 2
       0 0
       0 0 0 1 0
      """;

  /** A letter, or a whole number after i, or a real one after d. The defined variable v3 is 8 x. */
  private static final List<String> NL_BODY =
      List.of(
          "V i3 i1 i0",
          "i0 d8",
          "n d0",
          "C i0",
          "o i1",
          "o i3",
          "o i2",
          "v i3",
          "v i2",
          "n d2",
          "o i5",
          "v i1",
          "n d2",
          "C i1",
          "n d0",
          "C i2",
          "n d0",
          "O i0 i1",
          "o i54",
          "i2",
          "o i2",
          "v i0",
          "o i0",
          "o i2",
          "n d2",
          "v i0",
          "o i2",
          "n d5",
          "v i1",
          "o i16",
          "n d-7",
          "x i1",
          "i0 d1.5",
          "r",
          "0 d1 d9",
          "4 d0.5",
          "3",
          "b",
          "0 d-1 d2",
          "3",
          "0 d0 d4",
          "k i2",
          "i2",
          "i3",
          "J i0 i2",
          "i0 d1",
          "i1 d2",
          "J i1 i2",
          "i0 d1",
          "i2 d-1",
          "G i0 i2",
          "i0 d3",
          "i1 d-1");

  private Models() {}

  static byte[] textNl() {
    return bytes(
        "g"
            + NL_HEADER
            + NL_BODY.stream()
                .map(
                    line ->
                        line.replaceFirst("^([A-Za-z]) ", "$1 ")
                                .replaceAll("(^| )[id](?=[-\\d])", "$1")
                                .replaceFirst("^([A-Za-z]) ", "$1")
                            + "\n")
                .collect(Collectors.joining()));
  }

  static byte[] binaryNl(char form, ByteOrder order) {
    ByteBuffer buffer =
        ByteBuffer.allocate(2000)
            .order(order)
            .put(
                bytes(
                    form
                        + NL_HEADER.replace(
                            " 0 0 1 1",
                            order.equals(ByteOrder.BIG_ENDIAN) ? " 0 0 2 1" : " 0 0 1 1")));
    String before = "";
    for (String word : String.join(" ", NL_BODY).split(" ", -1)) {
      if (word.length() == 1) {
        buffer.put((byte) word.charAt(0));
      } else if (before.equals("o") && (form == 'z' || form == 'h')) {
        buffer.putShort(Short.parseShort(word.substring(1)));
      } else if (word.startsWith("i") && form == 'h' && !before.equals("l")) {
        buffer.putLong(Long.parseLong(word.substring(1)));
      } else if (word.startsWith("i")) {
        buffer.putInt(Integer.parseInt(word.substring(1)));
      } else {
        buffer.putDouble(Double.parseDouble(word.substring(1)));
      }
      before = word;
    }
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  /** A text .nl file that minimises this expression over so many variables in [0, 1]. */
  static String nlObjective(int variables, String expression) {
    return "g3 1 1 0\n "
        + variables
        + " 0 1 0 0\n 0 1\n 0 0\n 0 "
        + variables
        + " 0\n 0 0 0 1\n 0 0 0 0 0\n 0 0\n 0 0\n 0 0 0 0 0\nO0 0\n"
        + expression.replace(' ', '\n')
        + "\nb\n"
        + "0 0 1\n".repeat(variables);
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** With xz, or else with bzip2. */
  static byte[] compressed(String text, boolean xz) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream output =
        xz
            ? new XZOutputStream(packed, new LZMA2Options(0))
            : new BZip2CompressorOutputStream(packed, 1)) {
      output.write(bytes(text));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return packed.toByteArray();
  }

  static ModelFile read(byte[] bytes) {
    try {
      return ModelFile.read(new ByteArrayInputStream(bytes));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  static ModelFile read(String text) {
    return read(bytes(text));
  }

  /** What a program means, whatever the order of its variables, terms and factors. */
  static List<Object> meaning(Program program) {
    Function<Polynomial, Map<String, Double>> terms =
        polynomial ->
            polynomial.terms().stream()
                .collect(
                    Collectors.toMap(
                        term ->
                            term.factors().stream()
                                .map(factor -> program.describe(List.of(factor)))
                                .sorted()
                                .collect(Collectors.joining("*")),
                        Term::coefficient));
    return List.of(
        Set.copyOf(program.variables()),
        program.sense(),
        program.objective().constant() + 0.0,
        terms.apply(program.objective()),
        program.constraints().stream()
            .map(
                row ->
                    List.of(
                        row.name(),
                        terms.apply(row.body()),
                        row.relation(),
                        row.rightSide() - row.body().constant() + 0.0))
            .toList());
  }
}
