package org.boxcup.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.InputException;
import org.boxcup.model.Variable;
import org.junit.jupiter.api.Tag;

/**
 * A damaged file gives a model or a clear error. {@code scripts/fuzz} runs the same check under
 * Jazzer.
 */
@Tag("slow")
@net.jqwik.api.Tag("slow")
public class DamagedFileTest {
  private static final List<String> INSERTS =
      List.of(
          "\n",
          " ",
          "-",
          "0",
          "999999999",
          "1e308",
          "1e999",
          "inf",
          "nan",
          "*",
          "$",
          "(",
          "[",
          ";",
          ":",
          "~",
          "^",
          "End",
          "gen",
          "ENDATA",
          "o2",
          "v9",
          "\uD800",
          "99999999999999999999");

  /** Files in every format. */
  private static List<byte[]> samples() {
    return Stream.concat(
            Stream.of(
                Models.compressed(Models.PIP, true),
                Models.compressed(Models.PIP, false),
                Models.textNl(),
                Models.binaryNl('b', ByteOrder.LITTLE_ENDIAN),
                Models.binaryNl('h', ByteOrder.BIG_ENDIAN)),
            Stream.concat(
                    Stream.of(
                        Models.PIP,
                        Models.LP,
                        Models.MPS,
                        "-2.5e1*x*sqrt(y)/(x+y)^2+2^y-abs(x)**3;x*y<=exp(x)-0.3",
                        Models.nlObjective(
                            2, "o0 o3 o39 v0 o43 o0 v1 n2 o2 o41 v0 o5 o15 o1 v0 v1 n1.5")),
                    ToolFilesTest.files().map(file -> String.valueOf(file.get()[0])))
                .map(Models::bytes))
        .toList();
  }

  /** Writes them into a folder, for Jazzer to start from. */
  public static void main(String[] arguments) throws IOException {
    List<byte[]> samples = samples();
    for (int index = 0; index < samples.size(); index++) {
      Files.write(Path.of(arguments[0], "sample-" + index), samples.get(index));
    }
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    try {
      List<String> parts = List.of(new String(bytes, StandardCharsets.UTF_8).split(";", -1));
      ExpressionParser.program(
          List.of(Variable.continuous("x", -1, 2), Variable.continuous("y", 1, 3)),
          parts.get(0),
          parts.subList(1, parts.size()));
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).contains(";");
    }
    try {
      ModelFile model =
          ModelFile.read(
              new ByteArrayInputStream(bytes),
              bytes.length % 2 == 0
                  ? Optional.empty()
                  : Optional.of(
                      List.of(Triples.values()).get(bytes.length / 2 % Triples.values().length)));
      assertThat(model.program().variables().size())
          .isLessThanOrEqualTo(model.asWritten().variables().size());
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).contains(";").doesNotContain("\n");
    }
  }

  @Property(seed = "1", tries = 600)
  void aFewChangesGiveAModelOrAClearError(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    for (byte[] sample : samples()) {
      StringBuilder text = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
      for (int changes = random.nextInt(1, 4); changes > 0 && !text.isEmpty(); changes--) {
        int from = random.nextInt(text.length());
        int to = Math.min(text.length(), from + random.nextInt(12));
        switch (random.nextInt(5)) {
          case 0 -> text.setLength(from);
          case 1 -> text.delete(from, to);
          case 2 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
          case 3 -> text.setCharAt(from, (char) random.nextInt(256));
          default ->
              text.replace(
                  from, Math.min(to, from + 2), INSERTS.get(random.nextInt(INSERTS.size())));
        }
      }
      fuzzerTestOneInput(text.toString().getBytes(StandardCharsets.ISO_8859_1));
    }
  }
}
