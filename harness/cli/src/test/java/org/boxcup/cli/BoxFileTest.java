package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BoxFileTest {
  private static final String CLEAN =
      "a1,b1,a2,b2,a3,b3,name\n-0.5,1250,0,1,2.25,6,größe\n1,2,1,2,1,2,x\n";

  @TempDir Path folder;

  private Run read(String text, String charset, String... options) throws IOException {
    Path file = Files.write(folder.resolve("boxes.csv"), text.getBytes(charset));
    return Run.of(
        Stream.concat(
                Stream.of("volume", "--boxes", file.toString(), "--format", "csv"),
                Stream.of(options))
            .toArray());
  }

  static Stream<Arguments> variants() {
    return Stream.of(
        Arguments.of("\uFEFF" + CLEAN.replace("\n", "\r\n"), "UTF-8"),
        Arguments.of(CLEAN.replace(',', '\t'), "UTF-16"),
        Arguments.of("sep=;\n" + CLEAN.replace(',', ';').replace('.', ','), "windows-1252"),
        Arguments.of(CLEAN.replace(',', ';').replace('.', ',').replace("1250", "1.250"), "UTF-8"),
        Arguments.of(CLEAN.replace(',', ';'), "UTF-8"),
        Arguments.of(CLEAN.replace("1250", "\"1,250.0\"").replace("-", "\u2212"), "UTF-8"),
        Arguments.of(
            "My \"boxes, 2026\n\n"
                + CLEAN.replace("a1,b1", " A1 , \"B 1\"").replace("\n1,", "\n,,,,,,\n\n1,"),
            "UTF-8"),
        Arguments.of(
            "name,a3,b3,a1,b1,a2,b2,\ngröße,2.25,6,-0.5,1250,0,1,\nx,1,2,1,2,1,2,\n", "UTF-8"));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void readsLikeTheCleanFile(String text, String charset) throws IOException {
    List<Map<String, String>> rows = read(text, charset).csv();
    assertThat(rows.get(0))
        .containsAllEntriesOf(Map.of("a1", "-0.5", "b1", "1250", "a3", "2.25", "name", "größe"));
    assertThat(rows.get(1)).containsEntry("hull", "0.625");
    assertThat(rows).isEqualTo(read(CLEAN, "UTF-8").csv());
  }

  @Test
  void aGuessedEncodingIsMentioned() throws IOException {
    assertThat(read(CLEAN, "windows-1252").succeeds().errors()).contains("guessed");
    assertThat(read(CLEAN, "UTF-16").succeeds().errors()).isEmpty();
  }

  @Test
  void anAmbiguousNumberNeedsTheOption() throws IOException {
    String text = "a1;b1;a2;b2;a3;b3\n0;1.234;0;1;0;1\n";
    read(text, "UTF-8").isRefused("line 2", "1.234 or 1234", "--decimal");
    assertThat(read(text, "UTF-8", "--decimal", "comma").csv().get(0)).containsEntry("b1", "1234");
  }

  @Test
  void mistakesAreNamedByLineAndColumn() throws IOException {
    read(CLEAN + "\n0,1,x,1,0,1\n", "UTF-8").isRefused("line 5, column a2", "'x'");
    read(CLEAN + "0,1,0,1,3,1\n", "UTF-8").isRefused("line 4, column b3", "above");
    read(CLEAN + "0,5,1,5,0,1,0,1\n", "UTF-8").isRefused("line 4", "8 cells");
    read(CLEAN + "0,\"1,5\",0,1,0,1\n", "UTF-8").isRefused("line 4", "one decimal mark");
    read("low,high\n0,1\n", "UTF-8").isRefused("a1, b1");
  }

  @Test
  void keptTextCannotBecomeAFormula() throws IOException {
    assertThat(read("a1,b1,a2,b2,a3,b3,=x,n\n0,1,0,1,0,1,=1+1,-5\n", "UTF-8").csv().get(0))
        .containsEntry("'=x", "'=1+1")
        .containsEntry("n", "-5");
  }
}
