package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.cli.ampl.SolFile;
import org.boxcup.cli.ampl.SolverOptions;
import org.boxcup.cli.study.SafeFiles;
import org.boxcup.format.ModelFile;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.format.internal.nl.NlHeader;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Solution;

/** {@code boxcup STUB -AMPL KEY=VALUE...}: solves STUB.nl, and writes STUB.sol. */
final class AmplCall {
  private static final String FLAG = "-AMPL";

  private AmplCall() {}

  static boolean isMeant(List<String> arguments) {
    return arguments.contains(FLAG);
  }

  static int run(List<String> arguments, Console console) throws IOException {
    List<String> words = arguments.stream().filter(word -> !word.equals(FLAG)).toList();
    if (words.isEmpty()) {
      throw new InputException("-AMPL needs a model; call it as 'boxcup STUB -AMPL'");
    }
    String stub = words.get(0).replaceFirst("(?i)\\.nl$", "");
    Path file = Path.of(stub.equals(words.get(0)) ? stub + ".nl" : words.get(0));
    GlobalSolver solver =
        SolverOptions.solver(
            Stream.concat(
                    Stream.ofNullable(System.getenv(SolverOptions.VARIABLE)),
                    words.stream().skip(1))
                .toList());
    ModelSource source = ModelSource.read(file);
    if (!source.isNl()) {
      throw new InputException(file + " is not an .nl file; use 'boxcup solve' for other formats");
    }
    ModelFile model = ModelFiles.read(file, console);
    try (Interruption interruption = new Interruption()) {
      solver
          .stopWhen(interruption::isRequested)
          .onProgress(progress -> SolveCommand.show(progress, console));
      Solution solution = new InputFile(file).naming(() -> solver.solve(model.asWritten()));
      console.status("");
      SolFile answer = new SolFile(NlHeader.of(source.content()), solution, solution.point());
      SafeFiles.write(Path.of(stub + ".sol"), answer::write);
      console.output().append(answer.message()).append('\n').flush();
    }
    return ExitStatus.DONE;
  }
}
