package org.boxcup.relax;

import java.util.Optional;
import java.util.function.Consumer;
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

  /** They change only before a recipe holds them. */
  private static final class Choices {
    private Formulation formulation = Formulation.PROJECTED;
    private Pairing pairing = Pairing.LEAST_VOLUME;
    private double hybridThreshold = DEFAULT_HYBRID_THRESHOLD;
    private int rowBudget = DEFAULT_ROW_BUDGET;
    private boolean rowProducts = true;
    private Optional<Groupings> groupings = Optional.empty();
    private Cuts cuts = Cuts.NONE;
    private Pieces pieces = Pieces.NONE;
  }

  private final Relaxation relaxation;
  private final Choices choices;

  private Recipe(Relaxation relaxation, Choices choices) {
    if (choices.rowBudget < 0) {
      throw new InputException("the row budget is " + choices.rowBudget + "; give 0 or more");
    }
    if (!choices.formulation.suits(relaxation)) {
      String suited =
          Stream.of(Formulation.values())
              .filter(other -> other.suits(relaxation))
              .map(Formulation::label)
              .collect(Collectors.joining(", "));
      throw new InputException(
          relaxation.label()
              + " has no formulation "
              + choices.formulation.label()
              + "; choose from "
              + suited);
    }
    if (!(choices.hybridThreshold >= 0)) {
      throw new InputException(
          "the hybrid threshold is "
              + choices.hybridThreshold
              + "; give a share of 0 or more, such as 0.1");
    }
    this.relaxation = relaxation;
    this.choices = choices;
  }

  private Recipe changed(Consumer<Choices> change) {
    Choices copy = new Choices();
    copy.formulation = choices.formulation;
    copy.pairing = choices.pairing;
    copy.hybridThreshold = choices.hybridThreshold;
    copy.rowBudget = choices.rowBudget;
    copy.rowProducts = choices.rowProducts;
    copy.groupings = choices.groupings;
    copy.cuts = choices.cuts;
    copy.pieces = choices.pieces;
    change.accept(copy);
    return new Recipe(relaxation, copy);
  }

  /** The relaxation with no auxiliary variables and the pairing of least volume. */
  public static Recipe of(Relaxation relaxation) {
    return new Recipe(relaxation, new Choices());
  }

  public Recipe with(Formulation newFormulation) {
    return changed(copy -> copy.formulation = newFormulation);
  }

  /** Has no effect on {@link Relaxation#AS_WRITTEN}, which always pairs from the left. */
  public Recipe with(Pairing newPairing) {
    return changed(copy -> copy.pairing = newPairing);
  }

  /** Sets the share of the hull's volume by which {@code BEST} may exceed it in a hybrid. */
  public Recipe withHybridThreshold(double share) {
    return changed(copy -> copy.hybridThreshold = share);
  }

  /**
   * Sets the most rows of bound factors and row products in {@link Relaxation#RLT}. A long row
   * counts as several, and terms that do not fit are only linked.
   */
  public Recipe withRowBudget(int rows) {
    return changed(copy -> copy.rowBudget = rows);
  }

  /**
   * Whether {@link Relaxation#RLT} multiplies constraints by variables, as it does unless told
   * otherwise.
   */
  public Recipe withRowProducts(boolean wanted) {
    return changed(copy -> copy.rowProducts = wanted);
  }

  /**
   * A listed product is relaxed by McCormick's inequalities in the listed order, whatever the
   * relaxation does with the others. Only {@link Relaxation#TUNED} shares the parts between
   * products.
   */
  public Recipe with(Groupings chosen) {
    return changed(copy -> copy.groupings = Optional.of(chosen));
  }

  /**
   * Adds these rows to the relaxation. A bound is only as true as they are, which {@link
   * Cuts#check} tells; a global solve checks them itself.
   */
  public Recipe with(Cuts added) {
    return changed(copy -> copy.cuts = added);
  }

  /**
   * Makes a bound the weakest of the cells' bounds, and a linear model a MILP. Widths, rewrites and
   * global solves take no notice of pieces.
   */
  public Recipe with(Pieces newPieces) {
    return changed(copy -> copy.pieces = newPieces);
  }

  public Pieces pieces() {
    return choices.pieces;
  }

  /** Whether it is this relaxation with no groupings or cuts of the caller's. */
  public boolean isPlain(Relaxation other) {
    return relaxation == other && groupings().isEmpty() && cuts().isEmpty();
  }

  public Cuts cuts() {
    return choices.cuts;
  }

  public Optional<Groupings> groupings() {
    return choices.groupings;
  }

  public int rowBudget() {
    return choices.rowBudget;
  }

  public boolean hasRowProducts() {
    return choices.rowProducts;
  }

  public Relaxation relaxation() {
    return relaxation;
  }

  public Formulation formulation() {
    return choices.formulation;
  }

  public Pairing pairing() {
    return relaxation == Relaxation.AS_WRITTEN ? Pairing.AS_WRITTEN : choices.pairing;
  }

  public double hybridThreshold() {
    return choices.hybridThreshold;
  }

  @Override
  public String toString() {
    return relaxation.label();
  }
}
