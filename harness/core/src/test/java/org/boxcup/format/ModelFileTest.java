package org.boxcup.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.InputException;
import org.boxcup.Samples;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Expand;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.relax.Advice;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.ProofFile;
import org.boxcup.search.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelFileTest {
  private static final List<Object> MEANING = Models.meaning(Pip.parse(Models.PIP));

  @TempDir Path folder;

  @Test
  void anMpsColumnThatIsOnlyInProductsMayGetItsBoundsFirst() {
    String start = "NAME\nROWS\n N o\nCOLUMNS\n x o 1\nBOUNDS\n LO B y -1\n UP B y 2\n";
    assertThat(Models.read(start + "QUADOBJ\n x y 1\nENDATA\n").program().variables())
        .contains(Variable.continuous("y", -1, 2));
    assertThatThrownBy(() -> Models.read(start + "ENDATA\n"))
        .hasMessageContainingAll("line 7", "not under COLUMNS");
  }

  static Stream<String> texts() {
    return Stream.of(
        Models.PIP,
        Models.LP,
        Models.MPS,
        Models.MPS
            .replace("QUADOBJ", "QMATRIX")
            .replace("    x         y         5", "    x y 5\n    y x 5"),
        Models.MPS.replace("OBJSENSE\n    MAX", "OBJSENSE MAXIMIZE").replaceAll("(?m)^ +", ""));
  }

  @ParameterizedTest
  @MethodSource("texts")
  void everyFormatReadsAlikeInAnyEncodingAndCase(String text) {
    assertThat(Models.meaning(Models.read(text).program())).isEqualTo(MEANING);
    for (Charset charset :
        List.of(StandardCharsets.UTF_16, StandardCharsets.UTF_16LE, StandardCharsets.ISO_8859_1)) {
      assertThat(
              Models.meaning(Models.read(text.replace("\n", "\r\n").getBytes(charset)).program()))
          .isEqualTo(MEANING);
    }
    assertThat(
            Models.meaning(
                Models.read(text.toLowerCase(Locale.ROOT).replace("one_var_constant", "objconst"))
                    .program()))
        .isEqualTo(MEANING);
  }

  @Test
  void anNlFileReadsAlikeAsTextAndInEitherByteOrder() throws IOException {
    Files.writeString(folder.resolve("model.col"), "x\ny\nn\n");
    for (byte[] bytes :
        List.of(
            Models.textNl(),
            Models.binaryNl('b', ByteOrder.LITTLE_ENDIAN),
            Models.binaryNl('B', ByteOrder.BIG_ENDIAN),
            Models.binaryNl('z', ByteOrder.LITTLE_ENDIAN),
            Models.binaryNl('h', ByteOrder.BIG_ENDIAN))) {
      assertThat(
              Models.meaning(
                  ModelFile.read(Files.write(folder.resolve("model.nl"), bytes)).program()))
          .isEqualTo(MEANING);
    }
    Files.writeString(folder.resolve("model.col"), "x\ny\n");
    assertThatThrownBy(() -> ModelFile.read(folder.resolve("model.nl")))
        .hasMessageContainingAll("model.nl", ".col", "3 different names");
  }

  @Test
  void pyomosFileKeepsItsNamesRangeAndConstant() {
    assertThat(Models.meaning(ModelFile.read(Samples.resource("formats/crate.nl")).program()))
        .isEqualTo(
            Models.meaning(
                Pip.parse(
                    """
                    max side[long] side[wide] side[high] - 1.5
                    st skin: %1$s >= 20
                    skin_upper: %1$s <= 80
                    girth: side[long] + 2 side[wide] + 2 side[high] <= 18
                    bounds 4 <= side[long] <= 9  0.5 <= side[wide] <= 6  1 <= side[high] <= 5
                    end
                    """
                        .formatted(
                            "2 side[long] side[wide] + 2 side[long] side[high] + 2 side[wide]"
                                + " side[high]"))));
    assertThat(ModelFile.read(Samples.resource("formats/sine.nl")).program().variables())
        .extracting(Variable::name)
        .anyMatch(name -> name.startsWith("sin("));
  }

  @Test
  void fixedMpsMayHaveBlanksInItsNamesAndKeepsTheOldDefaults() {
    Program program =
        Models.read(
                """
                NAME
                ROWS
                 N  the cost
                COLUMNS
                    my x      the cost  1
                    M         'MARKER'                 'INTORG'
                    b         the cost  1
                BOUNDS
                 UP BND       my x      -2
                ENDATA
                """)
            .program();
    assertThat(program.variables())
        .containsExactly(
            Variable.continuous("my x", Double.NEGATIVE_INFINITY, -2),
            new Variable("b", Interval.of(0, 1), Domain.INTEGER));
  }

  @Test
  void theGroupingOfAnNlProductIsKept() {
    Program program = Models.read(Models.nlObjective(3, "o2 v0 o2 v1 v2")).program();
    assertThat(Advice.of(program).get(0).asWritten()).isEqualTo("(x2*x3)*x1");
  }

  @Test
  void anExpansionThatLosesDigitsGetsAWarningAndAutoAvoidsIt() throws IOException {
    String near = Models.nlObjective(1, "o5 o0 v0 n-20000.1 n4");
    String far =
        near.replace("0 0 1\n", "0 19999 20001\n").replace(" 0 0 19999 20001\n", " 0 0 0 1\n");
    ReadOptions always = new ReadOptions(Optional.empty(), OptionalInt.empty(), Expand.ALWAYS);

    assertThat(Models.read(near).warnings()).isEmpty();
    assertThat(Models.read(far).asWritten().definitions()).hasSize(1);
    assertThat(
            ModelFile.read(new ByteArrayInputStream(far.getBytes(StandardCharsets.UTF_8)), always)
                .warnings())
        .singleElement()
        .asString()
        .contains("cancel");
  }

  static Stream<Arguments> refusals() {

    return Stream.of(
        Arguments.of(
            Models.nlObjective(2, "o3 v0 o1 v1 v1"), "the objective uses a division by zero"),
        Arguments.of(Models.nlObjective(2, "o5 v0 v1"), "a variable exponent on x1"),
        Arguments.of(
            Models.nlObjective(1, "o5 n-2 v0"), "a variable exponent on a base of 0 or less"),
        Arguments.of(Models.nlObjective(1, "o13 v0"), "uses floor"),
        Arguments.of(Models.nlObjective(1, "o0 v0 o43 n0"), "log where it has no finite value"),
        Arguments.of(Models.nlObjective(1, "o5 v0 n1e9"), "limit of 100"),
        Arguments.of(Models.nlObjective(1, "o16 ".repeat(20_000) + "v0"), "limit of 10000"),
        Arguments.of(Models.nlObjective(1, "v0") + "S0 1 sosno\n0 1\n", "x1 is an SOS set"),
        Arguments.of(
            new String(Models.textNl(), StandardCharsets.UTF_8).replaceAll("(?s)G0.*", ""),
            "cut short"),
        Arguments.of(Models.LP.replace("SOS\n", "SOS\n s1: S1 :: x:1 y:2\n"), "s1 is an SOS set"),
        Arguments.of(Models.LP.replace("Continuous\n", "Continuous\n x\n"), "x is semi-continuous"),
        Arguments.of(Models.LP.replace("x - n = 0.5", "n = 1 -> x = 0.5"), "c2 is an indicator"),
        Arguments.of(Models.LP.replace("] / 2", "]"), "without / 2"),
        Arguments.of(
            Models.LP.replace("SOS\n", "General Constraints\n g: y = MAX ( x , n )\n"),
            "g is a general constraint"),
        Arguments.of("Minimize\n x y\nBounds\n x <= 1\nsemis\n x\nEnd", "x is semi-continuous"),
        Arguments.of("min 2 sin(x) + y end", "'sin(x)' is not polynomial"),
        Arguments.of("min x + y\nGenerals\n x\nSemi Continuous\n y\nEnd", "y is semi-continuous"),
        Arguments.of("min 2 x(y+z) end", "no brackets"),
        Arguments.of(
            Models.MPS.replace(" UP BND       x", " SC BND       x"), "x is semi-continuous"),
        Arguments.of(
            Models.MPS.replace("ENDATA", "SOS\n S1 SOS pair 1\nENDATA"), "pair is an SOS set"),
        Arguments.of(Models.MPS.replace("x         y         5", "x y 5\n y x 5"), "QMATRIX"),
        Arguments.of(Models.MPS.replace("ENDATA", ""), "without ENDATA"),
        Arguments.of("* a model\nVariables x, z;\nEquations e;\ne.. z =e= x*x;", "a GAMS file"),
        Arguments.of("POSITIVE_VARIABLES x;\nOBJ: minimize x;", "a BARON file"),
        Arguments.of("<?xml version=\"1.0\"?>\n<osil>", "an OSiL file"),
        Arguments.of("model\nQBN\nmaximize\n3\n", "a QPLIB file"),
        Arguments.of("min 2 sin(x) + x bounds sin(x) <= 1 end", "'sin(x)' is not polynomial"),
        Arguments.of(
            "min\n 1 x + 1 y + 1 bin\nBounds\n bin <= 1\nGeneral\nx\nbin\ny\nEnd",
            "could also open a section"),
        Arguments.of("3 2\n1 2 1\n2 3 1\n", "--as maxcut or --as qubo"),
        Arguments.of("3 3\n1 1 1\n2 3 1\n", "2 of the 3 entries"),
        Arguments.of("3 1\n1 1 1\n2 3 1\n", "promises only 1"),
        Arguments.of("3 2\n1 1 1\n0 3 1\n", "an index, from 1 to 3"),
        Arguments.of("3 3\n1 1 1\n2 3 1\n3 2 1\n", "listed twice"),
        Arguments.of("999999999 1\n1 1 1\n", "a file of this size"),
        Arguments.of("p qubo 0 1900000 1 0\n0 0 1\n", "a file of this size"),
        Arguments.of("* #variable= 2 #constraint= 2\n+1 x1 >= 1 ;\n", "promises 2 constraints"),
        Arguments.of(
            "* #variable= 2 #constraint= 5000000000\n+1 x1 >= 1 ;\n",
            "promises 5000000000 constraints"),
        Arguments.of("* #variable= 1 #constraint= 0\nsoft: 5 ;\n", "WBO"),
        Arguments.of("min: +9007199254740993 x1 ;", "below 2^53"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void whatCannotBeReadIsRefusedByName(String text, String cause) {
    assertThatThrownBy(() -> Models.read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause)
        .hasMessageContaining(";");
  }

  @Test
  void substitutedVariablesGetTheirValuesBack() {
    ModelFile model =
        Models.read(
            "min 2 t st a: t - s - x = 1 b: s - x y >= 0 bounds x <= 1 y <= 3 s <= 3 t free end");
    assertThat(Models.meaning(model.program()))
        .isEqualTo(Models.meaning(Pip.parse("min 2 x + 2 x y + 2 bounds x <= 1 y <= 3 end")));
    assertThat(model.restore(List.of(1.0, 2.0))).containsExactly(4.0, 2.0, 1.0, 2.0);
  }

  @Property(seed = "1", tries = 6000)
  void aMutatedFileIsAModelOrACleanError(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes =
        List.of(
                Models.bytes(Models.LP),
                Models.bytes(Models.MPS),
                Models.textNl(),
                Models.binaryNl('b', ByteOrder.LITTLE_ENDIAN))
            .get(random.nextInt(4));
    StringBuilder text = new StringBuilder(new String(bytes, StandardCharsets.ISO_8859_1));
    List<String> words =
        List.of(
            "999999999",
            "-1",
            "1e308",
            "inf",
            "nan",
            "\n",
            " ",
            "[",
            "]",
            "o5\n",
            "o2\n",
            "o54\n",
            "RHS",
            "MARKER",
            "\u007f\u00ff\u00ff\u007f");
    for (int edit = random.nextInt(1, 4); edit > 0; edit--) {
      int at = random.nextInt(text.length());
      switch (random.nextInt(4)) {
        case 0 -> text.delete(at, at + random.nextInt(12));
        case 1 -> text.insert(at, words.get(random.nextInt(words.size())));
        case 2 -> text.setCharAt(at, (char) ('0' + random.nextInt(10)));
        default -> text.setCharAt(at, (char) random.nextInt(256));
      }
    }
    try {
      assertThat(
              Models.read(text.toString().getBytes(StandardCharsets.ISO_8859_1))
                  .program()
                  .variables())
          .extracting(Variable::name)
          .doesNotHaveDuplicates();
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).doesNotContain("\n").contains(";");
    }
  }

  @Test
  void theCheckerReadsABinaryNlFileAsItsText() throws IOException {
    Path text = Files.write(folder.resolve("text.nl"), Models.textNl());
    Path binary =
        Files.write(folder.resolve("binary.nl"), Models.binaryNl('b', ByteOrder.LITTLE_ENDIAN));
    Path proof = folder.resolve("proof");

    Solution solution = new GlobalSolver().solve(ProofFile.of(ModelFile.read(text), text, proof));

    assertThat(org.boxcup.checker.Checker.verify(binary, proof).roundedBound())
        .isCloseTo(solution.objective().orElseThrow(), within(1e-4));
  }
}
