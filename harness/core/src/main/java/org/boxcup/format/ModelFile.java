package org.boxcup.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.boxcup.InputException;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.format.internal.TextInput;
import org.boxcup.format.internal.nl.NlParser;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.solve.internal.presolve.Presolve;

/**
 * A model as people have it: PIP, LP, MPS or AMPL's .nl, told apart by content. It may be gzipped,
 * and in any common encoding. Reading throws {@link InputException}, with the place, for whatever
 * is malformed, ambiguous or not polynomial.
 */
public final class ModelFile {
  private final Program asWritten;

  private final List<String> warnings;

  private ModelFile(Program asWritten, List<String> warnings) {
    this.asWritten = asWritten;
    this.warnings = List.copyOf(warnings);
  }

  /** An .nl file takes its names from the .col and .row files beside it. */
  public static ModelFile read(Path file) {
    ModelSource source = ModelSource.read(file);
    try {
      return parse(source);
    } catch (InputException malformed) {
      throw malformed.at(file.toString());
    }
  }

  public static ModelFile read(InputStream input) throws IOException {
    return parse(ModelSource.of(TextInput.bytes(input)));
  }

  /**
   * The program to bound or solve: an objective that is given through variables is substituted
   * where that is exact.
   */
  public Program program() {
    return Presolve.exact(asWritten).program();
  }

  /** The program with every variable and constraint of the file. */
  public Program asWritten() {
    return asWritten;
  }

  /**
   * The point of {@link #asWritten} that belongs to a point of {@link #program}; empty if that is.
   */
  public List<Double> restore(List<Double> point) {
    Presolve presolve = Presolve.exact(asWritten);
    return point.size() < presolve.program().variables().size()
        ? List.of()
        : Arrays.stream(
                presolve.postsolve(point.stream().mapToDouble(Double::doubleValue).toArray()))
            .boxed()
            .toList();
  }

  /** What was legal, but may not be what its author meant. */
  public List<String> warnings() {
    return warnings;
  }

  private static ModelFile parse(ModelSource source) {
    if (source.isNl()) {
      return fromNl(NlParser.parse(source, Pip.MAXIMUM_TERMS));
    }
    String text = source.content();
    if (text.isBlank()) {
      throw new InputException("line 1, column 1: the file is empty; write the model again");
    }
    String firstWord =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("*"))
            .findFirst()
            .orElse("")
            .split("\\s", 2)[0];
    if (MpsParser.Heading.named(firstWord)
        .filter(heading -> heading.compareTo(MpsParser.Heading.ROWS) <= 0)
        .isPresent()) {
      return new ModelFile(MpsParser.parse(text), List.of());
    }
    Program program = pipOrLp(text);
    return new ModelFile(program, LikelySlips.first(program).stream().toList());
  }

  /** If it is neither, the one that got farther has the better explanation. */
  private static Program pipOrLp(String text) {
    Lexer pip = new Lexer(text, Dialect.PIP);
    try {
      return new SectionParser(pip).parse();
    } catch (InputException asPip) {
      Lexer lp = new Lexer(text, Dialect.LP);
      try {
        return new SectionParser(lp).parse();
      } catch (InputException asLp) {
        InputException malformed = lp.position() > pip.position() ? asLp : asPip;
        throw pip.hasTakenAny() ? malformed : ForeignFormat.refusal(text).orElse(malformed);
      }
    }
  }

  private static ModelFile fromNl(NlParser.Model model) {
    Rows rows = new Rows();
    model.rows().forEach(row -> rows.add(row.name(), row.body(), row.lower(), row.upper()));
    List<Variable> variables =
        model.columns().stream()
            .map(
                column -> {
                  try {
                    return new Variable(
                        column.name(),
                        Interval.of(Rows.widened(column.lower()), Rows.widened(column.upper())),
                        column.domain());
                  } catch (InputException crossed) {
                    throw crossed.at("variable " + column.name());
                  }
                })
            .toList();
    return new ModelFile(
        new Program(variables, model.sense(), model.objective(), rows.constraints()),
        model.warnings());
  }
}
