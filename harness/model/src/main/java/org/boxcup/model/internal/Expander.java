package org.boxcup.model.internal;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.boxcup.InputException;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Term;

/**
 * Multiplies out within limits on terms, degree and work. Each step is refused before it allocates
 * anything, and may reuse its operands. The place, such as "the row c1", is for the refusal.
 */
public final class Expander {
  /** The most terms that a model may have. */
  public static final int MAXIMUM_TERMS = 2_000_000;

  /** Terms that one model may handle while multiplying out, for each that it may end with. */
  private static final int WORK_PER_TERM = 8;

  private final int mostTerms;
  private final Function<String, InputException> refusal;
  private double workLeft;

  public Expander(int mostTerms, Function<String, InputException> refusal) {
    this.mostTerms = mostTerms;
    this.refusal = refusal;
    workLeft = (double) WORK_PER_TERM * mostTerms;
  }

  /**
   * A long sum on the right takes in a short one, so that a chain of either kind costs linear time.
   */
  public Expansion sum(Expansion left, Expansion right, String place) {
    boolean backwards = right.size() > 64 + left.size();
    spend((backwards ? left : right).size(), place);
    Expansion sum = backwards ? right.plus(left) : left.plus(right);
    requireRoom(sum.size(), place);
    return sum;
  }

  public Expansion scaled(Expansion expansion, Coefficient factor, String place) {
    spend(expansion.size(), place);
    return expansion.times(factor);
  }

  public Expansion product(Expansion left, Expansion right, String place) {
    double pairs = (double) left.size() * right.size();
    int degree = left.degree() + right.degree();
    requireDegree(degree, place);
    if (pairs > mostTerms) {
      requireRoom(termsOfProduct(left, right), place);
    }
    spend(pairs, place);
    return left.times(right);
  }

  /** The exponent is a whole number that is not negative. */
  public Expansion power(Expansion base, double exponent, String place) {
    requireDegree(exponent * base.degree(), place);
    requireRoom(termsOfPower(base, exponent), place);
    Expansion power = Expansion.of(1);
    for (int times = 0; times < exponent; times++) {
      power = product(power, base, place);
    }
    return power;
  }

  /** At most this many. */
  static double termsOfProduct(Expansion left, Expansion right) {
    int degree = left.degree() + right.degree();
    return Math.min(
        (double) left.size() * right.size(),
        choose(
            IntStream.concat(left.variables(), right.variables()).distinct().count() + degree,
            degree));
  }

  static double termsOfPower(Expansion base, double exponent) {
    int degree = (int) (exponent * base.degree());
    return Math.min(
        choose(base.size() + (long) exponent - 1, (int) exponent),
        choose(base.variables().distinct().count() + degree, degree));
  }

  private static double choose(long from, int chosen) {
    double count = 1;
    for (int step = 1; step <= chosen; step++) {
      count = count * (double) (from - chosen + step) / step;
    }
    return count;
  }

  private void requireDegree(double degree, String place) {
    if (degree > Term.MAXIMUM_DEGREE) {
      throw refusal.apply(
          place
              + " has a degree above the limit of "
              + Term.MAXIMUM_DEGREE
              + "; write it with new variables for its parts");
    }
  }

  private void spend(double work, String place) {
    Deadline.checkThread();
    workLeft -= work;
    requireRoom(workLeft < 0 ? Double.POSITIVE_INFINITY : 0, place);
  }

  public void requireRoom(double terms, String place) {
    if (terms > mostTerms) {
      throw refusal.apply(
          "multiplying out "
              + place
              + " would pass the limit of "
              + mostTerms
              + " terms; keep its sums whole with --expand never");
    }
  }
}
