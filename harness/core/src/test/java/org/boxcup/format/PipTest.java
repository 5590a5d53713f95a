package org.boxcup.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.InputException;
import org.boxcup.generate.Generator;
import org.boxcup.generate.Scenario;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PipTest {
  private static final String MODEL =
      """
      \\ A comment
      Maximize
       obj: 3x*y - - 2 y x + größe^2 x x + 1.5e1 - .5 + 2 e1
      Subject to
       first: x + y - 1 =< 4
       x y => -2
       bin: x - e1 == 0
      Bounds
       -1 <= x <= 2
       5 >= y >= -inf
       größe = 3
       e1 free
       n <= 7.5
       b
      General
       n
      Binary
       b
      End
      text (after) the end
      """;

  private static Program read(byte[] bytes) throws IOException {
    return Pip.read(new ByteArrayInputStream(bytes));
  }

  @Test
  void readsEveryConstruct() {
    double infinity = Double.POSITIVE_INFINITY;
    assertThat(Pip.parse(MODEL))
        .isEqualTo(
            new Program(
                List.of(
                    Variable.continuous("x", -1, 2),
                    Variable.continuous("y", -infinity, 5),
                    Variable.continuous("größe", 3, 3),
                    Variable.continuous("e1", -infinity, infinity),
                    new Variable("n", Interval.of(0, 7), Domain.INTEGER),
                    new Variable("b", Interval.of(0, 1), Domain.INTEGER)),
                Sense.MAXIMIZE,
                new Polynomial(
                    14.5, List.of(Term.of(5, 0, 1), Term.of(1, 2, 2, 0, 0), Term.of(2, 3))),
                List.of(
                    new Constraint(
                        "first",
                        new Polynomial(-1, List.of(Term.of(1, 0), Term.of(1, 1))),
                        Relation.AT_MOST,
                        4),
                    new Constraint("c2", Polynomial.of(Term.of(1, 0, 1)), Relation.AT_LEAST, -2),
                    new Constraint(
                        "bin", Polynomial.of(Term.of(1, 0), Term.of(-1, 3)), Relation.EQUAL, 0))));
  }

  @Test
  void whatIsWrittenReadsBack() {
    Program program = Pip.parse(MODEL);
    assertThat(Pip.parse(Pip.format(program))).isEqualTo(program);
    Program generated = Generator.of(Scenario.DENSE).generate(3, 0);
    assertThat(Pip.parse(Pip.format(generated))).isEqualTo(generated);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void readsOtherEncodingsAndLineEnds(String charset, boolean mark) throws IOException {
    for (String lineEnd : List.of("\r\n", "\r")) {
      assertThat(read(((mark ? "\uFEFF" : "") + MODEL.replace("\n", lineEnd)).getBytes(charset)))
          .isEqualTo(Pip.parse(MODEL));
    }
  }

  @Test
  void readsGzipAndRefusesABomb() throws IOException {
    assertThat(read(gzip(MODEL.getBytes(StandardCharsets.UTF_8), 1))).isEqualTo(Pip.parse(MODEL));
    byte[] bomb = gzip(" ".repeat(1 << 20).getBytes(StandardCharsets.UTF_8), 257);
    assertThatThrownBy(() -> read(bomb)).hasMessageContaining("limit of 256 MB");
    assertThatThrownBy(() -> read(Arrays.copyOf(bomb, 100))).hasMessageContaining("damaged");
  }

  private static byte[] gzip(byte[] bytes, int times) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream output = new GZIPOutputStream(packed)) {
      for (int time = 0; time < times; time++) {
        output.write(bytes);
      }
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "min 1. x end | column 6 | needs a digit",
        "min 1.e1 x end | column 6 | needs a digit",
        "min 1/3 x end | column 6 | no division",
        "min (x+y) end | column 5 | no brackets",
        "min [ x * y ] end | column 5 | no brackets",
        "min: x end | column 1 | without a colon",
        "min x + bin end | column 9 | keyword cannot name a variable",
        "min x + bounds x <= 1 end | column 9 | after the sign",
        "min 2 x end + y | column 9 | rename the variable",
        "min 2 x max + y end | column 9 | second objective",
        "min x 3 end | column 7 | a sign before",
        "min x**2 end | column 7 | x^2",
        "min x^0.5 end | column 7 | whole exponent",
        "min x^-1 end | column 7 | whole exponent",
        "min x^101 end | column 7 | limit of 100",
        "min x^60 y^60 end | column 5 | limit of 100",
        "min NaN x end | column 5 | NaN",
        "min 1e999 x end | column 5 | infinite",
        "min 1,5 x end | column 6 | with a point",
        "min x st x >= y end | column 15 | one number",
        "min x st x >= 2 y end | column 17 | one number",
        "min x st 1 <= x <= 2 end | column 15 | one number",
        "min x bounds x <= -1 end | column 14 | the lower bound is 0",
        "min x bounds 0 <= x >= 1 end | column 21 | same way",
        "min x bounds 0 <= x <= nan end | column 24 | NaN",
        "min aƒ\\ + y end | column 5 | UTF-8",
        "min x bounds x y <= 4 end | column 14 | one variable",
        "min x binary y end | column 14 | appears nowhere",
        "min x bounds x <= 1 | column 20 | without End"
      })
  void refusesWithPlaceAndCause(String text, String place, String cause) {
    assertThatThrownBy(() -> Pip.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 1, " + place + ":")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "min t st 8 a b - t <= -480 bounds t free end | min 8 a b + 480 end",
        "min 2 t + 1 st a b + 4 t - 2 >= 6 bounds t free end | min -0.5 a b + 5 end",
        "max t st t - a b <= 3 bounds -inf <= t <= inf end | max a b + 3 end",
        "max -t st t - a b = 3 bounds t free end | max - a b - 3 end",
        "min a + t + 5 objconst st a b - t <= 0 bounds objconst = 1 end | min a + a b + 5 end"
      })
  void substitutesAnObjectiveVariable(String text, String meaning) {
    assertThat(Pip.parse(text)).isEqualTo(Pip.parse(meaning));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min t st a b - t <= 0 bounds a >= -1 end",
        "min t st a b - t >= 0 bounds t free end",
        "min t st a b - t <= 0 bounds t free general t end"
      })
  void keepsAnObjectiveVariableThatMeansMore(String text) {
    assertThat(Pip.parse(text).constraints()).hasSize(1);
  }

  @Test
  void aKeywordAtTheEndOfATermIsRefused() {
    assertThatThrownBy(() -> Pip.parse("min x + 3 gen\nst x >= 1\nend"))
        .hasMessageContaining("line 1, column 11: 'gen' is a section keyword");
  }

  @Property(seed = "1", tries = 5000)
  void aMutatedFileIsAModelOrACleanError(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> words =
        List.of(
            "end", "st", "inf", "1e308", "1e-320", "^", "^99", "*", ":", "-", "<=", "free", "\n",
            "bin", "0", "\\", "subject", "max");
    StringBuilder text =
        new StringBuilder(
            random.nextBoolean()
                ? MODEL
                : "min 2 t st a b^2 - 3 t <= 1 bounds t free a <= 1 b <= 2 end");
    for (int edit = random.nextInt(1, 5); edit > 0; edit--) {
      int at = random.nextInt(text.length());
      switch (random.nextInt(3)) {
        case 0 -> text.delete(at, at + random.nextInt(8));
        case 1 -> text.insert(at, " " + words.get(random.nextInt(words.size())) + " ");
        default -> text.setCharAt(at, (char) random.nextInt(256));
      }
    }
    Program program;
    try {
      program = read(text.toString().getBytes(StandardCharsets.ISO_8859_1));
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).doesNotContain("\n").contains(";");
      return;
    }
    assertThat(Pip.parse(Pip.format(program)).constraints().size())
        .isBetween(program.constraints().size() - 1, program.constraints().size());
    assertThat(program.variables())
        .extracting(Variable::name)
        .doesNotHaveDuplicates()
        .allMatch(Lexer::isName);
  }
}
