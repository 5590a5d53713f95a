package org.boxcup.cli.study;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.boxcup.InputException;

/** Part {@code number}, counted from 1, of a study in {@code count} parts. */
public record Shard(int number, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  public Shard {
    if (number < 1 || number > count) {
      throw new InputException(
          "there is no shard " + number + "/" + count + "; give I/N with I from 1 to N");
    }
  }

  public static Shard parse(String text) {
    Matcher matcher = FORM.matcher(text.strip());
    if (!matcher.matches()) {
      throw new InputException("'" + text + "' is not a shard; write it as I/N, such as 2/8");
    }
    return new Shard(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
  }

  /** The one of {@code count} shards that runs a job. */
  public static Shard of(Job job, int count) {
    return new Shard(job.slot() % count + 1, count);
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}
