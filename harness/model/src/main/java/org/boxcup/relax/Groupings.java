package org.boxcup.relax;

import java.util.List;
import java.util.stream.Stream;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;

/**
 * Which two parts each product is multiplied from. A product that is not listed is relaxed as the
 * recipe's relaxation would, which under {@link Relaxation#TUNED} is by volume. Variables are known
 * by name, so groupings outlast a change of bounds or a presolve.
 */
public final class Groupings {
  /** None listed: the grouping of {@link Relaxation#BEST}. */
  public static final Groupings BY_VOLUME = new Groupings(List.of(), List.of());

  /** Two monomials, in a program's variables. */
  public record Multiplication(List<Factor> left, List<Factor> right) {
    public Multiplication {
      left = List.copyOf(left);
      right = List.copyOf(right);
    }

    public List<Factor> product() {
      return new Term(1, Stream.concat(left.stream(), right.stream()).toList()).monomial();
    }
  }

  private final List<String> names;
  private final List<Multiplication> multiplications;

  private Groupings(List<String> names, List<Multiplication> multiplications) {
    this.names = names;
    this.multiplications = multiplications;
  }

  /**
   * Under {@link Relaxation#TUNED} a product that is listed in several ways gets them all at once.
   * Under the others the first counts.
   */
  public static Groupings of(Program program, List<Multiplication> multiplications) {
    return new Groupings(Renumbering.names(program), List.copyOf(multiplications));
  }

  /** Those whose variables this program has, in its numbering. */
  public List<Multiplication> in(Program program) {
    Renumbering places = new Renumbering(names, program.variables());
    return multiplications.stream()
        .filter(each -> places.knows(each.left()) && places.knows(each.right()))
        .map(each -> new Multiplication(places.of(each.left()), places.of(each.right())))
        .toList();
  }
}
