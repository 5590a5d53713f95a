package org.boxcup.cli.command;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.cli.ampl.SolFile;
import org.boxcup.cli.ampl.SolverOptions;
import org.boxcup.cli.table.Cell;
import org.boxcup.format.Pip;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.format.internal.nl.NlHeader;
import org.boxcup.format.internal.nl.NlParser;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.Numbers;
import org.boxcup.search.Diagnosis;
import org.boxcup.search.Solution;
import org.boxcup.solve.Status;

/**
 * {@code boxcup STUB -AMPL KEY=VALUE...} solves STUB.nl and writes STUB.sol. Callers take any exit
 * status but 0 for a crash, so whatever goes wrong is said in that file.
 */
final class AmplCall {
  private static final String FLAG = "-AMPL";
  private static final Duration TIME_TO_EXPLAIN = Duration.ofSeconds(5);
  private static final Set<String> SWITCHES = Set.of("-=", "-?", "-s", "-e");
  private static final String USAGE =
      """
      usage: boxcup [options] STUB [-AMPL] [KEY=VALUE...]

      Options:
        -=  list the keys
        -?  show this text
        -e  do not echo the keys, which Boxcup never does
        -s  write STUB.sol, also without -AMPL
        -v  show the version

      'boxcup --help' lists the other commands.
      """;

  private final Console console;
  private final Path file;
  private final List<String> keys;
  private Optional<NlHeader> header = Optional.empty();
  private SolverOptions options = new SolverOptions(List.of());

  private AmplCall(Console console, Path file, List<String> keys) {
    this.console = console;
    this.file = file;
    this.keys = keys;
  }

  /** For arguments that start with no command. */
  static boolean isMeant(List<String> arguments) {
    return arguments.contains(FLAG)
        || (!arguments.isEmpty()
            && (SWITCHES.contains(arguments.get(0))
                || new File(stub(arguments.get(0)) + ".nl").isFile()));
  }

  static int run(List<String> arguments, Console console) throws IOException {
    if (arguments.contains("-=") || arguments.contains("-?")) {
      console.output().write(arguments.contains("-=") ? SolverOptions.list() : USAGE);
      return ExitStatus.DONE;
    }
    List<String> words =
        arguments.stream().filter(word -> !word.equals(FLAG) && !SWITCHES.contains(word)).toList();
    if (words.isEmpty()) {
      throw new InputException(arguments.get(0) + " needs a model; call it as 'boxcup STUB -AMPL'");
    }
    String stub = stub(words.get(0));
    // As in ASL, solver_msg is a variable of its own.
    Stream<String> inherited =
        Stream.concat(
            Stream.ofNullable(System.getenv("solver_msg"))
                .filter(value -> value.matches("\\d+"))
                .map(value -> "solver_msg=" + value),
            Stream.ofNullable(System.getenv(SolverOptions.VARIABLE)));
    AmplCall call =
        new AmplCall(
            console,
            Path.of(stub.equals(words.get(0)) ? stub + ".nl" : words.get(0)),
            Stream.concat(inherited, words.stream().skip(1)).toList());
    boolean answers = arguments.contains(FLAG) || arguments.contains("-s");
    try (Interruption interruption = new Interruption()) {
      SolFile answer = call.answer(interruption, answers);
      if (answers || call.options.writesFile()) {
        SafeFiles.write(
            Path.of(stub + ".sol"),
            output -> answer.write(call.header, call.options.objective().orElse(1), output));
      }
      console.output().append(call.options.showsMessage() ? answer.message() + "\n" : "").flush();
      interruption.excuse();
    }
    return ExitStatus.DONE;
  }

  private static String stub(String word) {
    return word.replaceFirst("(?i)\\.nl$", "");
  }

  private SolFile answer(Interruption interruption, boolean answers) throws IOException {
    try {
      return solve(interruption);
    } catch (RuntimeException | OutOfMemoryError problem) {
      if (!answers) {
        throw problem;
      }
      return SolFile.of(
          problem instanceof InputException ? Status.REFUSED : Status.FAILED,
          Boxcup.explain(problem));
    }
  }

  private SolFile solve(Interruption interruption) throws IOException {
    Deadline clock = Deadline.never();
    ModelSource source = ModelSource.read(file);
    if (!source.isNl()) {
      throw new InputException(file + " is not an .nl file; use 'boxcup solve' for other formats");
    }
    InputFile input = new InputFile(file);
    header = Optional.of(input.naming(() -> NlHeader.of(source.content())));
    options = new SolverOptions(keys);
    if (options.showsVersion()) {
      console.output().append(Boxcup.versionLine()).flush();
    }
    Deadline reading = ModelFiles.forReading(options.timeLimit(), interruption::isRequested);
    NlParser.Model model =
        reading
            .call(
                () ->
                    input.naming(
                        () ->
                            NlParser.parse(
                                source, Pip.MAXIMUM_TERMS, options.objective(), options.expand())))
            .orElse(null);
    if (model == null) {
      return SolFile.of(
          Status.ofLimit(reading.isInterrupted()),
          "the model was still being read; time limit, no solution");
    }
    model.warnings().forEach(warning -> console.tell("warning: " + file + ": " + warning));
    if (model.emptyVariable().isPresent()) {
      return SolFile.of(
          Status.INFEASIBLE, "the bounds of " + model.emptyVariable().get() + " leave it no value");
    }
    options
        .solver
        .timeLimit(options.timeLimit().minus(clock.elapsed()))
        .start(model.start())
        .objectiveError(model.objectiveError())
        .stopWhen(interruption::isRequested);
    if (options.showsProgress()) {
      options.solver.onProgress(new SolveLog(console, options.keepsLog()));
    }
    Solution solution = input.naming(() -> options.solver.solve(model.program()));
    console.status("");
    if (options.showsPoint()) {
      for (int index = 0; index < solution.point().size(); index++) {
        console
            .output()
            .write(
                Cell.of(model.columns().get(index).name()).rounded()
                    + "  "
                    + Numbers.stable(solution.point().get(index))
                    + "\n");
      }
    }
    Duration left =
        Collections.min(List.of(TIME_TO_EXPLAIN, options.timeLimit().minus(clock.elapsed())));
    return SolFile.of(solution)
        .naming(
            solution.bound().isPresent()
                ? List.of()
                : Diagnosis.of(model.program(), solution, left, interruption::isRequested).causes())
        .with(options.returnsBound() ? solution.bound() : OptionalDouble.empty());
  }
}
