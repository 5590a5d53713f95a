package org.boxcup.cli.competitor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.format.ModelFormat;
import org.boxcup.format.PointFile;
import org.boxcup.format.ProgramFormat;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.format.internal.TextInput;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Variable;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;

/**
 * A model in a solver's file, and the way back from the solver's names.
 *
 * @param named the model's variables under their names in the file
 * @param negated whether the file minimises the negative of a maximised objective
 */
record WrittenModel(Path file, Program named, boolean negated) {
  /** The column that carries the objective's constant in a linear file. */
  private static final String CONSTANT = "objconst";

  static WrittenModel of(Request request) throws IOException {
    Program model = request.model();
    FileFormat format = request.competitor().format();
    Path file = request.file("model." + format.label());
    return switch (format) {
      case PIP -> new WrittenModel(file, named(model, ProgramFormat.PIP.write(model, file)), false);
      case LP -> new WrittenModel(file, named(model, ProgramFormat.LP.write(model, file)), false);
      case NL -> new WrittenModel(file, named(model, ProgramFormat.NL.write(model, file)), false);
      case MPS -> linear(model, file);
      case JSON -> new WrittenModel(Files.writeString(file, ModelJson.of(model)), model, false);
    };
  }

  /** An MPS file with numbered columns, which every reader takes. */
  static WrittenModel linear(Program model, Path file) throws IOException {
    model
        .terms()
        .filter(term -> term.degree() > 1)
        .findFirst()
        .ifPresent(
            term -> {
              throw new InputException(
                  "the solver takes only linear models, and this one has "
                      + model.describe(term.factors())
                      + "; give the competitor form = \"milp\"");
            });
    Program numbered =
        named(
            model,
            IntStream.rangeClosed(1, model.variables().size())
                .mapToObj(number -> "x" + number)
                .toList());
    LinearModel linear = LinearModel.of(numbered, Recipe.of(Relaxation.BEST));
    SafeFiles.write(file, output -> ModelFormat.MPS.write(linear, output));
    return new WrittenModel(file, numbered, model.sense() == Sense.MAXIMIZE);
  }

  /**
   * From a solution file in SCIP's format. Nothing if there is no file, or it says that it has no
   * point.
   */
  Optional<PointFile> solution(Path solution) {
    if (!Files.isRegularFile(solution)) {
      return Optional.empty();
    }
    String text = TextInput.read(solution).content();
    if (text.isBlank() || text.contains("no solution available")) {
      return Optional.empty();
    }
    List<Variable> known = new ArrayList<>(named.variables());
    known.add(Variable.continuous(CONSTANT, 1, 1));
    try {
      return Optional.of(PointFile.read(solution, named.withVariables(known)));
    } catch (InputException malformed) {
      throw new InputException(
          malformed.getMessage().replace(solution.toString(), "its solution file"));
    }
  }

  Optional<double[]> point(Path solution) {
    return solution(solution).map(read -> read.point(named));
  }

  double[] point(Map<String, Double> values) {
    return new PointFile(values, OptionalDouble.empty(), List.of()).point(named);
  }

  /** An answer about the file as one about the model. */
  Answer restored(Answer answer) {
    return negated ? answer.mapped(UnaryOperator.identity(), value -> 0 - value) : answer;
  }

  private static Program named(Program model, List<String> names) {
    return model.withVariables(
        IntStream.range(0, model.variables().size())
            .mapToObj(
                index ->
                    new Variable(
                        names.get(index),
                        model.variables().get(index).bounds(),
                        model.variables().get(index).domain()))
            .toList());
  }
}
