package org.boxcup.cli.study;

import org.boxcup.relax.Pairing;
import org.boxcup.relax.Pieces;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Branching;
import org.boxcup.search.Method;

/**
 * The choices under which an instance is measured. Only an effort job varies more than the
 * relaxation.
 *
 * @param relaxation a built-in one, or the base of one of the study's own
 * @param relaxationLabel its name in the study; empty for a competitor that gets the original model
 * @param competitor its name; empty if Boxcup solves in this process, by {@code method}
 * @param pieces the bits and their rule, for a bound or a competitor's piecewise MILP
 */
public record Variant(
    Relaxation relaxation,
    Method method,
    Branching branching,
    Pairing pairing,
    String relaxationLabel,
    String competitor,
    Pieces pieces) {
  /** A variant without pieces. */
  public Variant(
      Relaxation relaxation,
      Method method,
      Branching branching,
      Pairing pairing,
      String relaxationLabel,
      String competitor) {
    this(relaxation, method, branching, pairing, relaxationLabel, competitor, Pieces.NONE);
  }

  /** A built-in relaxation, and no competitor. */
  public Variant(Relaxation relaxation, Method method, Branching branching, Pairing pairing) {
    this(NamedRelaxation.of(relaxation), method, branching, pairing);
  }

  Variant(NamedRelaxation relaxation, Method method, Branching branching, Pairing pairing) {
    this(relaxation.base(), method, branching, pairing, relaxation.label(), "");
  }

  static Variant of(NamedRelaxation relaxation) {
    return of(relaxation, "");
  }

  static Variant of(NamedRelaxation relaxation, String competitor) {
    return new Variant(
        relaxation.base(),
        Method.AUTO,
        Branching.BLEND,
        Pairing.LEAST_VOLUME,
        relaxation.label(),
        competitor);
  }

  Variant with(Pieces newPieces) {
    return new Variant(
        relaxation, method, branching, pairing, relaxationLabel, competitor, newPieces);
  }

  /** Such as "5 bits by volume"; empty without pieces. */
  public String piecesLabel() {
    return pieces.isEmpty()
        ? ""
        : pieces.bits()
            + (pieces.bits() == 1 ? " bit by " : " bits by ")
            + pieces.partition().label();
  }

  public NamedRelaxation namedRelaxation() {
    return new NamedRelaxation(relaxationLabel, relaxation);
  }

  public boolean hasCompetitor() {
    return !competitor.isEmpty();
  }

  /** Corners and elimination solve no LP. Their rows are filed under a relaxation all the same. */
  public boolean usesRelaxation() {
    return !relaxationLabel.isEmpty() && method != Method.CORNERS && method != Method.ELIMINATE;
  }
}
