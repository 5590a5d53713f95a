package org.boxcup.cli.competitor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * A {@link BinaryEncoding} as a linear program: each product of bits is a further bit, tied to them
 * by rows.
 */
final class LinearBits {
  private final Map<List<Integer>, Integer> columns = new LinkedHashMap<>();
  private final List<Constraint> rows = new ArrayList<>();

  private LinearBits() {}

  /** A minimisation of the encoding's scaled objective, with the encoding's bits first. */
  static Program of(Program model, BinaryEncoding encoding) {
    LinearBits linear = new LinearBits();
    IntStream.range(0, encoding.bitCount()).forEach(bit -> linear.columns.put(List.of(bit), bit));
    for (Constraint row : model.constraints()) {
      Polynomial body = linear.polynomial(encoding.row(row));
      linear.rows.add(
          new Constraint("", new Polynomial(0, body.terms()), row.relation(), 0 - body.constant()));
    }
    Polynomial objective = linear.polynomial(encoding.objective());
    return new Program(
        IntStream.range(0, linear.columns.size())
            .mapToObj(bit -> new Variable("x" + (bit + 1), Interval.of(0, 1), Domain.INTEGER))
            .toList(),
        Sense.MINIMIZE,
        objective,
        linear.rows);
  }

  private Polynomial polynomial(BinaryEncoding.Scaled scaled) {
    Map<List<Integer>, Long> sum = scaled.sum();
    return new Polynomial(
        (double) sum.getOrDefault(List.of(), 0L),
        sum.entrySet().stream()
            .filter(entry -> !entry.getKey().isEmpty())
            .map(entry -> Term.of((double) entry.getValue(), column(entry.getKey())))
            .toList());
  }

  private int column(List<Integer> bits) {
    Integer known = columns.get(bits);
    if (known != null) {
      return known;
    }
    int product = columns.size();
    columns.put(bits, product);
    List<Term> all = new ArrayList<>(List.of(Term.of(1, product)));
    for (int bit : bits) {
      rows.add(
          new Constraint(
              "", Polynomial.of(Term.of(1, bit), Term.of(-1, product)), Relation.AT_LEAST, 0));
      all.add(Term.of(-1, bit));
    }
    rows.add(new Constraint("", new Polynomial(0, all), Relation.AT_LEAST, 1.0 - bits.size()));
    return product;
  }
}
