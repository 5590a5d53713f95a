package org.boxcup.relax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * Which two parts each product is multiplied from, under {@link Relaxation#TUNED}. A product that
 * is not listed goes by volume. Variables are known by name, so groupings outlast a change of
 * bounds or a presolve.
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

  /** A product that is listed in several ways gets them all at once. */
  public static Groupings of(Program program, List<Multiplication> multiplications) {
    return new Groupings(
        program.variables().stream().map(Variable::name).toList(), List.copyOf(multiplications));
  }

  /** Those whose variables this program has, in its numbering. */
  public List<Multiplication> in(Program program) {
    Map<String, Integer> positions = new HashMap<>();
    for (int index = 0; index < program.variables().size() && !names.isEmpty(); index++) {
      positions.putIfAbsent(program.variables().get(index).name(), index);
    }
    int[] places = names.stream().mapToInt(name -> positions.getOrDefault(name, -1)).toArray();
    UnaryOperator<List<Factor>> renumbered =
        factors ->
            factors.stream()
                .map(factor -> new Factor(places[factor.variable()], factor.exponent()))
                .toList();
    return multiplications.stream()
        .filter(
            each ->
                Stream.concat(each.left().stream(), each.right().stream())
                    .allMatch(factor -> places[factor.variable()] >= 0))
        .map(
            each ->
                new Multiplication(renumbered.apply(each.left()), renumbered.apply(each.right())))
        .toList();
  }
}
