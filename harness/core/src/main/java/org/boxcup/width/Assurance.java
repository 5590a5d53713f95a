package org.boxcup.width;

/**
 * How the LPs of a width were checked.
 *
 * @param certified LPs that the sweep solver proved
 * @param handedOver LPs that it passed to OR-Tools; 0 if OR-Tools was asked for
 * @param audited LPs that OR-Tools solved a second time
 * @param disagreement the greatest difference in the audit, as a share of the objective's scale
 */
public record Assurance(long certified, long handedOver, long audited, double disagreement) {
  /** A greater disagreement fails the measurement. */
  public static final double TOLERANCE = 1e-7;
}
