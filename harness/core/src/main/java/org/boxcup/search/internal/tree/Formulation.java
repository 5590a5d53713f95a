package org.boxcup.search.internal.tree;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import org.boxcup.model.internal.ConvexSquares;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.Ends;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.model.internal.RowData;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.internal.Search;

/**
 * What a tree branches on, and how it bounds a node.
 *
 * @param places for each variable of the search's own program, its place in this one; negative if
 *     it has none
 * @param target a bound that is all there is to prove, in which case no point is looked for
 */
record Formulation(
    FlatProgram program,
    Relaxer relaxer,
    boolean wholeObjective,
    IntUnaryOperator places,
    OptionalDouble target) {
  /** The search's own program, with the further variables and rows that the recipe needs. */
  static Formulation of(Search search, Recipe recipe) {
    boolean rlt = recipe.isPlain(Relaxation.RLT);
    FlatProgram program =
        rlt
            ? FlatProgram.lifted(
                ConvexSquares.of(search.program(), search.deadline()),
                Ends.suffice(search.program()),
                search.deadline())
            : FlatProgram.of(Definitions.tied(search.program()), search.deadline());
    return new Formulation(
        program,
        rlt
            ? new RltRelaxer(program, search.context())
            : new RecipeRelaxer(program, recipe, search.context()),
        RowData.isIntegral(search.program().objective(), search.program().variables()),
        IntUnaryOperator.identity(),
        OptionalDouble.empty());
  }

  /**
   * These values for the variables of the search's own program. Those that have none keep the ones
   * given.
   */
  double[] project(double[] values, double[] otherwise) {
    Arrays.setAll(
        otherwise,
        variable ->
            places.applyAsInt(variable) < 0
                ? otherwise[variable]
                : values[places.applyAsInt(variable)]);
    return otherwise;
  }
}
