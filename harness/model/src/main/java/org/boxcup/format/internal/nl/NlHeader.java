package org.boxcup.format.internal.nl;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The ten lines that begin an .nl file.
 *
 * @param options the words of the first line that a .sol file repeats, their number first
 * @param defined the number of defined variables
 * @param rowEntries the nonzeros of the Jacobian
 * @param objectiveEntries those of all gradients
 */
public record NlHeader(
    List<String> options,
    int variables,
    int rows,
    int objectives,
    int defined,
    int rowEntries,
    int objectiveEntries,
    BitSet integers) {
  private static final int BIG_ENDIAN = 2;

  public static NlHeader of(String content) {
    return read(new NlInput(content));
  }

  /** Leaves the input at the first segment, in the right mode. */
  static NlHeader read(NlInput input) {
    char form = Character.toLowerCase(input.letter());
    List<String> options = input.headerLine();
    int[] sizes = counts(input, 3);
    counts(input, 2);
    counts(input, 2);
    int[] nonlinear = counts(input, 2);
    int[] machine = counts(input, 2);
    int[] discrete = counts(input, 2);
    int[] entries = counts(input, 2);
    counts(input, 2);
    long defined = Arrays.stream(counts(input, 1)).asLongStream().sum();
    if (LongStream.of(sizes[0], sizes[1], sizes[2], defined).sum() > input.length()) {
      throw input.damaged("a header that promises more than the file can hold");
    }
    // Nonlinear variables come first: in both kinds of row, in constraints, in objectives. Each
    // group ends in its integers.
    BitSet integers = new BitSet();
    int[] ends = {nonlinear[2], nonlinear[0], nonlinear[1], sizes[0] - discrete[1], sizes[0]};
    int[] lengths = {discrete[2], discrete[3], discrete[4], discrete[0], discrete[1]};
    for (int group = 0; group < ends.length; group++) {
      if (lengths[group] > ends[group] || ends[group] > sizes[0]) {
        throw input.damaged("more integer or nonlinear variables than variables");
      }
      integers.set(ends[group] - lengths[group], ends[group]);
    }
    if (form != 'g') {
      input.turnBinary(
          machine[2] == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, form);
    }
    return new NlHeader(
        options, sizes[0], sizes[1], sizes[2], (int) defined, entries[0], entries[1], integers);
  }

  /** Older writers leave out the last numbers of a line, which are then zero. */
  private static int[] counts(NlInput input, int least) {
    List<String> words = input.headerLine();
    if (words.size() < least || !words.stream().allMatch(word -> word.matches("\\d{1,9}"))) {
      throw input.damaged("a line of the header that is not " + least + " or more counts");
    }
    return Arrays.copyOf(
        words.stream().mapToInt(Integer::parseInt).toArray(), Math.max(words.size(), 5));
  }
}
