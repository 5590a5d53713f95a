package org.boxcup.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.boxcup.InputException;
import org.boxcup.format.ModelFile;
import org.boxcup.search.ProofFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that writes a proof. */
final class ProofOption {
  @Option(
      names = "--proof",
      paramLabel = "PROOF",
      description =
          "Write a proof to this file, which 'boxcup verify' checks. A name that ends in .gz packs"
              + " it.")
  @Nullable Path path;

  boolean isGiven() {
    return path != null;
  }

  /** Finds before any work what would stop the writing after it. */
  void requireOne(List<Path> files) throws IOException {
    if (path != null) {
      if (files.size() > 1) {
        throw new InputException("--proof holds one proof; give one file");
      }
      new OutputFile("--proof", path).requireWritable(files.get(0));
    }
  }

  /** Runs a prover on the file, and says so if the model had to be converted for it. */
  <T> T write(ModelFile model, Path source, Console console, Prover<T> prover) {
    try {
      ProofFile file = ProofFile.of(model, source, Objects.requireNonNull(path));
      if (!file.subject().equals(source)) {
        console.tell(
            "note: the checker does not read "
                + new InputFile(source)
                + " as it stands, so the proof is about its conversion "
                + file.subject());
      }
      return prover.prove(file);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A call of the library that writes a proof. */
  interface Prover<T> {
    T prove(ProofFile file) throws IOException;
  }
}
