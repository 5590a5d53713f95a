package org.boxcup.cli.competitor;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.ortools.init.OrToolsVersion;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.boxcup.format.ModelFile;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.search.NativeSolvers;

/**
 * Solves a linear file with CP-SAT, and answers as a competitor of the kind {@code command} does.
 */
final class CpSatMain {
  private CpSatMain() {}

  /**
   * Takes {@code --version}, or the model, the solution file, the time limit and CP-SAT's
   * parameters.
   */
  public static void main(String[] arguments) throws IOException {
    NativeSolvers.load();
    if (arguments[0].equals("--version")) {
      System.out.println("CP-SAT " + OrToolsVersion.getVersionString());
      return;
    }
    Program model = ModelFile.read(Path.of(arguments[0])).asWritten();
    MPSolutionResponse response =
        MPSolver.solveWithProto(
            MPModelRequest.newBuilder()
                .setModel(proto(model))
                .setSolverType(MPModelRequest.SolverType.SAT_INTEGER_PROGRAMMING)
                .setEnableInternalSolverOutput(true)
                // The limit is on the whole process, as it is for a solver that starts at once.
                .setSolverTimeLimitSeconds(
                    Math.max(
                        0.01,
                        Double.parseDouble(arguments[2])
                            - (double) ManagementFactory.getRuntimeMXBean().getUptime() / 1e3))
                .setSolverSpecificParameters(arguments[3])
                .build());
    ObjectNode answer = new ObjectMapper().createObjectNode();
    switch (response.getStatus()) {
      case MPSOLVER_OPTIMAL -> answer.put("status", "optimal");
      case MPSOLVER_INFEASIBLE -> answer.put("status", "infeasible");
      case MPSOLVER_FEASIBLE, MPSOLVER_NOT_SOLVED -> answer.put("status", "time-limit");
      default -> {
        System.err.println(response.getStatus() + " " + response.getStatusStr());
        System.exit(1);
      }
    }
    if (response.getVariableValueCount() > 0) {
      Files.write(
          Path.of(arguments[1]),
          IntStream.range(0, model.variables().size())
              .mapToObj(
                  index ->
                      model.variables().get(index).name() + " " + response.getVariableValue(index))
              .toList());
      answer
          .put("objective", response.getObjectiveValue())
          .put("bound", response.getBestObjectiveBound());
    }
    System.out.println(answer.put("seconds", response.getSolveInfo().getSolveWallTimeSeconds()));
  }

  private static MPModelProto proto(Program model) {
    MPModelProto.Builder proto =
        MPModelProto.newBuilder().setObjectiveOffset(model.objective().constant());
    for (Variable variable : model.variables()) {
      proto
          .addVariableBuilder()
          .setIsInteger(true)
          .setLowerBound(variable.bounds().lower())
          .setUpperBound(variable.bounds().upper());
    }
    for (Term term : model.objective().terms()) {
      proto
          .getVariableBuilder(term.factors().get(0).variable())
          .setObjectiveCoefficient(term.coefficient());
    }
    for (Constraint row : model.constraints()) {
      MPConstraintProto.Builder added =
          proto
              .addConstraintBuilder()
              .setLowerBound(row.allowed().lower())
              .setUpperBound(row.allowed().upper());
      row.body()
          .terms()
          .forEach(
              term ->
                  added
                      .addVarIndex(term.factors().get(0).variable())
                      .addCoefficient(term.coefficient()));
    }
    return proto.build();
  }
}
