package org.boxcup.format;

import org.boxcup.Labelled;

/** What a list of triples "i j weight" means. The file itself may not say. */
public enum Triples implements Labelled {
  /** The edges of a graph, as in rudy and Gset. The weight of a cut is maximised. */
  MAXCUT,
  /**
   * One triangle of a symmetric Q, as in Biq Mac. x'Qx is minimised, so an entry off the diagonal
   * counts twice.
   */
  QUBO
}
