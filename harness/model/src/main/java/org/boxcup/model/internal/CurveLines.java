package org.boxcup.model.internal;

import java.util.List;
import java.util.Optional;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.internal.numerics.Tolerances;

/**
 * Lines below sign · f on an interval: tangents where that is convex, secants where it is concave,
 * and across an inflection the line that touches twice. The slope is only a guess. The intercept is
 * then a proved bound on sign · f(x) − slope · x, so any slope gives a valid line.
 */
public final class CurveLines {
  /** The inequality sign · f(x) ≥ slope · x + intercept. */
  public record Line(double slope, double intercept) {}

  /**
   * The relative error of a computed slope. Most is from a power's exponent, which is rounded when
   * it is lowered.
   */
  private static final double SLOPE_ERROR = 2e-12;

  private static final int ROTATIONS = 8;
  private static final int BISECTIONS = 40;

  private final Curve curve;
  private final int sign;

  private CurveLines(Curve curve, int sign) {
    this.curve = curve;
    this.sign = sign;
  }

  /** The line that is highest at this point; nothing if none is finite. */
  public static Optional<Line> below(Curve curve, int sign, Interval argument, double at) {
    List<Curve.Piece> pieces = curve.hasPieces(argument) ? curve.pieces(argument) : List.of();
    return pieces.isEmpty() ? Optional.empty() : new CurveLines(curve, sign).line(pieces, at);
  }

  /**
   * Holds the function's slopes on the interval. It is the whole line unless the function is
   * continuous there.
   */
  static Interval slopes(Curve curve, Interval argument) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    boolean known =
        curve.hasPieces(argument)
            && curve.isDefinedOn(argument)
            && argument.isFinite()
            && (curve.breaks() != Curve.Breaks.JUMP || curve.pieces(argument).size() == 1);
    CurveLines lines = new CurveLines(curve, 1);
    for (Curve.Piece piece : known ? curve.pieces(argument) : List.<Curve.Piece>of()) {
      // On a piece the function is convex or concave, so its slope is monotone.
      least =
          Math.min(
              least, Math.min(lines.slopeEnd(piece.from(), -1), lines.slopeEnd(piece.to(), -1)));
      greatest =
          Math.max(
              greatest, Math.max(lines.slopeEnd(piece.from(), 1), lines.slopeEnd(piece.to(), 1)));
    }
    return Double.isFinite(least) && Double.isFinite(greatest)
        ? Interval.of(least, greatest)
        : Interval.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private Optional<Line> line(List<Curve.Piece> pieces, double wanted) {
    Curve.Piece whole = new Curve.Piece(pieces.get(0).from(), pieces.get(pieces.size() - 1).to());
    double at = whole.clamp(wanted);
    long convex = pieces.stream().filter(this::isConvex).count();
    double slope = convex == pieces.size() ? slope(at) : secant(whole.from(), whole.to());
    // Across an inflection the line turns until it rests on the curve on both sides of the point.
    for (int turn = 0; convex > 0 && convex < pieces.size() && turn < ROTATIONS; turn++) {
      double left = lowest(pieces, new Curve.Piece(whole.from(), at), slope);
      double right = lowest(pieces, new Curve.Piece(at, whole.to()), slope);
      double next = left < right ? secant(left, right) : slope;
      slope = turn == 0 && touches(pieces, at) ? slope(at) : next;
    }
    if (!Double.isFinite(slope)) {
      return Optional.empty();
    }
    double intercept = intercept(pieces, slope, at);
    return Double.isFinite(intercept) ? Optional.of(new Line(slope, intercept)) : Optional.empty();
  }

  /** Whether the tangent at the point stays below the curve, apart from rounding. */
  private boolean touches(List<Curve.Piece> pieces, double at) {
    double slope = slope(at);
    return intercept(pieces, slope, at)
        >= height(at, slope) - Tolerances.TIE * (1 + Math.abs(slope * at));
  }

  private double intercept(List<Curve.Piece> pieces, double slope, double at) {
    double least = Double.POSITIVE_INFINITY;
    for (Curve.Piece piece : pieces) {
      least =
          Math.min(
              least,
              isConvex(piece)
                  ? leastWhereConvex(
                      piece,
                      slope,
                      piece.clamp(at) == at && slope(at) == slope ? at : lowest(piece, slope))
                  : Math.min(height(piece.from(), slope), height(piece.to(), slope)));
    }
    return curve.breaks() == Curve.Breaks.QUARTER_TURNS
        ? Directed.sumDown(least, -Curve.BREAK_ERROR)
        : curve.breaks() == Curve.Breaks.JUMP ? Directed.sumDown(least, -Curve.JUMP_ERROR) : least;
  }

  /** By convexity f(x) − m·x ≥ f(u) − m·u + (f′(u) − m)·(x − u), for any u of the piece. */
  private double leastWhereConvex(Curve.Piece piece, double slope, double touch) {
    // The minimum lies between two points whose slopes enclose m, which also bounds an endless
    // piece.
    double reach = 1e-3 * Math.max(1, Math.abs(touch));
    double left = piece.clamp(touch - reach);
    double right = piece.clamp(touch + reach);
    double from = slopeEnd(left, 1) <= slope ? left : piece.from();
    double to = slopeEnd(right, -1) >= slope ? right : piece.to();
    return Directed.sumDown(
        height(touch, slope),
        Directed.leastProduct(
            Directed.sumDown(slopeEnd(touch, -1), -slope),
                Directed.sumUp(slopeEnd(touch, 1), -slope),
            Directed.sumDown(from, -touch), Directed.sumUp(to, -touch)));
  }

  /** About where the curve is lowest above a line of this slope, within a part of the pieces. */
  private double lowest(List<Curve.Piece> pieces, Curve.Piece part, double slope) {
    double best = part.from();
    for (Curve.Piece piece : pieces) {
      Curve.Piece shared = new Curve.Piece(part.clamp(piece.from()), part.clamp(piece.to()));
      double candidate = isConvex(piece) ? lowest(shared, slope) : shared.to();
      best = height(candidate, slope) < height(best, slope) ? candidate : best;
    }
    return best;
  }

  private double lowest(Curve.Piece convex, double slope) {
    double from = convex.from();
    double to = convex.to();
    if (slope(from) >= slope || slope(to) <= slope) {
      return slope(from) >= slope ? from : to;
    }
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = from / 2 + to / 2;
      boolean beyond = slope(middle) > slope;
      from = beyond ? from : middle;
      to = beyond ? middle : to;
    }
    return from;
  }

  /** Not above sign · f(x) − slope · x. */
  private double height(double x, double slope) {
    return Double.isFinite(x)
        ? Directed.sumDown(curve.below(sign, x), -Directed.productUp(slope, x))
        : Double.NEGATIVE_INFINITY;
  }

  private boolean isConvex(Curve.Piece piece) {
    return curve.isConvex().test(piece.inside()) == (sign > 0);
  }

  private double secant(double from, double to) {
    return sign
        * (curve.value().applyAsDouble(to) - curve.value().applyAsDouble(from))
        / (to - from);
  }

  private double slope(double x) {
    return sign * curve.slope().applyAsDouble(x);
  }

  /**
   * An end of the true slope's enclosure. It is exact for abs, whose slope is the same out to
   * infinity.
   */
  private double slopeEnd(double x, int side) {
    double slope = slope(x);
    boolean constant =
        Math.abs(slope) == 1 && slope == slope(Math.copySign(Double.POSITIVE_INFINITY, x));
    return constant ? slope : slope + side * (SLOPE_ERROR * Math.abs(slope) + Double.MIN_NORMAL);
  }
}
