package org.boxcup.cli.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.boxcup.InputException;
import org.boxcup.cli.competitor.ModelJson;
import org.boxcup.cli.process.Launch;
import org.boxcup.cli.process.Outcome;
import org.boxcup.cli.process.Supervisor;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;

/**
 * Runs the commands of a study's own relaxations, once for each model, and stores what they print.
 */
final class RelaxationCommands {
  private static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(10);
  private static final Duration LIMIT_IN_A_STUDY_WITHOUT_ONE = Duration.ofMinutes(10);

  /** A command that gave nothing to measure. It costs the rows of that relaxation alone. */
  static final class FailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    FailedException(String message) {
      super(message);
    }
  }

  /** What a command printed, and where in the results folder that is stored. */
  record Stored(RelaxationOutput output, String path) {}

  private final ResultsFolder folder;
  private final Path scratchParent;
  private final BooleanSupplier stop;
  private final Map<String, Object> locks = new ConcurrentHashMap<>();

  /** Remembered, so that a command that hangs is not waited for again by each job of its model. */
  private final Map<String, String> failures = new ConcurrentHashMap<>();

  RelaxationCommands(ResultsFolder folder, Path scratchParent, BooleanSupplier stop) {
    this.scratchParent = scratchParent;
    this.folder = folder;
    this.stop = stop;
  }

  Stored outputOf(OwnMethods.OwnRelaxation relaxation, Program program, Duration jobLimit)
      throws IOException {
    String model = ModelJson.of(program);
    String name = "r" + HexFormat.of().toHexDigits(Hashes.of(relaxation.identity() + "\n" + model));
    String path = ResultsFolder.RELAXATIONS + "/" + name + ".json";
    synchronized (locks.computeIfAbsent(name, any -> new Object())) {
      try {
        if (!failures.containsKey(name) && !Files.exists(folder.resolve(path))) {
          Duration limit =
              relaxation
                  .timeLimit()
                  .orElse(
                      jobLimit.equals(Deadline.UNLIMITED)
                          ? LIMIT_IN_A_STUDY_WITHOUT_ONE
                          : Collections.max(List.of(jobLimit, DEFAULT_TIME_LIMIT)));
          String text = run(relaxation, model, name, limit);
          // Malformed output is not stored, so that the command runs again once it is mended.
          RelaxationOutput.parse(text, program);
          folder.writeOnce(path, text);
        }
        if (!failures.containsKey(name)) {
          return new Stored(
              RelaxationOutput.parse(Files.readString(folder.resolve(path)), program), path);
        }
      } catch (InputException failure) {
        failures.put(name, failure.getMessage());
      }
      throw new FailedException(
          "the command of " + relaxation.named().label() + ": " + failures.get(name));
    }
  }

  private String run(OwnMethods.OwnRelaxation relaxation, String model, String name, Duration limit)
      throws IOException {
    try (Scratch scratch = Scratch.in(scratchParent)) {
      Path input = Files.writeString(scratch.path().resolve("model.json"), model);
      Path errors = folder.log(name + ".err");
      Outcome outcome =
          Supervisor.run(
              new Launch(
                  relaxation.command().resolved(),
                  relaxation.command().folder(),
                  Optional.of(input),
                  scratch.path().resolve("output"),
                  errors,
                  limit),
              stop);
      if (outcome.errors().isEmpty()) {
        Files.deleteIfExists(errors);
      }
      if (!outcome.succeeded()) {
        throw new InputException(
            "it "
                + outcome.failure()
                + (outcome.ending() == Outcome.Ending.TIME_LIMIT
                    ? "; give the relaxation a longer time_limit"
                    : "")
                + (outcome.errors().isEmpty()
                    ? ""
                    : " (" + ResultsFolder.LOGS + "/" + name + ".err)"));
      }
      return outcome.output();
    }
  }
}
