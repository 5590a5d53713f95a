package org.boxcup.relax;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.InputException;

/** A relaxation with the choices that refine it. Immutable. */
public final class Recipe {
  /** A hybrid takes the hull where the best double McCormick is over 10% larger. */
  public static final double DEFAULT_HYBRID_THRESHOLD = 0.1;

  /**
   * The most rows that {@link Relaxation#RLT} spends on bound factors and row products, unless told
   * otherwise.
   */
  public static final int DEFAULT_ROW_BUDGET = 50_000;

  private final Relaxation relaxation;
  private final Formulation formulation;
  private final Pairing pairing;
  private final double hybridThreshold;
  private final int rowBudget;
  private final boolean rowProducts;
  private final Optional<Groupings> groupings;
  private final Cuts cuts;
  private final Pieces pieces;

  private Recipe(
      Relaxation relaxation,
      Formulation formulation,
      Pairing pairing,
      double hybridThreshold,
      int rowBudget,
      boolean rowProducts,
      Optional<Groupings> groupings,
      Cuts cuts,
      Pieces pieces) {
    if (rowBudget < 0) {
      throw new InputException("the row budget is " + rowBudget + "; give 0 or more");
    }
    if (!formulation.suits(relaxation)) {
      String suited =
          Stream.of(Formulation.values())
              .filter(other -> other.suits(relaxation))
              .map(Formulation::label)
              .collect(Collectors.joining(", "));
      throw new InputException(
          relaxation.label()
              + " has no formulation "
              + formulation.label()
              + "; choose from "
              + suited);
    }
    if (!(hybridThreshold >= 0)) {
      throw new InputException(
          "the hybrid threshold is "
              + hybridThreshold
              + "; give a share of 0 or more, such as 0.1");
    }
    this.relaxation = relaxation;
    this.formulation = formulation;
    this.pairing = relaxation == Relaxation.AS_WRITTEN ? Pairing.AS_WRITTEN : pairing;
    this.hybridThreshold = hybridThreshold;
    this.rowBudget = rowBudget;
    this.rowProducts = rowProducts;
    this.groupings = groupings;
    this.cuts = cuts;
    this.pieces = pieces;
  }

  /** The relaxation with no auxiliary variables and the pairing of least volume. */
  public static Recipe of(Relaxation relaxation) {
    return new Recipe(
        relaxation,
        Formulation.PROJECTED,
        Pairing.LEAST_VOLUME,
        DEFAULT_HYBRID_THRESHOLD,
        DEFAULT_ROW_BUDGET,
        true,
        Optional.empty(),
        Cuts.NONE,
        Pieces.NONE);
  }

  public Recipe with(Formulation newFormulation) {
    return new Recipe(
        relaxation,
        newFormulation,
        pairing,
        hybridThreshold,
        rowBudget,
        rowProducts,
        groupings,
        cuts,
        pieces);
  }

  /** Has no effect on {@link Relaxation#AS_WRITTEN}, which always pairs from the left. */
  public Recipe with(Pairing newPairing) {
    return new Recipe(
        relaxation,
        formulation,
        newPairing,
        hybridThreshold,
        rowBudget,
        rowProducts,
        groupings,
        cuts,
        pieces);
  }

  /** Sets the share of the hull's volume by which {@code BEST} may exceed it in a hybrid. */
  public Recipe withHybridThreshold(double share) {
    return new Recipe(
        relaxation, formulation, pairing, share, rowBudget, rowProducts, groupings, cuts, pieces);
  }

  /**
   * Sets the most rows of bound factors and row products in {@link Relaxation#RLT}. A long row
   * counts as several, and terms that do not fit are only linked.
   */
  public Recipe withRowBudget(int rows) {
    return new Recipe(
        relaxation,
        formulation,
        pairing,
        hybridThreshold,
        rows,
        rowProducts,
        groupings,
        cuts,
        pieces);
  }

  /**
   * Whether {@link Relaxation#RLT} multiplies constraints by variables, as it does unless told
   * otherwise.
   */
  public Recipe withRowProducts(boolean wanted) {
    return new Recipe(
        relaxation,
        formulation,
        pairing,
        hybridThreshold,
        rowBudget,
        wanted,
        groupings,
        cuts,
        pieces);
  }

  /**
   * A listed product is relaxed by McCormick's inequalities in the listed order, whatever the
   * relaxation does with the others. Only {@link Relaxation#TUNED} shares the parts between
   * products.
   */
  public Recipe with(Groupings chosen) {
    return new Recipe(
        relaxation,
        formulation,
        pairing,
        hybridThreshold,
        rowBudget,
        rowProducts,
        Optional.of(chosen),
        cuts,
        pieces);
  }

  /**
   * Adds these rows to the relaxation. A bound is only as true as they are, which {@link
   * Cuts#check} tells; a global solve checks them itself.
   */
  public Recipe with(Cuts added) {
    return new Recipe(
        relaxation,
        formulation,
        pairing,
        hybridThreshold,
        rowBudget,
        rowProducts,
        groupings,
        added,
        pieces);
  }

  /**
   * Makes a bound the weakest of the cells' bounds, and a linear model a MILP. Widths, rewrites and
   * global solves take no notice of pieces.
   */
  public Recipe with(Pieces newPieces) {
    return new Recipe(
        relaxation,
        formulation,
        pairing,
        hybridThreshold,
        rowBudget,
        rowProducts,
        groupings,
        cuts,
        newPieces);
  }

  public Pieces pieces() {
    return pieces;
  }

  /** Whether it is this relaxation with no groupings or cuts of the caller's. */
  public boolean isPlain(Relaxation other) {
    return relaxation == other && groupings.isEmpty() && cuts.isEmpty();
  }

  public Cuts cuts() {
    return cuts;
  }

  public Optional<Groupings> groupings() {
    return groupings;
  }

  public int rowBudget() {
    return rowBudget;
  }

  public boolean hasRowProducts() {
    return rowProducts;
  }

  public Relaxation relaxation() {
    return relaxation;
  }

  public Formulation formulation() {
    return formulation;
  }

  public Pairing pairing() {
    return pairing;
  }

  public double hybridThreshold() {
    return hybridThreshold;
  }

  @Override
  public String toString() {
    return relaxation.label();
  }
}
