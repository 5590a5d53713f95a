package org.boxcup.format;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.boxcup.InputException;
import org.boxcup.format.internal.ReadObjective;
import org.boxcup.format.internal.Rows;
import org.boxcup.model.Term;
import org.boxcup.model.internal.Expansion;
import org.boxcup.model.internal.Rounded;

/** A row of an MPS file, as its sections fill it in. */
final class MpsRow {
  enum Type {
    N,
    L,
    G,
    E
  }

  final Token name;
  final Type type;
  final List<Term> terms = new ArrayList<>();
  double side;
  OptionalDouble range = OptionalDouble.empty();

  MpsRow(Token name, Type type) {
    this.name = name;
    this.type = type;
  }

  /** The right side of the objective is its constant, negated. */
  ReadObjective asObjective() {
    return atName(
        () ->
            ReadObjective.of(Expansion.of(0).add(-side).addAll(terms))
                .withHelperForProducts("qmatrixvar"));
  }

  void addTo(Rows rows) {
    double reach = range.orElse(type == Type.E ? 0 : Double.POSITIVE_INFINITY);
    boolean upwards = type == Type.G || (type == Type.E && reach > 0);
    double other =
        Double.isInfinite(reach)
            ? (upwards ? 1 : -1) * Math.abs(reach)
            : side + (upwards ? 1 : -1) * Math.abs(reach);
    if (type != Type.N) {
      atName(
          () -> {
            rows.add(
                name.text(),
                Rounded.row(Expansion.of(0, terms)),
                upwards ? side : other,
                upwards ? other : side);
            return rows;
          });
    }
  }

  private <T> T atName(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException refusal) {
      throw name.error(refusal.getMessage());
    }
  }
}
