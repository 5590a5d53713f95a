package org.boxcup.solve.internal.lp.sweep;

/**
 * Minimises one objective after another over a {@link SweepModel}, allocating nothing. For one
 * thread.
 *
 * <p>The LP is min c·u + Σ |q| · max over pieces, on the unit box. Its corners are very degenerate,
 * which stalls a primal simplex method; the dual method used here does not notice them. Each LP
 * starts from its own costs alone, so its answer never depends on the LPs before it.
 */
public final class SweepSolver implements Sweeper {
  /** Sets of variables are the bits of one long. */
  static final int MOST_VARIABLES = Long.SIZE;

  private final SweepModel model;
  private final Basis basis;
  private final EnteringRow row;
  private final Start start;
  private final Pricing pricing;
  private final RatioTest ratioTest;
  private final Certificate certificate;
  private final int pivotLimit;

  public SweepSolver(SweepModel model) {
    this(model, 100 + 20 * (model.variables + model.terms));
  }

  /** A solver that gives up after this many pivots. */
  public SweepSolver(SweepModel model, int pivotLimit) {
    this.model = model;
    this.pivotLimit = pivotLimit;
    basis = new Basis(model);
    row = new EnteringRow(model.variables);
    start = new Start(model, basis);
    pricing = new Pricing(model, basis, row);
    ratioTest = new RatioTest(basis, row);
    certificate = new Certificate(model, basis);
  }

  @Override
  public double minimize(double[] costs, double sign) {
    start.load(costs, sign);
    pricing.reset();
    for (int pivot = 0;
        pivot < pivotLimit && pricing.findEntering() && ratioTest.takeStep();
        pivot++) {
      updateBasis();
    }
    return certificate.check(costs, sign);
  }

  private void updateBasis() {
    if (ratioTest.leavingSlot != RatioTest.NONE) {
      basis.exchange(ratioTest.leavingSlot, row, ratioTest.step);
      return;
    }
    TermState term = basis.terms[ratioTest.leavingKey];
    if (term.ties == 0) {
      term.key = row.piece;
      return;
    }
    int slot = basis.handKeyToTie(term);
    row.rates[slot] = -ratioTest.keyRate;
    basis.exchange(slot, row, ratioTest.step);
  }

  @Override
  public double[] columnValues() {
    double[] values = new double[model.variables + model.terms];
    for (int index = 0; index < model.variables; index++) {
      values[index] = basis.coordinates[index].value;
    }
    for (TermState term : basis.terms) {
      double height = model.sideHeight(term.side, term.x.value, term.y.value, term.z.value);
      values[model.variables + term.index] = term.side % 2 == 0 ? height : -height;
    }
    return values;
  }

  Basis basis() {
    return basis;
  }
}
