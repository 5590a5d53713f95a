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
  private final int[] keys;
  private final double[] point;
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
    certificate = new Certificate(model);
    keys = new int[model.terms];
    point = new double[model.variables + 1];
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
    return certify(costs, sign);
  }

  /** The bound that the present basis proves, or NaN. */
  double certify(double[] costs, double sign) {
    certificate.begin(costs, sign);
    for (TermState term : basis.terms) {
      keys[term.index] = term.key;
      for (long ties = term.ties; ties != 0; ties &= ties - 1) {
        int slot = Long.numberOfTrailingZeros(ties);
        certificate.addTie(term.index, basis.tiePiece[slot], basis.weight[slot]);
      }
    }
    for (int variable = 0; variable < model.variables; variable++) {
      point[variable] = basis.coordinates[variable].value;
    }
    return certificate.end(keys, point);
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
    return certificate.columnValues(point);
  }

  Basis basis() {
    return basis;
  }
}
