package org.boxcup.checker;

import java.util.Optional;

/**
 * What a proof has established.
 *
 * @param bound no point that satisfies the model exactly has a better objective; infinite on the
 *     worse side if there is no such point
 * @param objective holds the value of the proof's point, if it has one
 */
public record Verdict(
    Claim claim, boolean maximizes, Rational bound, Optional<Range> objective, long steps) {
  /** The strongest word that the proof supports. */
  public enum Claim {
    OPTIMAL,
    BOUND,
    INFEASIBLE
  }

  static Verdict of(boolean maximizes, Rational bound, Optional<Range> objective, long steps) {
    boolean infeasible = bound.equals(maximizes ? Rational.INFINITY.negate() : Rational.INFINITY);
    boolean meets =
        bound.isFinite()
            && objective
                .filter(Range::isFinite)
                .filter(
                    value ->
                        value
                                .plus(Range.of(bound.negate()))
                                .magnitude()
                                .compareTo(
                                    Point.TOLERANCE.times(value.magnitude().max(Rational.ONE)))
                            <= 0)
                .isPresent();
    return new Verdict(
        infeasible ? Claim.INFEASIBLE : meets ? Claim.OPTIMAL : Claim.BOUND,
        maximizes,
        bound,
        objective,
        steps);
  }

  /** The bound as a double that is still a bound. */
  public double roundedBound() {
    return maximizes ? bound.up() : bound.down();
  }

  /** The claim in a sentence or two. */
  public String describe() {
    if (claim == Claim.INFEASIBLE) {
      return "No point satisfies the model.";
    }
    return "No point that satisfies the model has an objective "
        + (maximizes ? "above " : "below ")
        + roundedBound()
        + "."
        + objective
            .map(
                value ->
                    " A point with the objective "
                        + value.lower().nearest()
                        + " satisfies it within a relative 1e-6"
                        + (claim == Claim.OPTIMAL ? ", and is optimal within 1e-6." : "."))
            .orElse("");
  }
}
