package org.boxcup.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.boxcup.InputException;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Pieces;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that cut variables into pieces. */
final class PiecesOptions {
  /** A comma inside brackets belongs to a name, as in x[1,2]. */
  private static final Pattern ENTRY =
      Pattern.compile("\\G[\\s,;]*+(.+?)\\s*=\\s*(\\d{1,9})(?=[\\s,;]|$)");

  @Option(
      names = "--pieces",
      paramLabel = "NAME=K,...",
      description = "Cut each of these variables into K equal pieces, and relax each cell alone.")
  List<String> named = new ArrayList<>();

  @Option(
      names = "--bits",
      paramLabel = "B",
      description = "Let a rule choose the pieces, for up to 2^B cells.")
  @Nullable Integer bits;

  @Option(
      names = "--partition",
      paramLabel = "RULE",
      description = "The rule for --bits: ${COMPLETION-CANDIDATES}. Default: volume.")
  @Nullable Partition partition;

  Pieces pieces() {
    if (partition != null && bits == null && named.isEmpty()) {
      throw new InputException(
          "--partition is the rule that spends --bits; give their number too, as in --bits 5");
    }
    if (bits != null ? !named.isEmpty() : partition != null) {
      throw new InputException(
          "--pieces names the pieces, and --bits lets --partition choose them; give either --pieces"
              + " or --bits");
    }
    if (bits != null) {
      return Pieces.ofBits(bits, Objects.requireNonNullElse(partition, Partition.VOLUME));
    }
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (String list : named) {
      int end = 0;
      for (Matcher entry = ENTRY.matcher(list); entry.find(); end = entry.end()) {
        if (counts.put(entry.group(1), Integer.valueOf(entry.group(2))) != null) {
          throw new InputException(
              "--pieces names " + entry.group(1) + " twice; give it one count");
        }
      }
      if (end == 0 || !list.substring(end).matches("[\\s,;]*")) {
        throw new InputException(
            "--pieces has '"
                + list.substring(end)
                + "'; write a name and a whole number, as in x=4,y=2");
      }
    }
    return Pieces.of(counts);
  }
}
