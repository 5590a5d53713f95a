package org.boxcup.format;

import org.boxcup.Labelled;
import org.boxcup.model.Sense;

/** What a list of triples "i j weight" means. The file itself may not say. */
public enum Triples implements Labelled {
  /** The edges of a graph, as in rudy and Gset. The weight of a cut is maximised. */
  MAXCUT(Sense.MAXIMIZE, 1, "a graph to cut"),
  /**
   * One triangle of a symmetric Q, as in Biq Mac, Zimpl and toulbar2. x'Qx is minimised, so an
   * entry off the diagonal counts twice.
   */
  QUBO(Sense.MINIMIZE, 2, "Biq Mac's QUBO: minimised, and an entry off the diagonal counts twice"),
  /** The same, but maximised, as in MQLib and OR-Library. */
  QUBO_MAX(
      Sense.MAXIMIZE,
      2,
      "MQLib's and OR-Library's QUBO: maximised, and an entry off the diagonal counts twice"),
  /** Minimised, and each entry counts once, as in McSparse, qbsolv and dimod. */
  QUBO_ONCE(Sense.MINIMIZE, 1, "McSparse's QUBO: minimised, and each entry counts once");

  private final Sense sense;
  private final int timesOffDiagonal;
  private final String description;

  Triples(Sense sense, int timesOffDiagonal, String description) {
    this.sense = sense;
    this.timesOffDiagonal = timesOffDiagonal;
    this.description = description;
  }

  Sense sense() {
    return sense;
  }

  int timesOffDiagonal() {
    return timesOffDiagonal;
  }

  String description() {
    return description;
  }
}
