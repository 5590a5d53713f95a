package org.boxcup.cli.competitor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import org.boxcup.InputException;
import org.boxcup.cli.process.Launch;
import org.boxcup.cli.process.Outcome;
import org.boxcup.cli.process.Supervisor;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.solve.Status;

/** One competitor's run on one program: what it used, what it claims, and the verdict on that. */
public record Attempt(Outcome outcome, Answer answer, Judge.Verdict verdict) {
  /**
   * A solver gets this long beyond its limit, and a twentieth of the limit, to start and to write
   * its answer.
   */
  private static final Duration GRACE = Duration.ofSeconds(2);

  /**
   * What is asked of a competitor.
   *
   * @param original the program on which its point is checked
   * @param given the same with any bounds that were derived
   */
  public record Problem(
      Program original, Program given, Recipe recipe, Duration timeLimit, double gap) {}

  /**
   * Runs the solver. Its standard output and standard error stay in the two files.
   *
   * @throws InputException if it cannot take this program
   */
  public static Attempt run(
      Competitor competitor,
      Problem problem,
      Path scratch,
      Path output,
      Path errors,
      BooleanSupplier stop)
      throws IOException {
    Adapter adapter = competitor.kind().adapter();
    ModelForm.Posed posed =
        competitor.form().pose(problem.given(), problem.recipe(), adapter.isDiscrete());
    Adapter.Call call =
        adapter.prepare(
            Request.of(competitor, posed.model(), scratch, problem.timeLimit(), problem.gap()));
    boolean ownCommand = competitor.kind() == Kind.COMMAND;
    List<String> words =
        new ArrayList<>(ownCommand ? List.of() : competitor.command().resolvedForAnyFolder());
    words.addAll(call.arguments());
    Outcome outcome =
        Supervisor.run(
            new Launch(
                words,
                ownCommand ? competitor.command().folder() : scratch,
                Optional.empty(),
                output,
                errors,
                problem.timeLimit().plus(problem.timeLimit().dividedBy(20)).plus(GRACE)),
            stop);
    if (outcome.ending() != Outcome.Ending.EXITED) {
      return withoutAnswer(
          outcome,
          outcome.ending() == Outcome.Ending.TIME_LIMIT ? Status.TIME_LIMIT : Status.FAILED,
          "it " + outcome.failure());
    }
    Answer answer;
    try {
      answer =
          call.reading().read(outcome).mapped(posed.toProgram(), DoubleUnaryOperator.identity());
    } catch (InputException unanswered) {
      return withoutAnswer(outcome, Status.FAILED, unanswered.getMessage());
    } catch (IOException
        | UncheckedIOException
        | IllegalArgumentException
        | IndexOutOfBoundsException malformed) {
      return withoutAnswer(
          outcome,
          Status.FAILED,
          "its answer cannot be read (" + malformed.getMessage() + "); see its log");
    }
    if (answer.status() == Status.FAILED || answer.status() == Status.REFUSED) {
      return withoutAnswer(
          outcome, answer.status(), "it says " + answer.status().label() + "; see its log");
    }
    if (competitor.local()
        && (answer.status() == Status.OPTIMAL || answer.status() == Status.INFEASIBLE)) {
      answer =
          answer.with(answer.status() == Status.OPTIMAL ? Status.FEASIBLE : Status.PRECISION_LIMIT);
    }
    return new Attempt(outcome, answer, Judge.of(answer, problem.original(), problem.gap()));
  }

  private static Attempt withoutAnswer(Outcome outcome, Status status, String message) {
    return new Attempt(
        outcome,
        Answer.of(status, Optional.empty()),
        new Judge.Verdict(
            status, Check.UNCHECKED, message, Optional.empty(), Double.NaN, Double.NaN));
  }
}
