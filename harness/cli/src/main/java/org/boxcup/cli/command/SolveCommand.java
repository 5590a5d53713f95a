package org.boxcup.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.OutputFormat;
import org.boxcup.cli.table.Paragraph;
import org.boxcup.cli.table.Table;
import org.boxcup.format.ModelFile;
import org.boxcup.format.PointFile;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.model.Variable;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Branching;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.search.PointCheck;
import org.boxcup.search.Proof;
import org.boxcup.search.Solution;
import org.boxcup.solve.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "solve",
    sortOptions = false,
    description =
        "Find the global optimum, with a proof. At a limit or Ctrl-C, print the best point and a"
            + " valid bound.",
    footer = {
      "",
      "Examples:",
      "  boxcup solve instances/dense.pip",
      "  boxcup solve instances/dense.pip --method spatial --relaxation best,worst"
    })
final class SolveCommand implements Action {

  private record Line(String instance, Recipe recipe, int rank, Solution solution) {
    Cell point() {
      return new Cell.Named(solution.values());
    }
  }

  @Parameters(arity = "1..*", paramLabel = "FILE", description = ModelFiles.HELP)
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--relaxation",
      split = ",",
      paramLabel = "R",
      description = "${COMPLETION-CANDIDATES}. Default: rlt.")
  List<Relaxation> relaxations = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "${COMPLETION-CANDIDATES}. Default: auto, which goes by the model's shape.")
  Method method = Method.AUTO;

  @Option(
      names = "--branching",
      paramLabel = "RULE",
      description = "For spatial: ${COMPLETION-CANDIDATES}. Default: blend.")
  Branching branching = Branching.BLEND;

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      description = "The relative gap that counts as optimal. Default: 1e-6.")
  double relativeGap = GlobalSolver.DEFAULT_RELATIVE_GAP;

  @Option(
      names = "--absolute-gap",
      paramLabel = "VALUE",
      description = "The same as a difference. Default: 1e-9.")
  double absoluteGap = GlobalSolver.DEFAULT_ABSOLUTE_GAP;

  @Option(names = "--node-limit", paramLabel = "N", description = "For each solve. Default: none.")
  long nodeLimit = Long.MAX_VALUE;

  @Option(
      names = "--memory-limit",
      paramLabel = "MB",
      description =
          "For each method's nodes and tables. Default: a third of the heap, and none"
              + " for SCIP.")
  @Nullable Integer memoryLimit;

  @Option(
      names = "--statistics",
      description = "Print the plan, and each part's calls, time and gains on standard error.")
  boolean statistics;

  @Option(
      names = "--log",
      description =
          "Print a line on standard error for each better point, and for the bound at intervals.")
  boolean log;

  @Option(
      names = "--start",
      paramLabel = "POINT",
      description = "A point to start from, in SCIP's solution format. It need not be feasible.")
  @Nullable Path start;

  @Option(
      names = "--out",
      paramLabel = "POINT",
      description = "Write the best point to this file, in SCIP's solution format.")
  @Nullable Path target;

  @Option(
      names = "--solutions",
      paramLabel = "K",
      description =
          "Find the K best points of a binary model, with a row for each. --out then writes POINT-1"
              + " to POINT-K.")
  int count = 1;

  @Option(names = "--seed", paramLabel = "S", description = "For the heuristics. Default: 1.")
  long seed = 1;

  @Mixin ProofOption proofFile;
  @Mixin ThreadsOption threads;
  @Mixin TimeLimitOption time;
  @Mixin RecipeOptions options;
  @Mixin FormatOption output;

  @Mixin ModelFiles models;

  @Override
  public int run(Invocation invocation) throws IOException {
    Console console = invocation.console();
    List<Recipe> recipes = options.recipes(relaxations, List.of(Relaxation.RLT));
    requireOneSolveForOut(recipes);
    proofFile.requireOne(files);
    if (proofFile.isGiven()
        && (count > 1
            || (method != Method.AUTO && method != Method.SPATIAL)
            || !recipes.equals(List.of(recipes.get(0)))
            || recipes.get(0).relaxation() != Relaxation.RLT)) {
      throw new InputException(
          "--proof writes down the spatial search under rlt, for one solution; leave out --method,"
              + " --relaxation and --solutions");
    }
    if (count < 1) {
      throw new InputException("--solutions is " + count + "; give 1 or more");
    }
    GlobalSolver solver =
        new GlobalSolver()
            .method(method)
            .branching(branching)
            .gaps(relativeGap, absoluteGap)
            .nodeLimit(nodeLimit)
            .seed(seed)
            .threads(threads.count());
    if (memoryLimit != null) {
      solver.memoryLimit((long) memoryLimit << 20);
    }
    List<Line> lines = new ArrayList<>();
    List<ModelFile> solved = new ArrayList<>();
    try (Interruption interruption = new Interruption()) {
      solver.stopWhen(interruption::isRequested);
      int exit =
          models.forEach(
              files,
              console,
              output.format,
              table(lines),
              time.limit,
              interruption::isRequested,
              (instance, status, used) ->
                  recipes.forEach(
                      recipe ->
                          lines.add(new Line(instance, recipe, 1, withoutNumbers(status, used)))),
              (instance, model, timeLeft) -> {
                solver
                    .timeLimit(timeLeft)
                    .start(startOf(model, console))
                    .objectiveError(model.objectiveError());
                List<Line> added =
                    recipes.stream()
                        .takeWhile(recipe -> !interruption.isRequested())
                        .flatMap(
                            recipe -> {
                              solver.recipe(recipe).onProgress(new SolveLog(console, log));
                              List<Solution> best =
                                  proofFile.isGiven()
                                      ? List.of(
                                          proofFile.<Solution>write(
                                              model, files.get(0), console, solver::solve))
                                      : solver.solveForBest(model.asWritten(), count);
                              return IntStream.range(0, best.size())
                                  .mapToObj(
                                      place ->
                                          new Line(instance, recipe, place + 1, best.get(place)));
                            })
                        .toList();
                console.status("");
                if (added.stream().map(Line::solution).anyMatch(SolveCommand::lacksABound)) {
                  Poles.explainMissingBound(instance, model.asWritten(), console);
                }
                if (count == 1
                    && added.stream().map(Line::solution).anyMatch(SolveCommand::needsExplaining)) {
                  console.tell(
                      "note: 'boxcup explain' names the rows or variables of "
                          + instance
                          + " that cause this");
                }
                lines.addAll(added);
                if (target != null) {
                  solved.add(model);
                }
                return added.stream().map(line -> line.solution().status()).toList();
              });
      if (output.format == OutputFormat.TABLE) {
        writePoints(lines, console.output());
      }
      for (Line line : lines.stream().filter(first -> statistics && first.rank() == 1).toList()) {
        writeStatistics(line, console.errors());
      }
      if (target != null) {
        for (Line line : lines) {
          save(
              solved,
              line.solution(),
              count == 1 ? target : numbered(target, line.rank()),
              console);
        }
      }
      return exit;
    }
  }

  private static boolean needsExplaining(Solution solution) {
    return solution.bound().isEmpty()
        && solution.status() != Status.INTERRUPTED
        && solution.nodes() + solution.ran().size() > 0;
  }

  private static boolean lacksABound(Solution solution) {
    return solution.bound().isEmpty()
        && solution.status() != Status.INFEASIBLE
        && solution.status() != Status.UNBOUNDED;
  }

  private Solution withoutNumbers(Status status, Duration used) {
    OptionalDouble none = OptionalDouble.empty();
    return new Solution(
        method,
        status,
        none,
        none,
        none,
        List.of(),
        0,
        used,
        Proof.CERTIFIED,
        List.of(),
        absoluteGap);
  }

  private void requireOneSolveForOut(List<Recipe> recipes) throws IOException {
    if (target != null) {
      if (files.size() > 1 || recipes.size() > 1) {
        throw new InputException("--out holds one point; give one file and one relaxation");
      }
      new OutputFile(target).requireWritable(files.get(0));
    }
  }

  private Map<String, Double> startOf(ModelFile model, Console console) {
    if (start == null) {
      return model.start();
    }
    PointFile given = PointFile.read(start, model.asWritten());
    given.notes().forEach(note -> console.tell("note: " + start + ": " + note));
    PointCheck check = PointCheck.of(model.asWritten(), given.point(model.asWritten()));
    if (!check.feasible()) {
      console.tell(
          "note: "
              + start
              + " is infeasible, so it only guides the search: "
              + check.worst().orElseThrow());
    }
    // A file that names nothing is the point 0, and not the lack of a start.
    double[] values = given.point(model.asWritten());
    List<Variable> decisions = model.asWritten().decisionVariables();
    return IntStream.range(0, decisions.size())
        .boxed()
        .collect(Collectors.toMap(index -> decisions.get(index).name(), index -> values[index]));
  }

  /** The rank stands before the ending, as in best-2.sol. */
  private static Path numbered(Path file, int rank) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?$", "-" + rank + "$1"));
  }

  private static void save(List<ModelFile> solved, Solution solution, Path target, Console console)
      throws IOException {
    if (solution.objective().isPresent()) {
      SafeFiles.write(target, output -> PointFile.write(solved.get(0), solution.point(), output));
    } else {
      console.tell("there is no point, so " + target + " is not written");
    }
  }

  private Table<Line> table(List<Line> lines) {
    Table<Line> table =
        Table.of(lines)
            .column("instance", line -> Cell.of(line.instance()))
            .column("relaxation", line -> Cell.of(line.recipe().relaxation()))
            .column("method", line -> Cell.of(line.solution().method()))
            .column("status", line -> Cell.of(line.solution().status()))
            .column("objective", line -> Cell.of(line.solution().objective(), 10))
            .column("bound", line -> Cell.of(line.solution().bound(), 10))
            .column("gap", line -> Cell.share(line.solution().gap().orElse(Double.NaN)))
            .column("root_gap", line -> Cell.share(line.solution().rootGap().orElse(Double.NaN)))
            .column("nodes", line -> Cell.of(line.solution().nodes()))
            .column("seconds", line -> Cell.seconds(line.solution().time()));
    Function<Line, Cell> proof =
        line -> lacksABound(line.solution()) ? Cell.blank() : Cell.of(line.solution().proof());
    Function<Line, Cell> ran =
        line ->
            Cell.of(
                line.solution().ran().stream().map(Method::label).collect(Collectors.joining(" ")));
    if (output.format != OutputFormat.TABLE) {
      table
          .column("root_bound", line -> Cell.of(line.solution().rootBound(), 10))
          .column("point", line -> Cell.of(line.point().exact()));
    }
    table
        .column("proof", proof)
        .column("ran", ran)
        .column("violation", line -> Cell.of(line.solution().violation(), 2));
    if (count > 1) {
      table.column("rank", line -> Cell.of(line.rank()));
    }
    return output.format == OutputFormat.JSON ? table.column("values", Line::point) : table;
  }

  private static void writeStatistics(Line line, Writer errors) throws IOException {
    errors.write("\n" + Cell.of(line.instance()).rounded() + ", " + line.recipe() + ":\n");
    List<String> plan = line.solution().plan();
    for (int stage = 0; stage < plan.size(); stage++) {
      errors.write(Paragraph.wrap("plan " + (stage + 1) + ". " + plan.get(stage), "        "));
    }
    OutputFormat.TABLE.write(
        Table.of(line.solution().statistics())
            .column("kind", part -> Cell.of(part.kind()))
            .column("part", part -> Cell.of(part.name()))
            .column("calls", part -> Cell.of(part.calls()))
            .column("seconds", part -> Cell.seconds(part.time()))
            .column("gains", part -> Cell.of(part.gains())),
        errors);
    errors.flush();
  }

  private void writePoints(List<Line> lines, Writer output) throws IOException {
    for (Line line : lines) {
      if (!line.solution().point().isEmpty()) {
        output.write(
            "\n"
                + Paragraph.wrap(
                    line.instance()
                        + ", "
                        + line.recipe()
                        + (count > 1 ? ", rank " + line.rank() : "")
                        + ": "
                        + line.point().rounded(),
                    "  "));
      }
    }
    output.flush();
  }
}
