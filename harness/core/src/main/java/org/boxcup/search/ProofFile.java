package org.boxcup.search;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.checker.Model;
import org.boxcup.checker.Rejection;
import org.boxcup.format.ModelFile;
import org.boxcup.format.ProgramFormat;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.search.internal.proof.ProofProgram;

/**
 * Where a proof goes, and the model that it is about. The checker reads PIP, LP and .nl by itself.
 * Any other model is converted, and the proof is about the converted file.
 */
public final class ProofFile {
  private final ModelFile model;
  private final Path proof;
  private final Path subject;
  private final Model exact;

  /** The place in the exact model of each decision variable, by its name. */
  private final Map<String, Integer> places = new HashMap<>();

  private Optional<ProofProgram> searched = Optional.empty();

  private ProofFile(ModelFile model, Path proof, Path subject, Model exact, List<String> names) {
    this.model = model;
    this.proof = proof;
    this.subject = subject;
    this.exact = exact;
    Map<String, Integer> numbers = new HashMap<>();
    exact.variables().forEach(variable -> numbers.put(variable.name(), numbers.size()));
    List<Variable> own = model.asWritten().decisionVariables();
    for (int index = 0; index < own.size(); index++) {
      places.put(own.get(index).name(), numbers.getOrDefault(names.get(index), -1));
    }
  }

  /**
   * For a model that was read from this file. If it has to be converted, that file is written
   * beside the proof now. A proof whose name ends in .gz is packed.
   */
  public static ProofFile of(ModelFile model, Path source, Path proof) throws IOException {
    Optional<ProofFile> direct = asItStands(model, source, proof);
    return direct.isPresent() ? direct.get() : converted(model, proof);
  }

  /** Nothing unless the checker reads the file, and finds the same variables in it. */
  private static Optional<ProofFile> asItStands(ModelFile model, Path source, Path proof)
      throws IOException {
    if (!Files.isRegularFile(source)) {
      return Optional.empty();
    }
    try {
      Model exact = Model.read(source);
      List<String> names =
          model.asWritten().decisionVariables().stream().map(Variable::name).toList();
      return Optional.of(new ProofFile(model, proof, source, exact, names))
          .filter(
              file -> !file.places.containsValue(-1) && names.size() == exact.variables().size());
    } catch (Rejection | StackOverflowError unread) {
      return Optional.empty();
    }
  }

  private static ProofFile converted(ModelFile model, Path proof) throws IOException {
    Program program = model.asWritten();
    Path subject =
        proof.resolveSibling(
            proof.getFileName() + (program.definitions().isEmpty() ? ".pip" : ".nl"));
    List<String> written =
        (program.definitions().isEmpty() ? ProgramFormat.PIP : ProgramFormat.NL)
            .write(program, subject);
    try {
      return new ProofFile(
          model,
          proof,
          subject,
          Model.read(subject),
          written.size() == program.variables().size()
              ? Definitions.decisions(program).mapToObj(written::get).toList()
              : written);
    } catch (Rejection unread) {
      throw new InputException(
          "the checker cannot read this model ("
              + unread.getMessage()
              + "); solve it without a proof");
    }
  }

  /** Whether a proved lower bound is as good as a reported one, within 1e-6 of its size. */
  public static boolean supports(double proved, double reported) {
    return proved >= reported
        || (Double.isFinite(reported)
            && reported - proved
                <= GlobalSolver.DEFAULT_RELATIVE_GAP * Math.max(1, Math.abs(reported)));
  }

  /** The converted model that was written with this proof, if there is one. */
  public static Optional<Path> conversionBeside(Path proof) {
    return Stream.of(".pip", ".nl")
        .map(ending -> proof.resolveSibling(proof.getFileName() + ending))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** The file to give to the checker with the proof. */
  public Path subject() {
    return subject;
  }

  Path proof() {
    return proof;
  }

  ModelFile model() {
    return model;
  }

  ProofProgram program(Deadline deadline) {
    try {
      searched =
          Optional.of(
              new ProofProgram(exact, !model.asWritten().definitions().isEmpty(), deadline));
      return searched.get();
    } catch (Rejection unread) {
      throw new InputException(
          "the checker cannot read this model ("
              + unread.getMessage()
              + "); solve it without a proof");
    }
  }

  /** The rows that the last proof has drawn on. */
  Set<String> citedRows() {
    return searched.map(ProofProgram::citedRows).orElse(Set.of());
  }

  /** Negative for a variable that the exact model does not have. */
  int place(Variable variable) {
    return places.getOrDefault(variable.name(), -1);
  }

  /** The values of the exact model's variables; none if there is no point. */
  List<Double> point(Map<String, Double> values) {
    List<Double> point =
        new ArrayList<>(Collections.nCopies(values.isEmpty() ? 0 : exact.variables().size(), 0.0));
    values.forEach(
        (name, value) ->
            Optional.ofNullable(places.get(name))
                .filter(place -> place >= 0)
                .ifPresent(place -> point.set(place, value)));
    return point;
  }
}
