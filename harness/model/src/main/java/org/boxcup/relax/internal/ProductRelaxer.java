package org.boxcup.relax.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.boxcup.geometry.Grouping;
import org.boxcup.geometry.internal.HullEnvelope;
import org.boxcup.geometry.internal.McCormickEnvelope;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Cuts;
import org.boxcup.relax.Formulation;
import org.boxcup.relax.Groupings;
import org.boxcup.relax.LinearExpression;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.TermVolumes;

/** Relaxes products from the inside out, each distinct one once. */
final class ProductRelaxer {
  private final Recipe recipe;
  private final Frame frame;
  private final ModelBuilder model;
  private final Planner planner;
  private final ProductColumns columns;
  private final EnvelopeRows envelopes;
  private final List<Quantity> variables = new ArrayList<>();
  private final Map<MonomialKey, Quantity> relaxed = new HashMap<>();
  private final BitSet strengthening = new BitSet();

  ProductRelaxer(
      Program program,
      Recipe recipe,
      Frame frame,
      ModelBuilder model,
      List<LinearExpression> variableValues) {
    this.recipe = recipe;
    this.frame = frame;
    this.model = model;
    planner = new Planner(program.variables(), recipe);
    columns = new ProductColumns(program, model);
    envelopes = new EnvelopeRows(model, columns);
    for (int index = 0; index < variableValues.size(); index++) {
      variables.add(
          Quantity.of(
              List.of(new Factor(index, 1)),
              program.variables().get(index).bounds(),
              variableValues.get(index)));
    }
    if (recipe.relaxation() == Relaxation.RLT) {
      BoundFactors products = new BoundFactors(withoutListed(program), model, columns, variables);
      products.add(recipe.rowBudget());
      strengthening.set(0, model.rowCount());
      products.squares().forEach(square -> relax(List.of(square)));
    } else if (recipe.relaxation() == Relaxation.TUNED) {
      for (Groupings.Multiplication each :
          QuadraticForm.of(program, recipe.with(Cuts.NONE)).multiplications()) {
        relaxed.put(new MonomialKey(each.product()), multiplication(each));
      }
    }
  }

  private Program withoutListed(Program program) {
    return recipe.groupings().isEmpty()
        ? program
        : Program.overBox(
            program.variables(),
            new Polynomial(
                0,
                program
                    .terms()
                    .filter(
                        term ->
                            planner
                                .listed(ReducedTerm.of(term, program.variables()).factors())
                                .isEmpty())
                    .map(term -> new Term(1, term.factors()))
                    .toList()));
  }

  private Quantity multiplication(Groupings.Multiplication parts) {
    List<Factor> factors = parts.product();
    return envelopes.multiplication(
        operand(relax(parts.left())),
        operand(relax(parts.right())),
        factors,
        planner.range(factors));
  }

  /** The rows that say more than McCormick's inequalities and tangents do. */
  BitSet strengtheningRows() {
    return strengthening;
  }

  Map<Integer, List<Factor>> namedProducts() {
    return columns.namedProducts();
  }

  /** The product of one or more factors of distinct variables, none of them fixed. */
  Quantity relax(List<Factor> factors) {
    Factor first = factors.get(0);
    if (factors.size() == 1 && first.exponent() == 1) {
      return variables.get(first.variable());
    }
    MonomialKey key = new MonomialKey(factors);
    Quantity quantity = relaxed.get(key);
    // A listed grouping that splits a power is no triple of distinct variables.
    Optional<Groupings.Multiplication> splitPower =
        quantity != null
            ? Optional.empty()
            : planner.listed(factors).filter(any -> planner.listedPlan(factors).isEmpty());
    if (splitPower.isPresent()) {
      quantity = multiplication(splitPower.get());
      relaxed.put(key, quantity);
    }
    if (quantity == null
        && recipe.relaxation() == Relaxation.RLT
        && planner.listed(factors).isEmpty()
        && Divisors.degree(factors) == factors.size()) {
      // Without a power, bound factors give the hull, and no row of linked can add to that.
      quantity = columns.adopted(key).orElse(null);
    }
    if (quantity == null) {
      quantity =
          switch (factors.size()) {
            case 1 -> envelopes.power(variables.get(first.variable()), first);
            case 2 ->
                envelopes.pair(
                    Operands.of(
                        operand(relax(factors.subList(0, 1))),
                        operand(relax(factors.subList(1, 2)))));
            default ->
                triple(
                    frame == Frame.CORNERS
                        ? planner.planForCorners(factors)
                        : planner.plan(factors));
          };
      // A composition of hulls is not the hull.
      if (recipe.relaxation() == Relaxation.ENVELOPE
          && factors.size() > 3
          && factors.size() <= TermVolumes.MOST_FACTORS
          && planner.listed(factors).isEmpty()) {
        CornerWeights.confine(
            quantity,
            new Operands(factors.stream().map(factor -> operand(relax(List.of(factor)))).toList()),
            model);
      }
      relaxed.put(key, quantity);
    }
    return quantity;
  }

  /**
   * The rounded value of an inner product may leave its range, unless that is narrow and so was
   * padded.
   */
  private Quantity operand(Quantity inner) {
    if (Divisors.degree(inner.factors()) > 1
        && !Tolerances.isNarrow(inner.range().lower(), inner.range().upper())) {
      model.allowOvershoot(
          Rounding.allowance(inner.factors(), inner.value()) / inner.range().width());
    }
    return inner;
  }

  private Quantity triple(Plan plan) {
    List<List<Factor>> blocks = plan.blocks();
    Operands operands =
        Operands.of(
            operand(relax(blocks.get(0))),
            operand(relax(blocks.get(1))),
            operand(relax(blocks.get(2))));
    if (!plan.usesHull()) {
      return doubleMcCormick(operands, plan.grouping());
    }
    int firstRow = model.rowCount();
    Quantity product = hull(operands);
    strengthening.set(firstRow, model.rowCount());
    return product;
  }

  private Quantity hull(Operands operands) {
    if (recipe.relaxation() == Relaxation.LINKED || recipe.relaxation() == Relaxation.RLT) {
      return PairProducts.add(operands, envelopes::sharedPairColumn, model, columns);
    }
    return switch (recipe.formulation()) {
      case PAIR_PRODUCTS ->
          PairProducts.add(operands, envelopes::unsharedPairColumn, model, columns);
      case CORNER_WEIGHTS -> CornerWeights.add(operands, model, columns);
      case PROJECTED, FIRST_PAIR -> envelopes.triple(operands, HullEnvelope.of(operands.box()));
    };
  }

  private Quantity doubleMcCormick(Operands operands, Grouping grouping) {
    if (recipe.formulation() != Formulation.FIRST_PAIR) {
      return envelopes.triple(operands, McCormickEnvelope.ofTriple(operands.box(), grouping));
    }
    // Sharing the pair would tighten the bound, and the formulations would no longer be equivalent.
    Quantity pair =
        envelopes.unsharedPair(
            Operands.of(operands.get(grouping.left()), operands.get(grouping.right())));
    return envelopes.pair(Operands.of(operand(pair), operands.get(grouping.last())));
  }
}
