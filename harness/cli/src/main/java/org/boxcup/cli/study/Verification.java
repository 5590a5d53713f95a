package org.boxcup.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.boxcup.Labelled;
import org.boxcup.checker.Checker;
import org.boxcup.checker.Model;
import org.boxcup.checker.Rejection;
import org.boxcup.checker.Verdict;
import org.boxcup.format.ModelFile;
import org.boxcup.internal.Deadline;
import org.boxcup.search.ProofFile;

/**
 * What the checker has made of one proof.
 *
 * @param reason why it is rejected or missing; for a verified proof, what it has established
 */
public record Verification(
    String instance,
    String job,
    Outcome outcome,
    Optional<Verdict> verdict,
    String reason,
    Duration time) {
  /** How a check has ended. */
  public enum Outcome implements Labelled {
    VERIFIED,
    REJECTED,
    /** A stored row has no proof, or its model is not at hand. */
    UNPROVED
  }

  /** A long sum in an .nl file is as deep as it is long. */
  private static final long STACK_BYTES = 1 << 29;

  /**
   * Checks a proof about this file. If the proof is about a conversion, the file is converted anew,
   * so that a changed copy beside the proof can prove nothing about it.
   */
  public static Verification of(
      String instance, String job, Path file, Path proof, Work<ModelFile> reader)
      throws IOException {
    Deadline clock = Deadline.never();
    boolean converted = ProofFile.conversionBeside(proof).isPresent() || !Model.isNamedAsOne(file);
    try (Scratch scratch = Scratch.temporary()) {
      Path subject =
          converted
              ? ProofFile.of(reader.run(), file, scratch.path().resolve("model")).subject()
              : file;
      FutureTask<Verdict> check = new FutureTask<>(() -> Checker.verify(subject, proof));
      new Thread(null, check, "boxcup-checker", STACK_BYTES).start();
      Verdict verdict = check.get();
      return new Verification(
          instance,
          job,
          Outcome.VERIFIED,
          Optional.of(verdict),
          verdict.describe()
              + (subject.equals(file)
                  ? ""
                  : " This is about Boxcup's conversion of the model, which the checker cannot read"
                      + " as it stands."),
          clock.elapsed());
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Rejection rejection) {
        return new Verification(
            instance,
            job,
            Outcome.REJECTED,
            Optional.empty(),
            String.valueOf(rejection.getMessage()),
            clock.elapsed());
      }
      throw new IOException(
          "cannot check "
              + proof
              + " ("
              + failure.getCause()
              + "); make sure that it and the model can be read",
          failure);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new IOException("the check of " + proof + " was interrupted", stopped);
    }
  }

  Verification rejected(String why) {
    return new Verification(instance, job, Outcome.REJECTED, verdict, why, time);
  }
}
