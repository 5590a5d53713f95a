package org.boxcup.model.internal;

import java.util.Optional;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Directed;

/** Interval arithmetic between a function and its argument, rounded outwards. */
public final class CurveRanges {
  private static final Interval WAVE = Interval.of(-1, 1);

  private CurveRanges() {}

  /** Holds the function's values on the interval; nothing if it is undefined on all of it. */
  public static Optional<Interval> image(Curve curve, Interval argument) {
    if (!curve.hasPieces(argument)) {
      double reach = Directed.sumUp(argument.upper(), -argument.lower());
      return Optional.of(
          reach < 2
              ? Interval.of(
                  WAVE.clamp(Directed.sumDown(curve.below(1, argument.lower()), -reach)),
                  WAVE.clamp(Directed.sumUp(-curve.below(-1, argument.lower()), reach)))
              : WAVE);
    }
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (Curve.Piece piece : curve.pieces(argument)) {
      least = Math.min(least, least(curve, 1, piece));
      greatest = Math.max(greatest, -least(curve, -1, piece));
    }
    return least > greatest ? Optional.empty() : Optional.of(Interval.of(least, greatest));
  }

  /**
   * Holds every point of the argument's interval whose value is in the other; nothing if there is
   * none.
   */
  public static Optional<Interval> preimage(Curve curve, Interval argument, Interval value) {
    if (!curve.hasPieces(argument)) {
      return Optional.of(argument);
    }
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (Curve.Piece piece : curve.pieces(argument)) {
      if (least(curve, 1, piece) <= value.upper() && -least(curve, -1, piece) >= value.lower()) {
        int sign = curve.rises().test(piece.inside()) ? 1 : -1;
        least = Math.min(least, edge(curve, piece, -1, -sign, value.cheapest(sign)));
        greatest = Math.max(greatest, edge(curve, piece, 1, sign, value.cheapest(-sign)));
      }
    }
    // The numbers between the last double and a jump belong to the piece too.
    greatest =
        curve.breaks() == Curve.Breaks.JUMP && greatest == -Double.MIN_VALUE
            ? Math.min(0, argument.upper())
            : greatest;
    return least > greatest ? Optional.empty() : Optional.of(Interval.of(least, greatest));
  }

  /**
   * A bound below sign · f on a piece. Rounding must not take a positive function below zero, or a
   * sine beyond 1.
   */
  private static double least(Curve curve, int sign, Curve.Piece piece) {
    double least = Math.min(curve.below(sign, piece.from()), curve.below(sign, piece.to()));
    if (curve.breaks() == Curve.Breaks.QUARTER_TURNS) {
      return WAVE.clamp(least);
    }
    boolean underflows = least < 0 && least > -Double.MIN_NORMAL;
    return underflows && Math.copySign(1, sign * curve.value().applyAsDouble(piece.inside())) > 0
        ? 0
        : least;
  }

  /**
   * A point of the piece beyond which, in this direction, sign · f has passed sign · limit. The
   * inverse only gives a guess, which moves outwards until the function's enclosure confirms it.
   */
  private static double edge(
      Curve curve, Curve.Piece piece, int direction, int sign, double limit) {
    double end = direction > 0 ? piece.to() : piece.from();
    if (!(curve.below(sign, end) > sign * limit)) {
      return end;
    }
    double edge = piece.clamp(curve.inverse().applyAsDouble(limit, piece.inside()));
    for (double step = Math.max(Math.ulp(edge), Double.MIN_NORMAL);
        Double.isFinite(edge) && edge != end;
        step *= 16) {
      if (curve.below(sign, edge) >= sign * limit) {
        return edge;
      }
      edge = piece.clamp(edge + direction * step);
    }
    return end;
  }
}
