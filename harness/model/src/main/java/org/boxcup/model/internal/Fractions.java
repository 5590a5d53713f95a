package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.model.UnaryFunction;

/**
 * The parts of a sum, each divided by the sum, add up to 1. Where a model has all those fractions,
 * that row is linear in its products. It shows that x/(1 + x) is 1 − 1/(1 + x), and so concave.
 */
public final class Fractions {
  private Fractions() {}

  /** An equivalent program in the same variables. */
  public static Program addSums(Program program) {
    Map<Integer, Polynomial> sums =
        Definitions.sums(program)
            .collect(Collectors.toMap(Definition.Sum::variable, Definition.Sum::value));
    List<Definition.Call> reciprocals =
        Definitions.calls(program)
            .filter(
                call ->
                    call.function().equals(UnaryFunction.power(-1))
                        && sums.containsKey(call.argument()))
            .toList();
    if (reciprocals.isEmpty()) {
      return program;
    }
    Set<MonomialKey> products =
        program.terms().map(term -> new MonomialKey(term.monomial())).collect(Collectors.toSet());
    List<Constraint> rows = new ArrayList<>(program.constraints());
    for (Definition.Call reciprocal : reciprocals) {
      Polynomial sum = sums.getOrDefault(reciprocal.argument(), Polynomial.of());
      Factor divisor = new Factor(reciprocal.variable(), 1);
      List<Term> fractions =
          sum.terms().stream()
              .map(
                  part ->
                      new Term(
                          part.coefficient(),
                          Stream.concat(part.factors().stream(), Stream.of(divisor)).toList()))
              .toList();
      // Near a pole the fractions would magnify the rounding of the sum's numbers without limit.
      if (fractions.stream()
          .allMatch(
              fraction ->
                  products.contains(new MonomialKey(fraction.monomial()))
                      && fraction.range(program.variables()).isFinite())) {
        Stream<Term> constant =
            sum.constant() == 0
                ? Stream.of()
                : Stream.of(new Term(sum.constant(), List.of(divisor)));
        rows.add(
            new Constraint(
                "",
                new Polynomial(0, Stream.concat(fractions.stream(), constant).toList()),
                Relation.EQUAL,
                1));
      }
    }
    return program.withConstraints(rows);
  }
}
