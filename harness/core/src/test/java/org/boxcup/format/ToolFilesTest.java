package org.boxcup.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as other tools write them, each beside what it means in PIP. */
class ToolFilesTest {
  private static final String ROWS = "NAME Q\nROWS\n N obj\n L c\nCOLUMNS\n x obj -2 c 1\n";
  private static final String BINARY = " binary x1 x2 x3 end";

  @TempDir Path folder;

  static Stream<Arguments> files() {
    return Stream.of(
        Arguments.of(
            "max\n x\nst\nLazy Constraints 2\n x + y <= 4\nEnd", "max x st c1: x + y <= 4 end"),
        Arguments.of(
            "max\n x\nst\nLazy Constraints 3 late: 2 x <= 4\nEnd", "max x st late: 2 x <= 4 end"),
        Arguments.of(
            "max\nobj: 1 x\nsubject to\nc: -inf <= 1 x <= 5\nd: 1 <= 1 x <= inf\nEnd",
            "max x st c: x <= 5 d: x >= 1 end"),
        Arguments.of(
            ROWS + " y obj 3 $ dear\n *z obj 1\n * a remark\nRHS\n r c 10 $ room\nENDATA",
            "min -2 x + 3 y + z st c: x <= 10 end"),
        Arguments.of(
            "*SENSE:Maximize\n" + ROWS + "RHS\n *old c 9\n r c 5\nENDATA",
            "max -2 x st c: x <= 5 end"),
        Arguments.of("max x + y\nGenerals\n x\nBins\n y\nEnd", "max x + y general x binary y end"),
        Arguments.of(
            ROWS.replace("ROWS", "OBJSENS\n MAX\nROWS") + "ENDATA", "max -2 x st c: x <= 0 end"),
        Arguments.of(
            ROWS + "RHS\n A c 1\n B c 2\nBOUNDS\n UP A x 4\n UP B x 7\nENDATA",
            "min -2 x st c: x <= 1 bounds x <= 4 end"),
        Arguments.of(
            ROWS + "ENDATA\nNAME Q\nQUADOBJ\n x x 6\nENDATA\nthanks",
            "min -2 x + 3 x^2 st c: x <= 0 end"),
        Arguments.of(
            Models.nlObjective(2, "o0 o76 v0 n3 o77 v1"),
            "min x1^3 + x2^2 bounds x1 <= 1 x2 <= 1 end"),
        Arguments.of(
            Models.nlObjective(1, "o2 o12 2 o39 n16 o15 n-3 v0").replaceFirst("g", "G"),
            "min 4 x1 bounds x1 <= 1 end"),
        Arguments.of(
            """
            g3 1 1 0
             2 1 1 0 0
             1 0
             0 0
             2 0 0
             0 0 0 1
             0 0 0 0 0
             2 1
             0 0
             0 0 0 0 0
            b
            0 0 1
            0 0 1
            r
            2 0.5
            C0
            o2
            v0
            v1
            O0 0
            n0
            G0 1
            1 1
            """,
            "min x2 st c1: x1 x2 >= 0.5 bounds x1 <= 1 x2 <= 1 end"),
        Arguments.of(
            "c a comment\np qubo 0 3 1 2\n1 1 -1.5\n0 1 4\n1 2 2\n",
            "min -1.5 x1 + 4 x0 x1 + 2 x1 x2 binary x0 x1 x2 end"),
        Arguments.of(
            "c---\np qubo 0 3 1 1\ncnodes\n2 2 3\n0 1 4\n",
            "min 3 x2 + 4 x0 x1 binary x0 x1 x2 end"),
        Arguments.of(
            "c scale : 0.5\nc offset : 3\np qubo 0 2 1 1\n0 0 4\n0 1 -6\n",
            "min 2 x0 - 3 x0 x1 + 1.5 binary x0 x1 end"),
        Arguments.of("p qubo 0 2 1 0\n0 0 0.0\n1 1 2\n", "min 0 x0 + 2 x1 binary x0 x1 end"),
        Arguments.of(
            "# ObjectiveOffset -7\n3 2\n1 2 3\n2 3 1\n", "min 6 x1 x2 + 2 x2 x3 - 7" + BINARY),
        Arguments.of(
            "c ObjectiveOffset 0\np 2 2\n0 0 1\n0 1 -2\n", "min x0 - 4 x0 x1 binary x0 x1 end"),
        Arguments.of("2\n3 2\n1 1 5\n1 3 -2\n1 1\n1 1 9\n", "max 5 x1 - 4 x1 x3 + 0 x2" + BINARY),
        Arguments.of("3 -3\n1 2 2\n2 1 1\n3 3 -1\n", "max 6 x1 x2 - x3" + BINARY),
        // 2 (2 x1 - 1)(2 x2 - 1) + 3 (2 x3 - 1)
        Arguments.of("-3 2\n1 2 1\n3 3 3\n", "min 8 x1 x2 - 4 x1 - 4 x2 + 6 x3 - 1" + BINARY),
        Arguments.of(
            "p edge 3 3\ne 1 2\ne 2 1\ne 2 3\n", "max x1 + 2 x2 + x3 - 2 x1 x2 - 2 x2 x3" + BINARY),
        Arguments.of(
            "%%MatrixMarket matrix coordinate pattern general\n% both ways\n3 3 2\n1 2\n2 1\n",
            "max x1 + x2 - 2 x1 x2 + 0 x3" + BINARY),
        Arguments.of(
            "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n1 1 2\n3 1 -1.5\n",
            "min 2 x1 - 3 x1 x3 + 0 x2" + BINARY),
        Arguments.of(
            "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 1 2\n3 1 -1.5\n1 3 1\n",
            "min 2 x1 - 0.5 x1 x3 + 0 x2" + BINARY),
        Arguments.of(
            "# vartype=BINARY\n0 0 2\n0 1 -3\n1 0 -1\n", "min 2 x0 - 4 x0 x1 binary x0 x1 end"),
        // (2 x0 - 1) - 3 (2 x0 - 1)(2 x1 - 1)
        Arguments.of(
            "# vartype=SPIN\n0 0 1\n0 1 -3\n", "min 8 x0 + 6 x1 - 12 x0 x1 - 4 binary x0 x1 end"),
        Arguments.of(
            """
            * #variable= 3 #constraint= 1
            * Obj. scale : -1/4
            * Obj. offset : 8
            min: x1 -2 x2;
            x1 - x3 >= 0;
            """,
            "max -0.25 x1 + 0.5 x2 - 2 st c1: x1 - x3 >= 0" + BINARY),
        Arguments.of(
            """
            max
             obj: +3 gen +1 bin +1 y
            st
            bounds
             gen <= 9
            bin\s
            gen\t
             bin
             y
            semi
            end
            """,
            "max\n 3 gen + 1 bin + y\nbounds\n gen <= 9\ngenerals\n bin\n y\nend"),
        Arguments.of("3 3\n1 1 -5\n1 2 4\n2 3 -1\n", "min -5 x1 + 8 x1 x2 - 2 x2 x3" + BINARY),
        Arguments.of(
            "# a path\n3,2\n1,2\n2;3\n", "max x1 + 2 x2 + x3 - 2 x1 x2 - 2 x2 x3" + BINARY),
        Arguments.of(
            """
            * #variable= 3 #constraint= 2
            min: +2 x1 ~x2 -1 ~x3 ;
            +1 x1
             +3 x2 x3 >=2;
            -1 x1 ~x1 +1 x2 x2 = +1 ;
            """,
            "min 2 x1 - 2 x1 x2 + x3 - 1 st c1: x1 + 3 x2 x3 >= 2 c2: x2 = 1" + BINARY));
  }

  @ParameterizedTest
  @MethodSource("files")
  void eachMeansWhatItsToolMeansInAnyEncoding(String file, String pip) {
    for (byte[] bytes :
        List.of(Models.bytes(file), file.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16))) {
      Program read = Models.read(bytes).asWritten();
      Program named =
          read.withVariables(
              read.variables().stream()
                  .map(
                      variable ->
                          new Variable(
                              variable.name().replace("*", ""),
                              variable.bounds(),
                              variable.domain()))
                  .toList());
      assertThat(Models.meaning(named)).isEqualTo(Models.meaning(Models.read(pip).asWritten()));
    }
  }

  /** In the layout of JuMP's writer. */
  @ParameterizedTest
  @ValueSource(
      strings = {"gen", "semi", "bin", "st", "min", "end", "bounds", "free", "(x)", "pow(g1)"})
  void anyNameThatJumpLeavesAsItIsNamesAVariable(String name) {
    String file =
        """
        maximize
        obj: 1 y + 2 @ + [ 2 @ * y + 4 @ ^ 2 ]/2
        subject to
        c: 2 @ <= 5
        d: 1 y - 1 @ >= -9
        Bounds
        @ >= -1
        y free
        General
        @
        End
        """;
    Program read = Models.read(file.replace("@", name)).asWritten();
    assertThat(read.variables()).extracting(Variable::name).containsExactly("y", name);
    Program plain = Models.read(file.replace("@", "v")).asWritten();
    assertThat(read)
        .isEqualTo(
            plain.withVariables(
                List.of(
                    plain.variables().get(0),
                    new Variable(
                        name, Interval.of(-1, Double.POSITIVE_INFINITY), Domain.INTEGER))));
  }

  @Test
  void triplesThatCouldBeEitherGoByTheOptionOrTheExtension() throws IOException {
    String text = "3 2\n1 2 5\n2 3 -1\n";
    List<Object> cut =
        Models.meaning(Pip.parse("max 5 x1 + 4 x2 - x3 - 10 x1 x2 + 2 x2 x3" + BINARY));
    List<Object> matrix = Models.meaning(Pip.parse("min 10 x1 x2 - 2 x2 x3" + BINARY));
    Path sparse = Files.writeString(folder.resolve("model.SPARSE"), text);
    assertThat(Models.meaning(ModelFile.read(sparse).program())).isEqualTo(matrix);
    assertThat(Models.meaning(ModelFile.read(sparse, Optional.of(Triples.MAXCUT)).program()))
        .isEqualTo(cut);
    assertThat(
            Models.meaning(
                ModelFile.read(Files.writeString(folder.resolve("model.maxcut"), text)).program()))
        .isEqualTo(cut);
  }

  @Test
  void anNlFileKeepsItsStartAndItsColFileMayNameDefinedVariables() throws IOException {
    String model =
        Models.nlObjective(2, "v2").replace(" 0 0 0 0 0\nO0", " 0 0 1 0 0\nV2 0 0\no2\nv0\nv1\nO0")
            + "x1\n1 0.25\n";
    Files.writeString(folder.resolve("model.col"), "a\nb\nproduct\n");
    ModelFile read = ModelFile.read(Files.writeString(folder.resolve("model.nl"), model));
    assertThat(Models.meaning(read.program()))
        .isEqualTo(Models.meaning(Pip.parse("min a b bounds a <= 1 b <= 1 end")));
    assertThat(read.start()).isEqualTo(Map.of("b", 0.25));
  }

  @Test
  void whatIsLeftOutOrGuessedGetsAWarning() {
    assertThat(Models.read(ROWS + "BOUNDS\n UP A x 4\n UP B x 7\nENDATA").warnings())
        .singleElement()
        .asString()
        .contains("only the first, 'A'");
    assertThat(Models.read(ROWS + " *y c 1\nENDATA").warnings())
        .singleElement()
        .asString()
        .contains("'*y' is read as a column");
    assertThat(Models.read("min: +1 x1 ;").warnings())
        .singleElement()
        .asString()
        .contains("every variable is binary");
  }
}
