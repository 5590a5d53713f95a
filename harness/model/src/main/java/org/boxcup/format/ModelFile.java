package org.boxcup.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.format.internal.ReadObjective;
import org.boxcup.format.internal.TextInput;
import org.boxcup.format.internal.nl.NlParser;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.ObjectiveVariables;

/**
 * A model as people have it: PIP, LP, MPS, AMPL's .nl, OPB, a QUBO or a graph to cut, told apart by
 * content. It may be compressed with gzip, xz or bzip2, and in any common encoding. Reading throws
 * {@link InputException}, with the place, for whatever is malformed, ambiguous or unknown.
 */
public final class ModelFile {

  private final Program asWritten;
  private final ReadObjective objective;
  private final List<String> warnings;
  private final Map<String, Double> start;

  ModelFile(Program asWritten, ReadObjective objective, List<String> warnings) {
    this(asWritten, objective, warnings, Map.of());
  }

  private ModelFile(
      Program asWritten,
      ReadObjective objective,
      List<String> warnings,
      Map<String, Double> start) {
    this.asWritten = asWritten;
    this.objective = objective;
    this.warnings = List.copyOf(warnings);
    this.start = Map.copyOf(start);
  }

  /** An .nl file takes its names from the .col and .row files beside it. */
  public static ModelFile read(Path file) {
    return read(file, ReadOptions.DEFAULTS);
  }

  /** The same, with the meaning of a list of triples. Other formats take no notice of it. */
  public static ModelFile read(Path file, Optional<Triples> meaning) {
    return read(file, new ReadOptions(meaning, OptionalInt.empty()));
  }

  public static ModelFile read(Path file, ReadOptions options) {
    ModelSource source = ModelSource.read(file);
    try {
      return parse(source, options);
    } catch (InputException malformed) {
      throw malformed.at(file.toString());
    }
  }

  public static ModelFile read(InputStream input) throws IOException {
    return read(input, ReadOptions.DEFAULTS);
  }

  public static ModelFile read(InputStream input, Optional<Triples> meaning) throws IOException {
    return read(input, new ReadOptions(meaning, OptionalInt.empty()));
  }

  public static ModelFile read(InputStream input, ReadOptions options) throws IOException {
    return parse(ModelSource.of(TextInput.bytes(input)), options);
  }

  /** The starting values that an .nl file gives to the variables of {@link #program}, by name. */
  public Map<String, Double> start() {
    return start.isEmpty()
        ? start
        : program().variables().stream()
            .map(Variable::name)
            .filter(start::containsKey)
            .collect(
                Collectors.toUnmodifiableMap(name -> name, name -> start.getOrDefault(name, 0.0)));
  }

  /** The same for the variables of {@link #asWritten}. */
  public Map<String, Double> startAsWritten() {
    return start;
  }

  /**
   * How far the objective can be from the file's own within the variables' bounds. It is 0 unless
   * terms were added up or multiplied out, and a resulting coefficient had to be rounded.
   */
  public double objectiveError() {
    return objective.rounded().error(asWritten.variables());
  }

  /**
   * The program to bound or solve: an objective that is given through variables is substituted
   * where that is exact.
   */
  public Program program() {
    return new ObjectiveVariables(asWritten, ObjectiveVariables.Scope.EXACT).program();
  }

  /** The program with every variable and constraint of the file. */
  public Program asWritten() {
    return asWritten;
  }

  /**
   * The decision variables of {@link #asWritten} at a point of {@link #program}; empty if that is.
   */
  public List<Double> restore(List<Double> point) {
    ObjectiveVariables substitution =
        new ObjectiveVariables(asWritten, ObjectiveVariables.Scope.EXACT);
    Program program = substitution.program();
    if (point.size() < program.decisionVariables().size()) {
      return List.of();
    }
    double[] values =
        DefinedValues.complete(program, point.stream().mapToDouble(Double::doubleValue).toArray());
    return Arrays.stream(DefinedValues.decisions(asWritten, substitution.restore(values)))
        .boxed()
        .toList();
  }

  /** What was legal, but may not be what its author meant. */
  public List<String> warnings() {
    return warnings;
  }

  Optional<ReadObjective.Helper> helper() {
    return objective.helper();
  }

  ModelFile warning(List<String> more) {
    return new ModelFile(
        asWritten, objective, Stream.concat(warnings.stream(), more.stream()).toList(), start);
  }

  private static ModelFile parse(ModelSource source, ReadOptions options) {
    if (source.isNl()) {
      NlParser.Model model =
          NlParser.parse(source, Pip.MAXIMUM_TERMS, OptionalInt.empty(), options.expand());
      return new ModelFile(model.program(), model.objective(), model.warnings(), model.start());
    }
    ModelFile model = parseText(source, options);
    return model.warning(model.objective.warning(model.asWritten.variables()).stream().toList());
  }

  private static ModelFile parseText(ModelSource source, ReadOptions options) {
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
      return MpsParser.parse(text).warning(ObjectiveComments.ignored(text));
    }
    if (TripleReader.recognises(source)) {
      return TripleParser.parse(source, options);
    }
    if (OpbParser.recognises(source)) {
      return OpbParser.parse(source, options.expand());
    }
    return pipOrLp(text).warning(ObjectiveComments.ignored(text));
  }

  /** If it is neither, the one that got farther has the better explanation. */
  private static ModelFile pipOrLp(String text) {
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
}
