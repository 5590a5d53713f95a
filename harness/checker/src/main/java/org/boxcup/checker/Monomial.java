package org.boxcup.checker;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A product of variables, by their numbers in rising order. A power repeats its variable. */
public final class Monomial {
  public static final Monomial ONE = new Monomial(new int[0]);
  static final int HIGHEST_DEGREE = 1000;

  private final int[] variables;
  private final int hash;

  private Monomial(int[] variables) {
    this.variables = variables;
    int mixed = 0;
    for (int variable : variables) {
      mixed = mixed * 0x9E3779B1 + variable + 1;
    }
    hash = mixed;
  }

  public static Monomial of(int variable) {
    return new Monomial(new int[] {variable});
  }

  public int degree() {
    return variables.length;
  }

  public int variable(int place) {
    return variables[place];
  }

  /** How often the variable at this place stands from there on. */
  public int run(int place) {
    int end = place;
    while (end < variables.length && variables[end] == variables[place]) {
      end++;
    }
    return end - place;
  }

  public Monomial times(Monomial other) {
    if (degree() == 0 || other.degree() == 0) {
      return degree() == 0 ? other : this;
    }
    Rejection.unless(degree() + other.degree() <= HIGHEST_DEGREE, "a term's degree is above 1000");
    int[] both = Arrays.copyOf(variables, degree() + other.degree());
    System.arraycopy(other.variables, 0, both, degree(), other.degree());
    Arrays.sort(both);
    return new Monomial(both);
  }

  public Monomial without(int place) {
    int[] rest = Arrays.copyOf(variables, degree() - 1);
    System.arraycopy(variables, place + 1, rest, place, rest.length - place);
    return new Monomial(rest);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial monomial && Arrays.equals(variables, monomial.variables);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
