package org.boxcup.cli.command;

import java.util.List;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.relax.Pairing;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.relax.Structure;
import picocli.CommandLine.Option;

/** The options that refine a relaxation. */
final class RecipeOptions {
  @Option(
      names = "--pairing",
      paramLabel = "RULE",
      description =
          "How four or more factors are brought down to three: ${COMPLETION-CANDIDATES}. Default:"
              + " least-volume.")
  Pairing pairing = Pairing.LEAST_VOLUME;

  @Option(
      names = "--hybrid-threshold",
      paramLabel = "SHARE",
      description =
          "hybrid takes the hull where best is larger by more than this share. Default:"
              + " ${DEFAULT-VALUE}.")
  double hybridThreshold = Recipe.DEFAULT_HYBRID_THRESHOLD;

  @Option(
      names = "--row-budget",
      paramLabel = "ROWS",
      description =
          "The most cuts of envelope, and the most rows of bound factors and row products in rlt;"
              + " 16 nonzeros count as a row. Default: ${DEFAULT-VALUE}.")
  int rowBudget = Recipe.DEFAULT_ROW_BUDGET;

  @Option(
      names = "--no-row-products",
      description = "rlt does not multiply constraints by variables.")
  boolean withoutRowProducts;

  Recipe recipe(Relaxation relaxation) {
    return Recipe.of(relaxation)
        .with(pairing)
        .withHybridThreshold(hybridThreshold)
        .withRowBudget(rowBudget)
        .withRowProducts(!withoutRowProducts);
  }

  List<Recipe> recipes(List<Relaxation> asked, List<Relaxation> otherwise) {
    return (asked.isEmpty() ? otherwise : asked).stream().distinct().map(this::recipe).toList();
  }

  /** Says which products rlt leaves without their bound factors. */
  void warnOfOmitted(Program program, Relaxation relaxation, Console console) {
    List<List<Factor>> omitted =
        relaxation == Relaxation.RLT
            ? new Structure(program).beyondRowBudget(rowBudget)
            : List.of();
    if (!omitted.isEmpty()) {
      console.tell(
          "warning: rlt left out the bound factors of "
              + (omitted.size() == 1 ? "" : omitted.size() + " products, among them ")
              + program.describe(omitted.get(0))
              + ", and used the rows of linked there; up to degree 16, a larger --row-budget takes"
              + " in more");
    }
  }
}
