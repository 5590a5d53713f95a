package org.boxcup.format;

import java.util.Optional;
import java.util.OptionalInt;
import org.boxcup.InputException;
import org.boxcup.model.Expand;

/**
 * What a model file may leave open. Formats that say it themselves take no notice.
 *
 * @param meaning of a list of triples
 * @param problem which one of an OR-Library file, counted from 1
 * @param expand for the sums of an .nl file, and the negated literals of an OPB file
 */
public record ReadOptions(Optional<Triples> meaning, OptionalInt problem, Expand expand) {
  /** The meaning is inferred, and the first problem is read. */
  public static final ReadOptions DEFAULTS = new ReadOptions(Optional.empty(), OptionalInt.empty());

  public ReadOptions {
    if (problem.orElse(1) < 1) {
      throw new InputException("the problem is " + problem.getAsInt() + "; count from 1");
    }
  }

  /** With {@link Expand#AUTO}. */
  public ReadOptions(Optional<Triples> meaning, OptionalInt problem) {
    this(meaning, problem, Expand.AUTO);
  }
}
