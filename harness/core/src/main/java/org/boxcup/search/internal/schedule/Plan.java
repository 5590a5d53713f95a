package org.boxcup.search.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.boxcup.search.Method;

/** Decides from a program's features which methods run, in what order, and for how much work. */
final class Plan {
  /**
   * An elimination that needs less work than this runs alone. A longer one shares the work with
   * other methods.
   */
  static final int LONG_ELIMINATION_SECONDS = 8;

  /** From this size on, a simplex method takes long for its first LP. */
  private static final int MANY_TERMS = 2000;

  /** From this size on, even the root of the search over corners takes a second. */
  private static final int HUGE_TERMS = 20_000;

  /**
   * Once the search over corners has gone too deep in a larger program, a proof is most unlikely.
   */
  private static final int MOST_VARIABLES_FOR_A_PROOF = 500;

  /**
   * Seconds of annealing are only a few sweeps of a larger program, which is better served by its
   * LP.
   */
  private static final int MOST_TERMS_TO_ANNEAL_WELL = 80_000;

  /** The spatial search needs about 40 kB for each term, and would not finish its first LP. */
  private static final int TOO_MANY_TERMS_FOR_AN_LP = 10_000;

  /**
   * The spatial search's head start on SCIP, in nodes times terms. It is enough to finish most
   * small models.
   */
  private static final long HEAD_START = 100_000;

  private static final long HEAD_START_NODES = 2000;

  /** This replaces the rest of a plan once corners or elimination have covered every point. */
  static final Stage AFTER_AN_EXACT_METHOD =
      Stage.of(
              Task.SPATIAL,
              "terms of very different sizes can lose more to rounding than the gap allows")
          .forSeconds(2);

  private final Features features;
  private final List<Stage> stages = new ArrayList<>();

  private Plan(Features features) {
    this.features = features;
  }

  static List<Stage> of(Features features) {
    Plan plan = new Plan(features);
    plan.addIf(
        features.has(Features.Trait.BOX),
        Stage.of(Task.FIRST_POINT, "on a box, a local optimum costs a few passes over the terms"));
    plan.addIf(
        features.has(Features.Trait.HAS_ROWS)
            && !features.has(Features.Trait.TWO_VALUED)
            && features.terms() >= MANY_TERMS,
        Stage.of(
            Task.FIRST_POINT,
            "a few Newton steps onto the rows take less time than building a large LP"));
    plan.addMethods();
    if ((features.asked() != Method.CORNERS || features.has(Features.Trait.HAS_ROWS))
        && features.asked() != Method.ELIMINATE
        && !plan.isTooLargeForAnLp()
        && !plan.stages.get(plan.stages.size() - 1).shares().containsKey(Task.SPATIAL)) {
      plan.add(Stage.of(Task.SPATIAL, "it can always go on, if the stages before leave a gap"));
    }
    return List.copyOf(plan.stages);
  }

  private void addMethods() {
    String asked = "it was asked for";
    switch (features.asked()) {
      case AUTO -> {
        if (!features.has(Features.Trait.TWO_VALUED)) {
          addForAnyProgram();
        } else if (features.has(Features.Trait.HAS_ROWS)) {
          addForTwoValuesUnderRows();
        } else {
          addForTwoValues();
        }
      }
      case SPATIAL -> {
        addFirstOrderRoot();
        add(
            isTooLargeForAnLp()
                ? Stage.of(Task.CORNERS, "the program is too large for a simplex method")
                : Stage.of(usersTree(), asked));
      }
      case MILP -> {
        addIf(
            features.has(Features.Trait.HAS_ROWS),
            headStart(
                usersTree(),
                "with big-M rows SCIP can cut off the optimum unnoticed, so a certified search goes"
                    + " first"));
        add(Stage.of(Task.MILP, asked));
      }
      case SCIP -> {
        add(
            headStart(Task.SPATIAL_FOR_POINTS, "SCIP is weak at finding a first point")
                .forSeconds(0.5));
        add(Stage.of(Task.SCIP, asked));
      }
      case ELIMINATE -> add(Stage.of(Task.ELIMINATE, asked));
      case CORNERS -> add(Stage.of(Task.CORNERS, asked));
    }
  }

  private void addForTwoValues() {
    boolean huge = isHuge();
    if (!huge) {
      add(
          Stage.of(Task.CORNERS, "easy programs end before an order of elimination could be found")
              .forSeconds(0.01));
      add(
          Stage.of(Task.CORNERS, "a shallow search with a narrow gap is likely to end soon")
              .forSeconds(0.3)
              .until(Stage.Until.DEEP_TREE_OR_WIDE_GAP));
    }
    addElimination(
        huge
            ? Optional.empty()
            : Optional.of(Stage.of(Task.CORNERS, "it may be far quicker than elimination")));
    if (!huge) {
      add(
          withElimination(
                  Stage.of(Task.CORNERS, "it is the fastest method for variables with two values"),
                  0.3)
              .until(Stage.Until.DEEP_TREE));
    }
    addWithoutProofInSight();
  }

  /**
   * The bound of corners has no cuts for rows, so SCIP gets a share in the end, and soon if the
   * program is linear.
   */
  private void addForTwoValuesUnderRows() {
    boolean linear = features.has(Features.Trait.LINEAR);
    addIf(
        !isHuge(),
        Stage.of(Task.CORNERS, "it ends most easy binary programs at once")
            .forSeconds(linear ? 0.05 : 1.5)
            .until(Stage.Until.DEEP_TREE));
    if (linear) {
      addForAnyProgram();
      return;
    }
    addIf(
        !isHuge() && !isTooLargeForAnLp(),
        Stage.of(Task.CORNERS, "diving on an LP can satisfy rows that local search cannot")
            .with(Task.SPATIAL, 0.75)
            .with(scip(), 0.2)
            .until(Stage.Until.DEEP_TREE_OR_POINT));
    addIf(
        !isHuge(),
        Stage.of(Task.CORNERS, "it is the fastest method for most binary programs with products")
            .with(Task.LOCAL_SEARCH, 0.2)
            .forSeconds(8)
            .until(Stage.Until.DEEP_TREE));
    addIf(
        !isHuge(),
        Stage.of(Task.CORNERS, "cuts may do what its bound cannot")
            .with(scip(), 0.5)
            .with(Task.LOCAL_SEARCH, 0.1)
            .until(Stage.Until.DEEP_TREE));
    addWithoutProofInSight();
  }

  private void addWithoutProofInSight() {
    boolean large = features.variables() > MOST_VARIABLES_FOR_A_PROOF;
    add(
        Stage.of(Task.LOCAL_SEARCH, "no proof is in sight, so the best point comes first")
            .forSeconds(large ? 1 : 0.3));
    if (large && features.terms() <= MOST_TERMS_TO_ANNEAL_WELL) {
      addIf(
          isHuge(),
          Stage.of(Task.CORNERS, "its root gives a first bound, and solves small components")
              .forNodes(1));
      add(Stage.of(Task.LOCAL_SEARCH, "longer runs find better points").forSeconds(4));
    }
    addFirstOrderRoot();
    String reason = "every method that can improve the point or the bound takes turns";
    Stage provers =
        isTooLargeForAnLp()
            ? Stage.of(Task.CORNERS, reason)
            : treeAndScip(reason).with(Task.CORNERS, 0.5);
    add(withElimination(provers.with(Task.LOCAL_SEARCH, large ? 0.8 : 0.2), 0.8));
  }

  private void addForAnyProgram() {
    addElimination(Optional.of(treeAndScip("they may be far quicker than elimination")));
    add(
        Stage.of(
                usersTree(),
                "small models end here with a certified proof, which SCIP's would not be")
            .forSeconds(1.2));
    Stage provers = treeAndScip("each is much the faster on some models");
    add(
        withElimination(
            features.has(Features.Trait.MANY_BINARIES)
                ? provers.with(Task.LOCAL_SEARCH, 0.05)
                : provers,
            0.5));
  }

  private void addElimination(Optional<Stage> rival) {
    if (mayBeNarrow()) {
      add(Stage.of(Task.ORDER, "the width of an order tells how much work elimination needs"));
      rival.ifPresent(stage -> add(stage.until(Stage.Until.EIGHTH_OF_ELIMINATION)));
      add(Stage.of(Task.ELIMINATE, "it is sure to end").until(Stage.Until.LONG_ELIMINATION));
    }
  }

  /** Whether a search over corners is too slow to start with. */
  private boolean isHuge() {
    return features.variables() > MANY_TERMS
        || (features.variables() > MOST_VARIABLES_FOR_A_PROOF
            && features.terms() > TOO_MANY_TERMS_FOR_AN_LP)
        || (features.terms() > HUGE_TERMS && !features.has(Features.Trait.HAS_ROWS));
  }

  private Stage withElimination(Stage stage, double share) {
    return mayBeNarrow() ? stage.with(Task.ELIMINATE, share) : stage;
  }

  /**
   * Many terms for each of many variables leave no narrow order, and even looking for one takes
   * long.
   */
  private boolean mayBeNarrow() {
    return features.has(Features.Trait.FEW_VALUED)
        && (features.variables() <= MANY_TERMS || features.terms() <= 8L * features.variables());
  }

  private void addFirstOrderRoot() {
    addIf(
        features.has(Features.Trait.CUBIC) && features.terms() >= MANY_TERMS,
        Stage.of(
            Task.FIRST_ORDER_ROOT,
            "on many terms it gives the LP's bound far sooner than a simplex method"));
  }

  /**
   * Only a program that corners can take over is spared the LP. If the user asked for an LP, it
   * must also get its root from the first-order solver.
   */
  private boolean isTooLargeForAnLp() {
    return features.has(Features.Trait.TWO_VALUED)
        && (features.has(Features.Trait.CUBIC) || features.asked() == Method.AUTO)
        && features.terms() > TOO_MANY_TERMS_FOR_AN_LP;
  }

  private Stage treeAndScip(String reason) {
    return Stage.of(Task.SPATIAL, reason).with(scip(), 1 - features.treeShare());
  }

  private Task scip() {
    return features.has(Features.Trait.EXACT_MILP) ? Task.MILP : Task.SCIP;
  }

  private Stage headStart(Task task, String reason) {
    return Stage.of(task, reason)
        .forNodes(Math.max(1, Math.min(HEAD_START_NODES, HEAD_START / (1 + features.terms()))));
  }

  private Task usersTree() {
    return features.has(Features.Trait.OWN_RELAXATION) ? Task.SPATIAL_AS_ASKED : Task.SPATIAL;
  }

  private void add(Stage stage) {
    stages.add(stage);
  }

  private void addIf(boolean wanted, Stage stage) {
    if (wanted) {
      add(stage);
    }
  }
}
