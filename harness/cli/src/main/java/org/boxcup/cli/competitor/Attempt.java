package org.boxcup.cli.competitor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import org.boxcup.InputException;
import org.boxcup.cli.process.Cores;
import org.boxcup.cli.process.Launch;
import org.boxcup.cli.process.Outcome;
import org.boxcup.cli.process.Supervisor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.Status;

/** One competitor's run on one program: what it used, what it claims, and the verdict on that. */
public record Attempt(Outcome outcome, Input input, Answer answer, Judge.Verdict verdict) {
  /**
   * A solver gets this long beyond its limit, and a twentieth of the limit, to start and to write
   * its answer.
   */
  private static final Duration GRACE = Duration.ofSeconds(2);

  /** A solver that has let its grace pass gets this long to answer a signal. */
  private static final Duration LAST_CALL = Duration.ofSeconds(1);

  private static final Set<Status> PROOFS =
      Set.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED, Status.INFEASIBLE_OR_UNBOUNDED);

  /**
   * What is asked of a competitor.
   *
   * @param original the program on which its point is checked
   * @param given the same with any bounds that were derived
   * @param file the user's own, unless the model is changed or shuffled
   * @param start the values that the user's file suggests, by name
   */
  public record Problem(
      Program original,
      Program given,
      Optional<OriginalFile> file,
      Map<String, Double> start,
      Recipe recipe,
      Duration timeLimit,
      double gap) {
    /** For a file that Boxcup cannot read; nothing if the competitor cannot either. */
    public static Optional<Problem> unread(
        Competitor competitor, OriginalFile file, Duration timeLimit, double gap) {
      return Optional.of(
              new Problem(
                  Request.UNREAD,
                  Request.UNREAD,
                  Optional.of(file),
                  Map.of(),
                  Recipe.of(Relaxation.BEST),
                  timeLimit,
                  gap))
          .filter(problem -> problem.fileFor(competitor).isPresent());
    }

    private Optional<OriginalFile> fileFor(Competitor competitor) {
      return file.filter(own -> competitor.kind().adapter().reads(own, given))
          .filter(
              own ->
                  !competitor.formatChosen()
                      || own.format().equals(Optional.of(competitor.format())));
    }
  }

  /**
   * Where a competitor runs.
   *
   * @param output keeps its standard output, as {@code errors} keeps its standard error
   */
  public record Place(Cores cores, Path scratch, Path output, Path errors, BooleanSupplier stop) {}

  /**
   * Runs the solver.
   *
   * @throws InputException if it cannot take this program
   */
  public static Attempt run(Competitor competitor, Problem problem, Place place)
      throws IOException {
    Attempt attempt = onFileOrConverted(competitor, problem, place);
    if (attempt.answer.status() == Status.INFEASIBLE_OR_UNBOUNDED
        && !problem.given().equals(Request.UNREAD)) {
      attempt = attempt.decided(competitor, problem, place);
    }
    return attempt.heldToLimit(problem.timeLimit(), competitor.cores());
  }

  private static Attempt onFileOrConverted(Competitor competitor, Problem problem, Place place)
      throws IOException {
    try {
      return once(competitor, problem, problem.fileFor(competitor), place);
    } catch (OriginalFile.MisreadException misread) {
      if (problem.given().equals(Request.UNREAD)) {
        throw new InputException(String.valueOf(misread.getMessage()));
      }
      Attempt converted = once(competitor, problem, Optional.empty(), place);
      return converted.verdict.message().isEmpty()
          ? converted.with(
              converted.verdict.status(), "the file was converted, since " + misread.getMessage())
          : converted;
    }
  }

  /**
   * A presolve that finds a ray often stops before it knows of a point. The same solver then gets
   * the model without its objective in the time that is left, as the solvers' manuals advise.
   */
  private Attempt decided(Competitor competitor, Problem problem, Place place) throws IOException {
    Duration left = problem.timeLimit().minus(outcome.time());
    if (left.isNegative() || left.isZero()) {
      return this;
    }
    Attempt search =
        once(
            competitor,
            new Problem(
                problem.original().withObjective(Polynomial.of()),
                problem.given().withObjective(Polynomial.of()),
                Optional.empty(),
                problem.start(),
                problem.recipe(),
                left,
                problem.gap()),
            Optional.empty(),
            new Place(
                place.cores(),
                place.scratch(),
                place.scratch().resolve("output"),
                place.scratch().resolve("errors"),
                place.stop()));
    Outcome both = outcome.followedBy(search.outcome);
    Files.writeString(place.output(), both.output());
    Files.writeString(place.errors(), both.errors());
    Status status =
        search.verdict.point().isPresent()
            ? Status.UNBOUNDED
            : search.verdict.status() == Status.INFEASIBLE ? Status.INFEASIBLE : answer.status();
    Answer decided = answer.with(status);
    return new Attempt(both, input, decided, Judge.of(decided, problem.original(), problem.gap()));
  }

  /** The grace after the limit is for writing an answer, and not for finding a proof. */
  private Attempt heldToLimit(Duration limit, int cores) {
    boolean lateByClock = outcome.time().compareTo(limit) > 0;
    return PROOFS.contains(verdict.status())
            && verdict.check() != Check.WRONG
            && (lateByClock || outcome.cpuSeconds() > cores * (limit.toNanos() / 1e9))
        ? with(
            Status.TIME_LIMIT,
            "it says "
                + verdict.status().label()
                + ", but only after the limit on "
                + (lateByClock ? "wall" : "CPU")
                + " time")
        : this;
  }

  private Attempt with(Status status, String message) {
    return new Attempt(
        outcome,
        input,
        answer,
        new Judge.Verdict(
            status,
            verdict.check(),
            message,
            verdict.point(),
            verdict.objective(),
            verdict.bound()));
  }

  private static Attempt once(
      Competitor competitor, Problem problem, Optional<OriginalFile> file, Place place)
      throws IOException {
    Adapter adapter = competitor.kind().adapter();
    ModelForm.Posed posed =
        competitor.form().pose(problem.given(), problem.recipe(), adapter.isDiscrete());
    Request request =
        new Request(
            competitor,
            posed.model(),
            file,
            problem.start(),
            Files.createTempDirectory(place.scratch(), "run"),
            problem.timeLimit(),
            problem.gap());
    Adapter.Call call = adapter.prepare(request);
    Outcome outcome = Supervisor.run(launch(request, call, place), place.stop());
    Answer answer = read(call, outcome).mapped(posed.toProgram(), DoubleUnaryOperator.identity());
    if (competitor.local()
        && (answer.status() == Status.OPTIMAL || answer.status() == Status.INFEASIBLE)) {
      answer =
          answer.with(answer.status() == Status.OPTIMAL ? Status.FEASIBLE : Status.PRECISION_LIMIT);
    }
    return new Attempt(
        outcome,
        file.isPresent() ? Input.FILE : Input.CONVERTED,
        answer,
        request.isUnread()
            ? Judge.onTrust(answer)
            : Judge.of(answer, problem.original(), problem.gap()));
  }

  private static Launch launch(Request request, Adapter.Call call, Place place) {
    Competitor competitor = request.competitor();
    boolean ownCommand = competitor.kind() == Kind.COMMAND;
    List<String> words =
        new ArrayList<>(ownCommand ? List.of() : competitor.command().resolvedForAnyFolder());
    words.addAll(call.arguments());
    Duration grace = request.timeLimit().dividedBy(20).plus(GRACE);
    boolean keepsTime = competitor.kind().adapter().keepsWallTime();
    return new Launch(
        words,
        ownCommand ? competitor.command().folder() : request.folder(),
        Optional.empty(),
        place.output(),
        place.errors(),
        keepsTime ? request.timeLimit().plus(grace) : request.timeLimit(),
        keepsTime ? LAST_CALL : grace,
        place.cores(),
        call.environment());
  }

  /** A solver that was ended at its limit may still have left a point and a bound. */
  private static Answer read(Adapter.Call call, Outcome outcome) {
    boolean atLimit = outcome.ending() == Outcome.Ending.TIME_LIMIT;
    String reason = "it " + outcome.failure();
    if (atLimit || outcome.ending() == Outcome.Ending.EXITED) {
      try {
        Answer answer = call.reading().read(outcome);
        if (answer.status() == Status.FAILED || answer.status() == Status.REFUSED) {
          return Answer.of(answer.status(), Optional.empty())
              .with(answer.status(), "it says " + answer.status().label() + "; see its log");
        }
        return atLimit ? answer.with(Status.TIME_LIMIT, "") : answer;
      } catch (InputException unanswered) {
        reason = atLimit ? reason : unanswered.getMessage();
      } catch (IOException
          | UncheckedIOException
          | IllegalArgumentException
          | IndexOutOfBoundsException malformed) {
        reason =
            atLimit
                ? reason
                : "its answer cannot be read (" + malformed.getMessage() + "); see its log";
      }
    }
    Status status = atLimit ? Status.TIME_LIMIT : Status.FAILED;
    return Answer.of(status, Optional.empty()).with(status, reason);
  }
}
