package org.boxcup.model.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.combinatorics.BinomialCoefficientDouble;
import org.boxcup.model.Factor;

/** The divisors of a monomial, numbered in mixed radix from 1 (number 0) to the monomial itself. */
public final class Divisors {
  private final List<Factor> monomial;
  private final int[] strides;

  public Divisors(List<Factor> monomial) {
    this.monomial = monomial;
    strides = new int[monomial.size() + 1];
    strides[0] = 1;
    for (int place = 0; place < monomial.size(); place++) {
      strides[place + 1] = Math.multiplyExact(strides[place], monomial.get(place).exponent() + 1);
    }
  }

  /** How many there would be; a double, since it can be astronomical. */
  public static double count(List<Factor> monomial) {
    double count = 1;
    for (Factor factor : monomial) {
      count *= factor.exponent() + 1;
    }
    return count;
  }

  public static int degree(List<Factor> monomial) {
    int degree = 0;
    for (Factor factor : monomial) {
      degree += factor.exponent();
    }
    return degree;
  }

  public List<Factor> monomial() {
    return monomial;
  }

  public int size() {
    return strides[monomial.size()];
  }

  /** By how much a divisor's number grows with the exponent of the factor at this place. */
  public int stride(int place) {
    return strides[place];
  }

  public int exponent(int divisor, int place) {
    return divisor % strides[place + 1] / strides[place];
  }

  public List<Factor> factors(int divisor) {
    List<Factor> factors = new ArrayList<>(monomial.size());
    for (int place = 0; place < monomial.size(); place++) {
      if (exponent(divisor, place) > 0) {
        factors.add(new Factor(monomial.get(place).variable(), exponent(divisor, place)));
      }
    }
    return factors;
  }

  /**
   * The coefficient of a divisor in Π u^j (1 − u)^(e − j), where j has the exponents of {@code
   * row}.
   */
  public double boundFactorCoefficient(int row, int divisor) {
    double coefficient = 1;
    for (int place = 0; place < monomial.size(); place++) {
      int taken = exponent(divisor, place) - exponent(row, place);
      if (taken < 0) {
        return 0;
      }
      coefficient *=
          (taken % 2 == 0 ? 1 : -1)
              * binomial(monomial.get(place).exponent() - exponent(row, place), taken);
    }
    return coefficient;
  }

  public static double binomial(int from, int chosen) {
    return BinomialCoefficientDouble.value(from, chosen);
  }
}
