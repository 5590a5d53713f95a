package org.boxcup.cli.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.relax.Structure;

/**
 * A seeded shuffle of a program's variables, terms and rows. Solvers' times depend on those orders
 * by chance, and a study averages that out. Names stay, and so does the order of each term's
 * factors, on which the relaxation as written depends.
 */
final class Permutation {
  private Permutation() {}

  /** Number 0 is the program as given. */
  static Program of(Program program, long seed, int number) {
    if (number == 0) {
      return program;
    }
    // The specification of Random and of shuffle fixes their results on every JDK.
    Random random = new Random(Hashes.of(seed + " " + number));
    List<Integer> decisions = new Structure(program).decisions().boxed().toList();
    List<Integer> order = shuffled(decisions, random);
    int[] places = IntStream.range(0, program.variables().size()).toArray();

    for (int index = 0; index < order.size(); index++) {
      places[order.get(index)] = decisions.get(index);
    }
    Program moved = new Structure(program).renumbered(places);
    UnaryOperator<Polynomial> reordered =
        polynomial -> new Polynomial(polynomial.constant(), shuffled(polynomial.terms(), random));
    return moved
        .withObjective(reordered.apply(moved.objective()))
        .withConstraints(
            shuffled(moved.constraints(), random).stream()
                .map(
                    row ->
                        new Constraint(
                            row.name(),
                            reordered.apply(row.body()),
                            row.relation(),
                            row.rightSide()))
                .toList());
  }

  private static <T> List<T> shuffled(List<T> items, Random random) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }
}
