package org.boxcup.relax;

import java.util.List;
import java.util.Optional;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.relax.internal.CutCheck;

/**
 * Rows that hold at every feasible point of a program, and strengthen its relaxation. Each of their
 * monomials gets a column. Variables are known by name, as in {@link Groupings}.
 */
public final class Cuts {
  public static final Cuts NONE = new Cuts(List.of(), List.of());

  /**
   * What is known about some cuts on one program.
   *
   * @param unproved how many could be neither proved nor refuted
   * @param refutation a cut and a feasible point that violates it, in words
   */
  public record Verdict(int unproved, Optional<String> refutation) {
    public boolean isProved() {
      return unproved == 0 && refutation.isEmpty();
    }
  }

  private final List<String> names;
  private final List<Constraint> rows;

  private Cuts(List<String> names, List<Constraint> rows) {
    this.names = names;
    this.rows = rows;
  }

  /**
   * Cuts in the program's variables. One that fails at a corner only by the rounding of its own
   * coefficients is moved outwards by that much.
   */
  public static Cuts of(Program program, List<Constraint> rows) {
    Program withCuts = new Program(program.variables(), program.sense(), Polynomial.of(), rows);
    return new Cuts(
        Renumbering.names(program),
        withCuts.constraints().stream()
            .flatMap(row -> CutCheck.allowingForRounding(row, program).stream())
            .toList());
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Those whose variables this program has, in its numbering. */
  public List<Constraint> in(Program program) {
    Renumbering places = new Renumbering(names, program.variables());
    return rows.stream()
        .filter(row -> row.body().terms().stream().allMatch(term -> places.knows(term.factors())))
        .map(
            row ->
                new Constraint(
                    row.name(),
                    new Polynomial(
                        row.body().constant(),
                        row.body().terms().stream()
                            .map(term -> new Term(term.coefficient(), places.of(term.factors())))
                            .toList()),
                    row.relation(),
                    row.rightSide()))
        .toList();
  }

  /**
   * Checks each cut. One that is multilinear in at most 12 variables is decided exactly, at the
   * corners of its box. Any other is proved only if the ranges of its terms imply it, and is tried
   * at a seeded sample of points and at the feasible points that are given.
   */
  public Verdict check(Program program, List<double[]> feasiblePoints) {
    return new CutCheck(program, feasiblePoints).of(in(program), Verdict::new);
  }

  /**
   * Says which cut is false, if one fails at this feasible point, which has a value for each
   * variable.
   */
  public Optional<String> refutationAt(Program program, double[] point) {
    return in(program).stream()
        .filter(cut -> CutCheck.isViolatedAt(cut, point))
        .findFirst()
        .map(cut -> CutCheck.describe(cut, point, program.variables()));
  }
}
