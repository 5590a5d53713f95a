package org.boxcup.search;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.boxcup.InputException;
import org.boxcup.checker.Checker;
import org.boxcup.checker.Rejection;
import org.boxcup.checker.Verdict;
import org.boxcup.format.ModelFile;
import org.boxcup.solve.Status;

/**
 * Prints what proofs cost on model files, for scripts/prove-models: the folder for them, the limit
 * in seconds, then the files.
 */
public final class ProofSizes {
  private ProofSizes() {}

  public static void main(String[] arguments) throws IOException {
    Path proof = Path.of(arguments[0], "model.proof.gz");
    Duration limit = Duration.ofMillis((long) (1000 * Double.parseDouble(arguments[1])));
    System.out.println(
        "model,plain_seconds,plain_nodes,status,proof_seconds,proof_nodes,verdict,check_seconds,steps,packed_bytes");
    for (String name : List.of(arguments).subList(2, arguments.length)) {
      Path file = Path.of(name);
      ModelFile model;
      Solution plain;
      try {
        model = ModelFile.read(file);
        plain =
            new GlobalSolver()
                .method(Method.SPATIAL)
                .threads(1)
                .timeLimit(limit)
                .start(model.start())
                .solve(model.asWritten());
      } catch (InputException refused) {
        continue;
      }
      if (plain.status() == Status.OPTIMAL || plain.status() == Status.INFEASIBLE) {
        System.out.printf(
            Locale.ROOT,
            "%s,%.4f,%d,%s%n",
            file.getFileName(),
            plain.time().toNanos() / 1e9,
            plain.nodes(),
            proved(model, file, proof, limit.multipliedBy(3)));
      }
    }
  }

  private static String proved(ModelFile model, Path file, Path proof, Duration limit)
      throws IOException {
    try {
      long start = System.nanoTime();
      ProofFile target = ProofFile.of(model, file, proof);
      Solution solution =
          new GlobalSolver().threads(1).timeLimit(limit).start(model.start()).solve(target);
      long written = System.nanoTime();
      Verdict verdict = Checker.verify(target.subject(), proof);
      return String.format(
          Locale.ROOT,
          "%s,%.4f,%d,%s%s,%.4f,%d,%d",
          solution.status().label(),
          (written - start) / 1e9,
          solution.nodes(),
          verdict.claim().name().toLowerCase(Locale.ROOT),
          target.subject().equals(file) ? "" : " converted",
          (System.nanoTime() - written) / 1e9,
          verdict.steps(),
          Files.size(proof));
    } catch (RuntimeException failure) {
      System.err.println(file + ": " + failure + " at " + failure.getStackTrace()[0]);
      return (failure instanceof Rejection ? ",,,rejected" : "refused,,,") + ",,,";
    }
  }
}
