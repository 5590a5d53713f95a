package org.boxcup.cli.competitor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.format.ModelFormat;
import org.boxcup.format.PointFile;
import org.boxcup.format.ProgramFormat;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.format.internal.TextInput;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Variable;
import org.boxcup.relax.LinearModel;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Structure;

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
    if (request.original().isPresent()) {
      Path copy = request.original().get().copyTo(request.folder());
      // A point comes back by name, and solvers make up different names for an .nl file that has
      // none.
      if (copy.endsWith("model.nl")
          && !request.isUnread()
          && !Files.exists(request.file("model.col"))) {
        Files.write(
            request.file("model.col"),
            model.decisionVariables().stream().map(Variable::name).toList());
      }
      return new WrittenModel(copy, model, false);
    }
    Path file = request.file("model." + request.format().label());
    return switch (request.format()) {
      case PIP -> written(ProgramFormat.PIP, request.polynomial(), Map.of(), file);
      case LP -> written(ProgramFormat.LP, request.polynomial(), Map.of(), file);
      case NL -> written(ProgramFormat.NL, model, request.start(), file);
      case MPS -> linear(request.polynomial(), file);
      case JSON ->
          new WrittenModel(
              Files.writeString(file, ModelJson.of(model, request.start())), model, false);
      case OPB -> throw new IllegalArgumentException("no study can choose the format opb");
    };
  }

  private static WrittenModel written(
      ProgramFormat format, Program model, Map<String, Double> start, Path file)
      throws IOException {
    return new WrittenModel(file, named(model, format.write(model, start, file)), false);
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
    if (!Files.isRegularFile(solution) || named.equals(Request.UNREAD)) {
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

  /**
   * The same from a solver that lists every variable. If one is missing, the solver has read the
   * user's file in another way than Boxcup. It may drop one that stands in no term.
   */
  double[] wholePoint(Map<String, Double> values, Request request) {
    Map<String, Double> all = new HashMap<>(values);
    Set<Integer> used =
        named
            .terms()
            .flatMap(term -> term.factors().stream())
            .map(Factor::variable)
            .collect(Collectors.toSet());
    for (int index : new Structure(named).decisions().toArray()) {
      Variable variable = named.variables().get(index);
      if (all.putIfAbsent(variable.name(), variable.bounds().clamp(0)) == null
          && used.contains(index)
          && request.original().isPresent()) {
        throw new OriginalFile.MisreadException(
            "the solver found no variable " + variable.name() + " in it");
      }
    }
    return point(all);
  }

  /** An answer about the file as one about the model. */
  Answer restored(Answer answer) {
    return negated ? answer.mapped(UnaryOperator.identity(), value -> 0 - value) : answer;
  }

  static Program named(Program model, List<String> names) {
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
